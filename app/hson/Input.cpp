#include "app/hson/Input.h"

#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/formats/GameMedium.h"
#include "core/types/Template.h"

#include <set>

namespace setpiece::cli {

Preferences preferencesOf(const Call& call) {
    const std::string layout = call.value("--layout", "pc");
    if (layout != "pc" && layout != "packed")
        throw UsageError("--layout must be pc or packed.");
    Preferences preferences{.isInsistedOn = call.has("--template")};
    if (call.has("--template"))
        preferences.types = Template::load(call.value("--template"));
    if (call.has("--layout"))
        preferences.layout = layout == "pc" ? StructLayout::Pc : StructLayout::Packed;
    return preferences;
}

Document& openLevel(const LayerPlaces& places, const Preferences& preferences,
                    Unreadable unreadable) {
    Document& document = keptToTheEnd(Document());
    const Document::Opening opening = document.open(places, preferences);
    for (const Error& error : opening.errors) {
        if (unreadable == Unreadable::IsPassedOver && document.level().layerCount() > 0)
            tell(error.file, error.position, Severity::Warning,
                 concat(error.what(), " This layer is left as it is."));
        else
            complain(error);
    }
    warn(opening.warnings);
    warn(loadWarnings(document));
    tellWhatWasFound(document, preferences);
    return document;
}

void tellWhatWasFound(const Document& document, const Preferences& preferences) {
    std::set<std::string> told;
    for (const LayerId layer : document.level().openLayers()) {
        const GameMedium* medium = GameMedium::of(document.level().layer(layer));
        if (!medium || medium->describeOptions().empty())
            continue;
        const bool isAsGiven =
            medium->options.types == preferences.types &&
            medium->options.layout == preferences.layout.value_or(StructLayout::Pc);
        if (!isAsGiven && told.insert(medium->describeOptions()).second)
            tell(document.level().layer(layer).path, {}, Severity::Note,
                 concat("It is read with ", medium->describeOptions(), ", which fits it best."));
    }
}

} // namespace setpiece::cli
