#include "ui/panels/LevelChoosers.h"

#include "core/edit/Outline.h"
#include "core/edit/Placement.h"
#include "core/model/Query.h"
#include "core/space/WholePaths.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

namespace setpiece {

QIcon typeIcon(const Session& session, std::string_view type) {
    return colouredIcon("object", toQColor(session.looks().of(type).colour));
}

void chooseType(QWidget& parent, const Session& session, const QString& prompt,
                const std::function<void(const std::string&)>& chosen,
                const std::vector<Choice>& others) {
    std::vector<Catalogue::Entry> entries = session.catalogue().entries();
    std::ranges::stable_sort(entries, std::greater<>(), &Catalogue::Entry::count);
    showChooser(parent, prompt, [&session, entries, chosen, others](const QString& typed) {
        std::vector<Choice> choices;
        std::ranges::copy_if(others, std::back_inserter(choices), [&](const Choice& other) {
            return !typed.isEmpty() && matchesWords(other.text, typed);
        });
        for (const Catalogue::Entry& entry : entries) {
            if (matchesWords(shown(entry.type), typed))
                choices.push_back({shown(entry.type), shown(entry.category),
                                   typeIcon(session, entry.type),
                                   [chosen, type = entry.type] { chosen(type); },
                                   !startsAWord(shown(entry.type), typed)});
        }
        const auto isExact = [&](const Choice& choice) {
            return rankOfMatch(choice.text, typed) == 0;
        };
        if (!typed.isEmpty() && std::ranges::none_of(choices, isExact))
            choices.insert(std::ranges::find_if(choices, &Choice::isDeliberate),
                           {QString("“%1”").arg(typed), "a new type: Down, Enter", icon("add"),
                            [chosen, typed] { chosen(typed.toStdString()); }, true});
        return choices;
    });
}

void chooseObject(QWidget& parent, const Session& session, const QString& prompt,
                  const std::function<void(ObjectId)>& chosen) {
    showChooser(parent, prompt, [&session, chosen](const QString& typed) {
        constexpr std::ptrdiff_t most = 200;
        const Level& level = session.level();
        const Vec3 centre = centreOf(level, session.selection());
        const auto distance = [&](ObjectId id) {
            return glm::distance(level.position(id), centre);
        };
        Objects found = findObjects(level, typed.toStdString());
        const auto listed = found.begin() + std::min(most, std::ssize(found));
        std::ranges::partial_sort(found, listed, {}, distance);
        found.erase(listed, found.end());
        std::vector<Choice> choices;
        if (typed.isEmpty())
            choices.push_back({"Nothing", {}, icon("remove"), [chosen] { chosen(noObject); }});
        for (const ObjectId id : found) {
            choices.push_back({shown(level.label(id)),
                               QString("%1, %2 m away")
                                   .arg(shown(level.type(id)))
                                   .arg(distance(id) / session.looks().unitsPerMetre(), 0, 'f', 0),
                               typeIcon(session, level.type(id)), [&session, chosen, id] {
                                   if (session.level().exists(id))
                                       chosen(id);
                               }});
        }
        return choices;
    });
}

void chooseLayer(QWidget& parent, const Session& session, const QString& prompt, LayerId except,
                 const std::function<void(LayerId)>& chosen) {
    showChooser(parent, prompt, [&session, except, chosen](const QString& typed) {
        const Level& level = session.level();
        const std::vector<std::string> names = shortLayerNames(level);
        std::vector<Choice> choices;
        for (const LayerId id : level.openLayers()) {
            if (const Layer& layer = level.layer(id);
                id != except && matchesWords(shown(layer.name()), typed))
                choices.push_back({shown(names[id]), shown(counted(layer.objects.size(), "object")),
                                   icon("layer"), [&level, chosen, id] {
                                       if (id < level.layerCount() && level.layer(id).isOpen())
                                           chosen(id);
                                   }});
        }
        return choices;
    });
}

void chooseLayerToMoveTo(QWidget& parent, Session& session) {
    chooseLayer(parent, session, "Move to the layer", noLayer, [&session](LayerId layer) {
        const Objects objects = session.selection();
        session.edit(
            QString("Move %1 to %2")
                .arg(session.describe(objects), shown(session.level().layer(layer).stem())),
            [&](Transaction& edit) { moveToLayer(edit, session.looks(), objects, layer); });
    });
}

} // namespace setpiece
