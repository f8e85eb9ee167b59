#include "core/storage/archive/Archive.h"

#include "core/binary/Wrappers.h"
#include "core/storage/archive/ArArchive.h"
#include "core/storage/archive/PacArchive.h"
#include "core/text/Encoding.h"
#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {

void checkMemberCount(std::uint64_t count) {
    if (count > maxMemberCount)
        throw Error(concat("The archive has more members than the limit of ", maxMemberCount, '.'));
}

std::string faultOfName(std::string_view name) {
    if (name.empty() || name.size() > maxNameLength)
        return concat("A name must have between 1 and ", maxNameLength, " bytes.");
    if (validUtf8Length(name) != name.size())
        return "The name is not UTF-8.";
    if (name == "." || name == ".." || name.find_first_of("/\\:*?\"<>|") != std::string::npos ||
        std::ranges::any_of(name, [](unsigned char c) { return c < ' '; }))
        return "The name is a path, or has a character that the name of a file cannot have.";
    const std::string stem = folded(name.substr(0, name.find('.')));
    const bool isPort = stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
                        stem[3] >= '1' && stem[3] <= '9';
    if (isPort || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul")
        return "Windows takes the name for a device.";
    return {};
}

const Archive::Member* Archive::find(std::string_view name) const {
    const auto place = m_places.find(folded(name));
    return place == m_places.end() ? nullptr : &m_members[place->second];
}

SharedText Archive::read(const Member& member) const {
    if (!member.fault.empty())
        throw Error(member.fault);
    return member.bytes ? *member.bytes : unpack(member);
}

SharedText Archive::unpack(const Member&) const {
    throw Error("The archive is damaged: it lists this member, but does not hold it.");
}

void Archive::add(Member member) {
    checkMemberCount(m_members.size() + 1);
    if (!m_places.emplace(folded(member.name), m_members.size()).second)
        member.fault = "An earlier member of the archive has the same name.";
    else if (member.fault.empty())
        member.fault = faultOfName(member.name);
    m_members.push_back(std::move(member));
}

bool startsAsArchive(std::string_view start) {
    return start.starts_with(pacMagic) || ArSplit::startsAsOne(start) ||
           start.starts_with(ArList::magic) || isWrapped(start);
}

std::unique_ptr<Archive> readArchive(const std::string& path, const FileSource& source) {
    return blamingFile(path, [&]() -> std::unique_ptr<Archive> {
        const std::optional<SharedText> file = source(path);
        if (file && file->view.starts_with(pacMagic))
            return std::make_unique<PacArchive>(path, *file);
        if (file && !startsAsArchive(file->view))
            failAsNoArchive(file->view);
        return std::make_unique<ArArchive>(path, source);
    });
}

} // namespace setpiece
