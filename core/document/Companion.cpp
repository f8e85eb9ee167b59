#include "core/document/Companion.h"

#include "core/document/Bundle.h"
#include "core/types/Template.h"

#include <QFile>

#include <algorithm>

namespace setpiece {
namespace {

constexpr Bundle::Kind companionKind{"setpieceCompanion", "companion file", 1};

std::string keyOf(const Place& layer) {
    return layer.container() == layer.path() ? std::string() : layer.member;
}

/// Git and text editors may change line ends, which would upset the lengths in the first line. So
/// entries are written with line feeds alone, and read so.
std::string withLineFeeds(std::string_view text) {
    std::string plain(text);
    std::erase(plain, '\r');
    return plain;
}

} // namespace

std::string Companion::pathFor(const Place& layer) {
    return concat(layer.container(), extension);
}

std::string Companion::describe(const FormatOptions& options) {
    if (!options.types)
        return {};
    return concat(fileNameOf(options.types->path),
                  options.layout == StructLayout::Pc ? "" : ", packed");
}

bool Companion::recognises(std::string_view bytes) {
    return bytes.starts_with(concat("{\"", companionKind.key, '"'));
}

std::vector<Companion::Entry> Companion::readEntries(const std::string& path) {
    const SharedText bytes = SharedText::of(withLineFeeds(readFile(path).view));
    std::vector<Entry> entries;
    for (const Bundle::Entry& entry :
         blamingFile(path, [&] { return Bundle::parse(bytes, companionKind); }).entries)
        entries.push_back({textAt(entry.facts, "member"),
                           Fingerprint::fromText(textAt(entry.facts, "sha256")),
                           textAt(entry.facts, "readWith"), entry.text.value_or(SharedText())});
    return entries;
}

void Companion::writeEntries(const std::string& path, std::span<const Entry> entries) {
    Bundle bundle;
    for (const Entry& entry : entries) {
        Value& facts = bundle.entries.emplace_back(Bundle::Entry{.text = entry.text}).facts;
        facts.add("member", Value::string(entry.member));
        facts.add("sha256", Value::string(entry.game.text()));
        facts.add("readWith", Value::string(entry.readWith));
    }
    bundle.write(path, companionKind);
}

Companion::Companion(const Place& layer) : m_path(pathFor(layer)) {
    if (FileStamp::of(m_path).exists())
        m_entries = readEntries(m_path);
}

const Companion::Entry* Companion::find(const Place& layer, const Fingerprint& game) const {
    const Entry* latest = nullptr;
    for (const Entry& entry : m_entries) {
        if (entry.member == keyOf(layer) && (!latest || latest->game != game))
            latest = &entry;
    }
    return latest;
}

void Companion::add(const Place& layer, const Fingerprint& game, const FormatOptions& options,
                    std::string_view text) {
    const Entry added{keyOf(layer), game, describe(options), SharedText::of(withLineFeeds(text))};
    const Entry* same = find(layer, game);
    if (same && same->game == game && same->readWith == added.readWith &&
        same->text.view == added.text.view)
        return;
    std::erase_if(m_entries, [&](const Entry& entry) {
        return entry.member == added.member && entry.game == game;
    });
    m_entries.push_back(added);
    m_isChanged = true;
}

void Companion::keepOnly(const Place& layer, const Fingerprint* game) {
    m_isChanged |= std::erase_if(m_entries, [&](const Entry& entry) {
                       return entry.member == keyOf(layer) && (!game || entry.game != *game);
                   }) > 0;
}

void Companion::save() {
    if (!std::exchange(m_isChanged, false))
        return;
    if (m_entries.empty()) {
        if (QFile file(QString::fromStdString(m_path)); file.exists() && !file.remove())
            throw Error::inFile(m_path, "Cannot remove the file, which is no longer needed.");
        return;
    }
    writeEntries(m_path, m_entries);
}

} // namespace setpiece
