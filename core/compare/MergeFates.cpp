#include "core/compare/Merger.h"
#include "core/compare/Wording.h"

#include <algorithm>

namespace setpiece {

void Merger::decideFates() {
    bool isAnyDeleted = false;
    for (Trio& trio : m_trios) {
        trio.isDead = keeperOf(trio) || (!trio.has(Ours) && !trio.has(Theirs));
        isAnyDeleted |= keeperOf(trio).has_value();
    }
    for (std::uint32_t layer = 0; layer < m_layers.size(); ++layer)
        decideLayer(layer);

    std::unordered_map<const Trio*, const Trio*> dependants;
    for (std::size_t i = 0; isAnyDeleted && i < m_trios.size(); ++i) {
        const Trio& trio = m_trios[i];
        for (const Role side : {Ours, Theirs}) {
            for (const Trio* target : newTargets(trio, side)) {
                if (keeperOf(*target) == side)
                    dependants.emplace(target, &trio);
            }
        }
    }
    std::vector<std::pair<Trio*, Role>> spared;
    for (Trio& trio : m_trios) {
        const std::optional<Role> keeper = keeperOf(trio);
        if (!keeper)
            continue;
        const auto dependant = dependants.find(&trio);
        decideDeleted(trio, *keeper, dependant == dependants.end() ? nullptr : dependant->second);
        if (trio.isSpared)
            spared.emplace_back(&trio, *keeper);
    }
    for (const auto& [trio, keeper] : spared)
        spare(*trio, keeper);
    dropOrphans();
    for (Trio& trio : m_trios) {
        if (!trio.isDead)
            chooseLayer(trio);
    }
}

std::optional<Merger::Role> Merger::keeperOf(const Trio& trio) const {
    if (!trio.has(Base) || trio.isUnseen || trio.has(Ours) == trio.has(Theirs))
        return std::nullopt;
    return trio.has(Ours) ? Ours : Theirs;
}

bool Merger::isEdited(const Trio& trio, Role side) const {
    return !trio.has(Base) || layerOf(trio, side) != layerOf(trio, Base) ||
           (record(trio, side).item.body != record(trio, Base).item.body &&
            differ(trio, Base, side));
}

std::vector<Merger::Trio*> Merger::newTargets(const Trio& trio, Role side) {
    std::vector<Trio*> targets;
    if (!trio.has(side) ||
        (trio.has(Base) && record(trio, side).item.body == record(trio, Base).item.body))
        return targets;
    std::vector<const Trio*> old;
    if (trio.has(Base))
        forEachNamedId(record(trio, Base),
                       [&](const Uuid& id) { old.push_back(targetOf(trio, Base, id)); });
    std::ranges::sort(old);
    const auto add = [&](const Uuid& id, bool isNew) {
        Trio* target = id.isNull() ? nullptr : targetOf(trio, side, id);
        if (target && (isNew || !std::ranges::binary_search(old, target)))
            targets.push_back(target);
    };
    // A link that was there before does not make up for a parent or a source.
    for (const auto relative : {&Record::parentId, &Record::instanceOf}) {
        const Uuid& id = record(trio, side).*relative;
        add(id, !id.isNull() && trio.has(Base) &&
                    targetOf(trio, side, id) != targetOf(trio, Base, record(trio, Base).*relative));
    }
    for (const Uuid& id : record(trio, side).links)
        add(id, false);
    return targets;
}

void Merger::decideLayer(std::uint32_t index) {
    LayerTrio& layer = m_layers[index];
    layer.result = layer.in[Ours];
    const bool isWhole = m_options.extent == Extent::WholeLevel;
    layer.isDead = layer.has(Base) && (!layer.has(Ours) || (isWhole && !layer.has(Theirs)));
    if (!layer.isDead || (!layer.has(Ours) && !layer.has(Theirs)))
        return;
    const Role keeper = layer.has(Ours) ? Ours : Theirs;
    const Objects& objects = level(keeper).layer(layer.in[keeper]).objects;
    // An object that the other side has moved out is not lost with the layer.
    layer.isDisputed = std::ranges::any_of(objects, [&](ObjectId id) {
        const Trio& trio = *trioOf(keeper, id);
        return trio.has(opposite(keeper)) ? trio.has(Base) && layerOf(trio, Base) != index
                                          : isEdited(trio, keeper);
    });
    if (!layer.isDisputed)
        return;
    if (isWhole)
        layer.isDead =
            keeper != settleLayer(index, "deleted",
                                  {.cause = keeper == Ours ? "We changed it, and they deleted it."
                                                           : "We deleted it, and they changed it.",
                                   .ours = keeper == Ours ? "kept" : "deleted",
                                   .theirs = keeper == Ours ? "deleted" : "kept"});
    else
        m_result.notes.push_back(
            concat("Their changes to ", nameOf(index), " are left out: that layer is not open."));
    for (const ObjectId id : objects) {
        if (Trio& trio = *trioOf(keeper, id); !trio.has(opposite(keeper)))
            trio.isDead = layer.isDead;
    }
}

void Merger::decideDeleted(Trio& trio, Role keeper, const Trio* dependant) {
    if (const LayerTrio& layer = m_layers[layerOf(trio, keeper)]; layer.isDisputed) {
        trio.isSpared = !layer.isDead;
        return;
    }
    std::string deed = "changed it";
    if (!isEdited(trio, keeper)) {
        if (!dependant)
            return;
        const Object& object = level(keeper).object(dependant->in[keeper]);
        const std::string other = titleOf(level(keeper), dependant->in[keeper]);
        deed = object.namedParent == trio.in[keeper]   ? "gave it the child " + other
               : object.namedSource == trio.in[keeper] ? "gave it the instance " + other
                                                       : concat("linked ", other, " to it");
    }
    trio.isSpared =
        keeper == settle(trio, "deleted",
                         {.cause = keeper == Ours ? concat("We ", deed, ", and they deleted it.")
                                                  : concat("We deleted it, and they ", deed, '.'),
                          .ours = keeper == Ours ? "kept" : "deleted",
                          .theirs = keeper == Ours ? "deleted" : "kept"});
    trio.isDoomed = !trio.isSpared;
}

/// It needs its parent and its source, and has its children back, which went with it.
void Merger::spare(Trio& trio, Role keeper) {
    std::vector<std::pair<Trio*, bool>> waiting{{&trio, true}};
    while (!waiting.empty()) {
        const auto [next, hasChildren] = waiting.back();
        waiting.pop_back();
        if (!next || keeperOf(*next) != keeper || (!next->isDead && next != &trio))
            continue;
        next->isDead = false;
        const Object& object = level(keeper).object(next->in[keeper]);
        for (const ObjectId needed : {object.namedParent, object.namedSource}) {
            if (Trio* other = trioOf(keeper, needed); other && other->isDead)
                waiting.emplace_back(other, false);
        }
        for (const ObjectId id : object.children) {
            Trio* child = trioOf(keeper, id);
            if (hasChildren && child->isDead && !child->isDoomed)
                waiting.emplace_back(child, true);
        }
    }
}

/// A new child or instance of what stays deleted goes with it.
void Merger::dropOrphans() {
    std::vector<const Trio*> dead;
    for (const Trio& trio : m_trios) {
        if (trio.isDead)
            dead.push_back(&trio);
    }
    while (!dead.empty()) {
        const Trio& trio = *dead.back();
        dead.pop_back();
        for (const Role side : {Ours, Theirs}) {
            if (!trio.has(side))
                continue;
            const Object& object = level(side).object(trio.in[side]);
            for (const Objects* dependants : {&object.children, &object.instances}) {
                for (const ObjectId id : *dependants) {
                    Trio& other = *trioOf(side, id);
                    if (!other.has(Base) && !other.has(opposite(side)) &&
                        !std::exchange(other.isDead, true))
                        dead.push_back(&other);
                }
            }
        }
    }
}

void Merger::chooseLayer(Trio& trio) {
    trio.layer = layerOf(trio, trio.has(Ours) ? Ours : Theirs);
    if (!trio.has(Ours) || !trio.has(Theirs))
        return;
    const std::uint32_t ours = trio.layer;
    const std::uint32_t theirs = layerOf(trio, Theirs);
    const std::uint32_t base = trio.has(Base) ? layerOf(trio, Base) : none;
    if (theirs == ours || m_layers[theirs].isDead || (theirs == base && !m_layers[ours].isDead))
        return;
    if (ours == base || m_layers[ours].isDead ||
        settle(trio, "layer",
               {.cause = "Each side put it in another layer.",
                .ours = nameOf(ours),
                .theirs = nameOf(theirs)}) == Theirs)
        trio.layer = theirs;
}

} // namespace setpiece
