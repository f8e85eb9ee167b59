#include "core/storage/archive/PacArchive.h"

#include "core/binary/Compression.h"

namespace setpiece {

PacArchive::PacArchive(std::string path, const SharedText& file)
    : m_path(std::move(path)), m_file(PacFile::read(file)) {
    for (const PacBody::Type& type : m_file.root.types) {
        for (const PacBody::Entry& entry : type.entries) {
            if (entry.isStandIn())
                add({entry.name()});
            else
                add({entry.name(),
                     entry.data.size() == entry.size()
                         ? ""
                         : "The member is damaged: it reaches past the end of the archive.",
                     SharedText{m_file.rootBytes.owner, entry.data}});
        }
    }
}

SharedText PacArchive::unpack(const Member& member) const {
    const std::scoped_lock lock(m_mutex);
    while (!m_inSplits.contains(member.name) && m_splitsUnpacked < m_file.root.splits.size()) {
        const PackedBody& packed = m_file.root.splits[m_splitsUnpacked++].packed;
        try {
            checkUnpackedSize(m_unpackedSize + packed.unpackedSize);
            m_unpackedSize += packed.unpackedSize;
            const SharedText bytes = m_file.unpack(packed);
            for (const auto& type : PacBody::read(bytes.view, m_file.root.hasChunks).types) {
                for (const PacBody::Entry& entry : type.entries) {
                    if (entry.data.size() == entry.size())
                        m_inSplits.emplace(entry.name(), SharedText{bytes.owner, entry.data});
                }
            }
        } catch (const Error& error) {
            m_splitFault =
                concat("Split ", m_splitsUnpacked - 1, " cannot be read. ", error.what());
        }
    }
    if (const auto found = m_inSplits.find(member.name); found != m_inSplits.end())
        return found->second;
    if (!m_splitFault.empty())
        throw Error(m_splitFault);
    return Archive::unpack(member);
}

std::vector<NewFile> PacArchive::edited(std::span<const Edit> edits) const {
    PacFile file = m_file;
    for (const Edit& edit : edits) {
        if (edit.bytes)
            file.put(edit.member, *edit.bytes);
        else
            file.remove(edit.member);
    }
    std::vector<NewFile> files;
    files.push_back({m_path, file.write()});
    return files;
}

} // namespace setpiece
