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

Document& openLevel(const LayerPlaces& places, const Preferences& preferences, Status& status,
                    Unreadable unreadable) {
    Document& document = newDocument();
    const Document::Opening opening = document.open(places, preferences);
    for (const Error& error : opening.errors) {
        if (unreadable == Unreadable::IsPassedOver && document.level().layerCount() > 0) {
            tell(Stream::Messages, error.file, error.position, Severity::Warning,
                 concat(error.what(), " This layer is left as it is."));
            continue;
        }
        complain(error);
        status = Status::Failed;
    }
    for (const Error& warning : opening.warnings)
        tell(Stream::Messages, warning.file, {}, Severity::Warning, warning.what());
    for (const Error& warning : loadWarnings(document))
        tell(Stream::Messages, warning.file, {}, Severity::Warning, warning.what());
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
            tell(Stream::Messages, document.level().layer(layer).path, {}, Severity::Note,
                 concat("It is read with ", medium->describeOptions(), ", which fits it best."));
    }
}

} // namespace setpiece::cli
