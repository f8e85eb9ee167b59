#include "core/document/Survey.h"

#include "core/document/Companion.h"
#include "core/formats/GameMedium.h"

#include <algorithm>
#include <unordered_map>

namespace setpiece {
namespace {

void shareRecords(LayerFile& content, const LayerFile& earlier) {
    std::unordered_map<std::string_view, const RecordPtr*> known(earlier.records.size());
    for (const RecordPtr& record : earlier.records)
        known.emplace(record->item.body, &record);
    for (RecordPtr& record : content.records) {
        const auto found = known.find(record->item.body);
        if (found == known.end())
            continue;
        if (const RecordPtr& old = *found->second;
            old->item == record->item && old->column == record->column)
            record = old;
    }
}

} // namespace

Survey::Survey(const Document& document, std::span<const LayerId> layers, const LayerFiles& saved) {
    for (const LayerId layer : layers) {
        if (document.home(layer).place.store)
            entries.push_back({layer, document.home(layer), document.level().layer(layer).medium,
                               saved.contains(layer) ? saved.at(layer) : nullptr});
    }
}

void Survey::run(Reads reads, const std::shared_ptr<const Template>& types,
                 const Progress& progress) {
    for (Entry& entry : entries) {
        const Place& place = entry.home.place;
        const auto* medium = dynamic_cast<const GameMedium*>(entry.medium.get());
        entry.files = place.store->filesOf(place.member);
        if (medium)
            entry.files.push_back(Companion::pathFor(place));
        std::ranges::transform(entry.files, std::back_inserter(entry.stamps), FileStamp::of);
        if (reads == Reads::All)
            entry.disk = Document::Disk::Changed;
        else if (entry.stamps != entry.ignored)
            entry.disk = Document::disk(entry.home, medium != nullptr);
        if (entry.disk != Document::Disk::Changed)
            continue;
        // The history holds parameters as the layer's template names them, so that stays.
        ReadLayers read = readLayers(
            {{place}}, {medium ? medium->options.types : types, medium != nullptr}, progress);
        std::ranges::move(read.errors, std::back_inserter(errors));
        std::ranges::move(read.warnings, std::back_inserter(warnings));
        if (read.layers.empty())
            continue;
        if (entry.saved)
            shareRecords(read.layers[0].content, *entry.saved);
        entry.version = std::move(read.layers[0]);
    }
}

bool Survey::foundChanges() const {
    return std::ranges::any_of(
        entries, [](const Entry& entry) { return entry.disk != Document::Disk::Same; });
}

void Survey::restamp(const Document& document) const {
    for (const Entry& entry : entries)
        document.restamp(entry.layer, entry.home);
}

} // namespace setpiece
