#include "core/storage/archive/ArArchive.h"

#include "core/binary/Compression.h"
#include "core/binary/Wrappers.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <algorithm>

namespace setpiece {
ArArchive::ArArchive(const std::string& path, const FileSource& source) {
    const std::optional<ArPath> name = ArPath::of(path);
    if (name) {
        m_listPath = name->list();
        if (const std::optional<SharedText> list = source(m_listPath))
            m_list = blamingFile(m_listPath, [&] { return ArList::read(unwrapped(*list).view); });
    }
    const std::size_t listed = m_list ? m_list->splitSizes.size() : 0;
    const bool isStray = m_list && !name->isList &&
                         (name->split ? *name->split >= listed : listed > 0 && source(path));
    if (isStray) {
        m_notices.push_back(concat(mention(fileNameOf(m_listPath)),
                                   " does not list this file, so the game will not load it."));
        m_list.reset();
    }
    if (!name || isStray)
        readPart(path, 0, source);
    else if (listed > 0 || (!m_list && name->split))
        readSplits(*name, source);
    else if (!readPart(name->unsplit, 0, source) && m_list)
        throw Error::inFile(name->unsplit,
                            "The archive's .arl is there, but this file is missing.");
    if (m_parts.empty())
        throw Error::inFile(path, "There is no such file.");
    if (m_list && listed == 0)
        addAbsentMembers({});
}

bool ArArchive::readPart(const std::string& path, std::size_t number, const FileSource& source) {
    const std::optional<SharedText> file = source(path);
    if (!file)
        return false;
    blamingFile(path, [&] {
        const SharedText bytes = unwrapped(*file);
        if (bytes.view.starts_with(ArList::magic))
            throw Error("This is an archive's list. It opens as NAME.arl, beside its splits.");
        checkUnpackedSize(m_size += bytes.view.size());
        m_parts.push_back({path, number, bytes, ArSplit::read(bytes.view)});
        for (const ArSplit::Entry& entry : m_parts.back().split.entries)
            add({std::string(entry.name), {}, SharedText{bytes.owner, entry.data}});
    });
    return true;
}

void ArArchive::readSplits(const ArPath& name, const FileSource& source) {
    // Without a list, splits are looked for up to this many numbers past the last one found.
    constexpr std::size_t widestGap = 10;
    std::vector<std::string> missing;
    std::size_t end = m_list ? m_list->splitSizes.size() : name.split.value_or(0) + widestGap;
    for (std::size_t number = 0; number < end; ++number) {
        if (!readPart(name.splitNumbered(number), number, source))
            missing.push_back(name.splitNumbered(number));
        else if (!m_list)
            end = std::max(end, number + widestGap);
    }
    if (!m_list)
        return;
    if (m_parts.empty())
        throw Error::inFile(missing[0], "The archive's .arl lists this split, but it is missing.");
    addAbsentMembers(missing);
}

void ArArchive::addAbsentMembers(const std::vector<std::string>& missing) {
    std::string names;
    for (const std::string& path : missing)
        names += concat(names.empty() ? "" : ", ", printable(fileNameOf(path)));
    std::string fault;
    if (!missing.empty()) {
        const char* which = missing.size() == 1 ? "a split that is" : "splits that are";
        m_notices.push_back(concat("The .arl lists ", which, " missing: ", names, '.'));
        fault = concat("It lies in ", missing.size() == 1 ? "" : "one of the ", which,
                       " missing: ", names, '.');
    }
    for (const Part& part : m_parts) {
        if (fault.empty() && part.number < m_list->splitSizes.size() &&
            part.bytes.view.size() < m_list->splitSizes[part.number])
            fault = concat("The .arl lists it, but no split holds it: ",
                           printable(fileNameOf(part.path)), " may be cut off.");
    }
    for (const std::string& name : m_list->names) {
        if (!fault.empty() && !find(name))
            add({name, fault});
    }
}

std::vector<NewFile> ArArchive::edited(std::span<const Edit> edits) const {
    std::vector<Part> parts = m_parts;
    std::vector<bool> changed(parts.size());
    ArList list = m_list.value_or(ArList());
    const bool listsNames = !list.names.empty() || members().empty();
    for (const Edit& edit : edits) {
        const auto holds = [&](const Part& part) {
            return std::ranges::count(part.split.entries, edit.member, &ArSplit::Entry::name) > 0;
        };
        const auto part = std::min(std::ranges::find_if(parts, holds), parts.end() - 1);
        changed[static_cast<std::size_t>(part - parts.begin())] = true;
        std::vector<ArSplit::Entry>& entries = part->split.entries;
        const auto entry = std::ranges::find(entries, edit.member, &ArSplit::Entry::name);
        const auto listed = std::ranges::find(list.names, folded(edit.member), folded);
        if (!edit.bytes) {
            if (entry != entries.end())
                entries.erase(entry);
            if (listed != list.names.end())
                list.names.erase(listed);
        } else if (entry != entries.end()) {
            entry->data = *edit.bytes;
        } else {
            // Before the names of any later split that is missing.
            const auto last = entries.empty() ? list.names.end()
                                              : std::ranges::find(list.names, entries.back().name);
            if (listsNames && listed == list.names.end())
                list.names.insert(last == list.names.end() ? last : last + 1, edit.member);
            entries.push_back({edit.member, *edit.bytes});
        }
    }
    std::vector<NewFile> files;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (changed[i])
            files.push_back({parts[i].path, parts[i].split.write()});
        if (parts[i].number < list.splitSizes.size())
            list.splitSizes[parts[i].number] = static_cast<std::uint32_t>(
                changed[i] ? files.back().bytes.size() : parts[i].bytes.view.size());
    }
    if (m_list && list != *m_list)
        files.push_back({m_listPath, list.write()});
    return files;
}

} // namespace setpiece
