#include "ui/panels/LevelChoosers.h"

#include "core/edit/Placement.h"
#include "core/model/Query.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"
#include "ui/panels/Chooser.h"

namespace setpiece {

QIcon typeIcon(const Session& session, std::string_view type) {
    const Colour colour = session.looks().of(type).colour;
    return colouredIcon("object", QColor(colour[0], colour[1], colour[2]));
}

void chooseType(QWidget& parent, const Session& session, const QString& prompt,
                const std::function<void(const std::string&)>& chosen) {
    std::vector<Catalogue::Entry> entries = session.catalogue().entries();
    std::ranges::stable_sort(entries, std::greater<>(), &Catalogue::Entry::count);
    showChooser(parent, prompt, [&session, entries, chosen](const QString& typed) {
        std::vector<Choice> choices;
        for (const Catalogue::Entry& entry : entries) {
            if (matchesWords(shown(entry.type), typed))
                choices.push_back({shown(entry.type), shown(entry.category),
                                   typeIcon(session, entry.type),
                                   [chosen, type = entry.type] { chosen(type); }});
        }
        const auto rank = [&](const Choice& choice) {
            return choice.text.compare(typed, Qt::CaseInsensitive) == 0 ? 0
                   : choice.text.startsWith(typed, Qt::CaseInsensitive) ? 1
                                                                        : 2;
        };
        std::ranges::stable_sort(choices, {}, rank);
        if (!typed.isEmpty() && (choices.empty() || rank(choices.front()) != 0))
            choices.push_back({QObject::tr("“%1”").arg(typed), QObject::tr("a new type"),
                               icon("add"), [chosen, typed] { chosen(typed.toStdString()); }});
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
            choices.push_back(
                {QObject::tr("Nothing"), {}, icon("remove"), [chosen] { chosen(noObject); }});
        for (const ObjectId id : found) {
            choices.push_back({shown(level.label(id)),
                               QObject::tr("%1, %2 m away")
                                   .arg(shown(level.type(id)))
                                   .arg(distance(id), 0, 'f', 0),
                               typeIcon(session, level.type(id)), [&session, chosen, id] {
                                   if (session.level().exists(id))
                                       chosen(id);
                               }});
        }
        return choices;
    });
}

} // namespace setpiece
