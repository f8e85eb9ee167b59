#include "core/storage/archive/ArchiveEdits.h"

#include <algorithm>
#include <map>

namespace setpiece {

ArchiveEdits::ArchiveEdits(const Archive& archive, const Archive* base,
                           std::span<const Store::Write> writes)
    : m_archive(archive) {
    // A name that is both removed and written, as when only its case changes, is written.
    std::map<std::string, const Store::Write*> byName;
    for (const Store::Write& write : writes) {
        if (const Store::Write*& chosen = byName[folded(write.member)]; !chosen || write.pieces)
            chosen = &write;
    }
    for (const auto& [key, write] : byName) {
        const Archive::Member* old = archive.find(key);
        const std::string fault = old && !old->bytes ? old->fault : faultOfName(write->member);
        if (!fault.empty())
            throw Error(concat("Cannot write ", mention(write->member), ". ", fault));
        if (!write->pieces) {
            if (base && base->find(key))
                throw Error(concat("An append cannot remove or rename ", mention(write->member),
                                   ", since the archive that it adds to has that layer. Keep the "
                                   "layer, and delete its objects."));
            if (old)
                m_edits.push_back({old->name, std::nullopt});
            continue;
        }
        if (!old && write->isLayer && !hasExtension(write->member, archive.layoutExtension()))
            throw Error(concat("The game would not load ", mention(write->member),
                               ": the layers of this archive end in ", archive.layoutExtension(),
                               '.'));
        std::string& bytes = m_bytes.emplace_back();
        for (const std::string_view piece : *write->pieces)
            bytes += piece;
        if (!old || !old->fault.empty() || !old->bytes || old->bytes->view != bytes)
            m_edits.push_back({old ? old->name : write->member, bytes});
    }
    std::ranges::stable_sort(m_edits, {}, [](const auto& edit) { return edit.bytes.has_value(); });
}

std::vector<NewFile> ArchiveEdits::files() const {
    return m_edits.empty() ? std::vector<NewFile>() : m_archive.edited(m_edits);
}

void ArchiveEdits::checkResult(const Archive& result) const {
    const auto fail = [](std::string_view name) {
        throw Error(concat("The new archive did not read back as it should, at ", mention(name),
                           ". The old one is kept."));
    };
    const auto readable = [](const Archive::Member* member) {
        return member && member->bytes && member->fault.empty() ? std::optional(member->bytes->view)
                                                                : std::nullopt;
    };
    for (const Archive::Edit& edit : m_edits) {
        if (readable(result.find(edit.member)) != edit.bytes)
            fail(edit.member);
    }
    for (const Archive::Member& member : m_archive.members()) {
        const Archive::Member* first = m_archive.find(member.name);
        const bool isEdited = std::ranges::count(m_edits, first->name, &Archive::Edit::member) > 0;
        // What the list alone names is not in the archive to be kept.
        if (isEdited || (!member.bytes && !member.fault.empty()))
            continue;
        const Archive::Member* kept = result.find(member.name);
        if (!kept || readable(kept) != readable(first))
            fail(member.name);
    }
}

} // namespace setpiece
