#include "core/edit/IdClashes.h"

#include <map>
#include <set>

namespace setpiece {

void avoidIdsOfLayer(Transaction& edit, const Objects& objects, LayerId layer) {
    const Level& level = edit.level();
    std::map<ObjectId, Value> renewed;
    const auto consider = [&](ObjectId id) {
        if (id == noObject || !level.object(id).sharesId || level.object(id).layer == layer)
            return;
        if (level.object(level.find(level.record(id).id, layer)).layer == layer &&
            !renewed.contains(id))
            renewed.emplace(id, edit.freshId(layer));
    };
    for (const ObjectId id : objects) {
        consider(id);
        consider(level.object(id).namedParent);
        consider(level.object(id).namedSource);
        for (const Uuid& link : level.record(id).links)
            consider(level.find(link, level.object(id).layer));
    }
    std::set<ObjectId> affected;
    for (const auto& [id, fresh] : renewed) {
        affected.insert(id);
        for (const ObjectId referrer : level.referrers(level.record(id).id))
            affected.insert(referrer);
    }
    for (const ObjectId id : affected) {
        const auto respelled = [&](Node value,
                                   const ValuePath& path) -> std::optional<std::string> {
            const std::optional<Uuid> named =
                propertyNamed(path.front()) ? idIn(value) : std::nullopt;
            const auto entry =
                renewed.find(!named                 ? noObject
                             : path.front() == "id" ? id
                                                    : level.find(*named, level.object(id).layer));
            if (entry == renewed.end())
                return std::nullopt;
            return writeString(entry->second.text(), value.token().quoting);
        };
        edit.edit(id, [&](TextEditor& text) { text.respellEach(respelled); });
    }
    if (renewed.empty())
        return;
    edit.note = concat(counted(renewed.size(), "object"), " got a new id, since ",
                       level.layer(layer).name(), " uses the old one.");
    edit.flush();
}

} // namespace setpiece
