#include "core/document/Originals.h"

#include "core/document/Companion.h"

#include <QDir>

namespace setpiece {

/// Each is a plain copy under its own name, so that it can be found and used by hand too.
std::string Originals::fileFor(const Place& place) const {
    std::string name = place.member.substr(0, 100);
    std::erase_if(name, [](char c) {
        return c < ' ' || std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos;
    });
    return concat(m_folder, '/', Fingerprint(SharedText::of(place.identity())).text().substr(0, 16),
                  '-', name);
}

void Originals::keep(const Place& place, const SharedText& bytes) const {
    if (has(place) || std::ssize(bytes.view) > m_limit)
        return;
    const QDir folder(QString::fromStdString(m_folder));
    folder.mkpath(".");
    std::int64_t total = std::ssize(bytes.view);
    for (const QFileInfo& older : folder.entryInfoList(QDir::Files, QDir::Time)) {
        if ((total += older.size()) > m_limit)
            QFile::remove(older.filePath());
    }
    replaceFile(fileFor(place), bytes.view);
}

void Originals::keepWhatIsAt(const Place& place) const {
    if (gameFormatOf(place.member) && place.store->stamp(place.member).exists())
        keep(place, place.store->read(place.member));
}

void Originals::restore(const Place& place) const {
    const SharedText bytes = readFile(fileFor(place));
    Companion companion(place);
    place.store->commit({{{place.member, std::vector{bytes.view}}}});
    companion.keepOnly(place, nullptr);
    companion.save();
}

} // namespace setpiece
