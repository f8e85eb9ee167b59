#include "ui/files/OriginalsOffer.h"

#include "core/document/Originals.h"
#include "ui/Text.h"
#include "ui/files/DataFolder.h"
#include "ui/files/Dialogs.h"

#include <QDateTime>
#include <QLocale>

namespace setpiece {

void keepOriginalAt(const Place& place, Session& session) {
    try {
        Originals(originalsFolder()).keepWhatIsAt(place);
    } catch (const Error& error) {
        session.refuse("The original could not be kept. " + shown(error.what()));
    }
}

void offerOriginals(Session& session, QWidget& window, DiskWatcher& watcher) {
    const Originals originals(originalsFolder());
    const Document& document = session.document();
    std::vector<LayerId> layers;
    QStringList lines;
    for (const LayerId layer : session.level().openLayers()) {
        const Place& place = document.home(layer).place;
        if (!place.store || !originals.has(place))
            continue;
        layers.push_back(layer);
        const auto kept =
            QDateTime::fromMSecsSinceEpoch(FileStamp::of(originals.fileFor(place)).modified);
        lines << shown(place.member) + "   kept " + QLocale().toString(kept, "d MMMM yyyy, HH:mm");
    }
    if (layers.empty()) {
        session.refuse("No original is kept for this level. One is, the first time that a game "
                       "file is saved.");
        return;
    }
    const LayerId active = session.activeLayer();
    QStringList buttons{"Cancel", layers.size() == 1 ? "&Restore" : "Restore &All"};
    if (layers.size() > 1 && std::ranges::find(layers, active) != layers.end())
        buttons << "&Restore " + asMenuText(shown(session.level().layer(active).name()));
    const int answer =
        ask(window, {"Restore the original of " + describeLayers(session.level(), layers) + "?",
                     "The game file is written back now, as it was before Setpiece first saved it. "
                     "Undo brings your version back into the editor, to save again.",
                     lines.join('\n'), buttons, 0});
    if (answer == 0)
        return;
    if (answer == 2)
        layers = {active};
    std::vector<LayerId> restored;
    std::vector<Error> errors;
    for (const LayerId layer : layers) {
        try {
            originals.restore(document.home(layer).place);
            restored.push_back(layer);
        } catch (const Error& error) {
            errors.push_back(error);
        }
    }
    watcher.reload(restored);
    if (errors.empty())
        session.tell("Restored the original of " + describeLayers(session.level(), layers) + '.');
    else
        ask(window, {shown(counted(errors.size(), "file")) + " could not be restored",
                     {},
                     describeErrors(errors)});
}

} // namespace setpiece
