#include "core/compare/Comparison.h"

#include "core/compare/Matching.h"
#include "core/compare/Projection.h"
#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parallel.h"

#include <algorithm>
#include <atomic>

namespace setpiece {

class Comparison::Maker {
public:
    Maker(Comparison& result, const Level& after, Extent extent)
        : m_result(result), m_extent(extent),
          m_first(result.before(), after, Projection::Extras::Dropped),
          m_second(after, result.before(), Projection::Extras::Dropped) {}

    void run() {
        for (const ObjectId id : m_before.allObjects()) {
            const ObjectId other = m_matching.ofBefore.partners[id];
            m_result.m_successors[m_first.original(id)] = m_second.original(other);
            if (other != noObject && !m_after.record(other).id.isNull() &&
                !m_before.record(id).id.isNull() &&
                m_before.record(id).id != m_after.record(other).id)
                m_renaming[id] = m_after.record(other).id;
        }
        for (const LayerId layer : m_after.openLayers())
            compareLayers(m_matching.ofAfter.layers[layer], layer);
        for (const LayerId layer : m_before.openLayers()) {
            const LayerId other = m_matching.ofBefore.layers[layer];
            m_result.m_layerPairs[m_first.originalLayer(layer)] = m_second.originalLayer(other);
            if (other == noLayer)
                compareLayers(layer, noLayer);
        }
        addNotes();
    }

private:
    void compareLayers(LayerId before, LayerId after) {
        const bool isInBoth = before != noLayer && after != noLayer;
        const bool counts = isInBoth || m_extent == Extent::WholeLevel;
        LayerChange change{m_first.originalLayer(before), m_second.originalLayer(after)};
        if (isInBoth) {
            const Layer& was = m_before.layer(before);
            const Layer& is = m_after.layer(after);
            change.isRenamed = m_extent == Extent::WholeLevel && was.stem() != is.stem();
            if (haveOneFormat(was, is))
                change.values = changesBetween(rootOf(was), rootOf(is), Omitted::IsInherited);
        }
        if (after != noLayer)
            change.objects = compareObjects(m_after.layer(after).objects);
        if (!counts)
            std::erase_if(change.objects,
                          [](const ObjectChange& object) { return object.before == noObject; });
        for (std::size_t row = 0;
             counts && before != noLayer && row < m_before.layer(before).objects.size(); ++row) {
            const ObjectId id = m_before.layer(before).objects[row];
            if (m_matching.ofBefore.partners[id] == noObject)
                change.objects.push_back({m_first.original(id)});
        }
        if ((counts && !isInBoth) || change.isRenamed || !change.values.empty() ||
            !change.objects.empty())
            m_result.m_layers.push_back(std::move(change));
    }

    static Value rootOf(const Layer& layer) {
        Value root = layer.frame->tree.toValue();
        root.remove("objects");
        return root;
    }

    std::vector<ObjectChange> compareObjects(const Objects& objects) {
        constexpr std::size_t grain = 1024;
        std::vector<std::vector<ObjectChange>> slices(objects.size() / grain + 1);
        inParallel(objects.size(), grain, [&](std::size_t begin, std::size_t end) {
            Inheritance inheritance{EffectiveValues(m_before), EffectiveValues(m_after)};
            for (const ObjectId id : std::span(objects).subspan(begin, end - begin)) {
                const ObjectId was = m_matching.ofAfter.partners[id];
                ObjectChange change{m_first.original(was), m_second.original(id)};
                if (was != noObject) {
                    change.changesLayer = m_matching.ofAfter.layers[m_after.object(id).layer] !=
                                          m_before.object(was).layer;
                    if (!meansWhatItDid(was, id))
                        change.values = compareValues(was, id, inheritance);
                }
                if (was == noObject || change.changesLayer || !change.values.empty())
                    slices[begin / grain].push_back(std::move(change));
            }
        });
        std::vector<ObjectChange> changes;
        for (std::vector<ObjectChange>& slice : slices)
            std::ranges::move(slice, std::back_inserter(changes));
        return changes;
    }

    /// Decided without parsing, as it is for most objects.
    [[nodiscard]] bool meansWhatItDid(ObjectId before, ObjectId after) const {
        const Record& record = m_before.record(before);
        bool isSame = record.item.body == m_after.record(after).item.body;
        if (isSame && !m_renaming.empty())
            forEachNamedId(record, [&](const Uuid& id) {
                isSame &= !m_renaming.contains(m_before.find(id, m_before.object(before).layer));
            });
        return isSame;
    }

    struct Inheritance {
        EffectiveValues before;
        EffectiveValues after;
    };

    std::vector<ValueChange> compareValues(ObjectId before, ObjectId after,
                                           Inheritance& inheritance) {
        Value was = renamedValue(m_before, before, m_renaming);
        Value is = m_after.record(after).parse().toValue();
        setAsideUndecoded(before, after, was, is);
        const bool hasSource =
            m_before.source(before) != noObject || m_after.source(after) != noObject;
        std::vector<ValueChange> changes =
            changesBetween(was, is, hasSource ? Omitted::IsInherited : Omitted::IsDefault);
        for (ValueChange& change : changes) {
            if (!change.before)
                change.before = standIn(inheritance.before.inherited(before), change.path);
            if (!change.after)
                change.after = standIn(inheritance.after.inherited(after), change.path);
        }
        std::erase_if(changes, [](const ValueChange& change) {
            return sameAt(change.path, change.before ? &*change.before : nullptr,
                          change.after ? &*change.after : nullptr, Omitted::IsDefault);
        });
        if (hasAnotherId(before, after))
            changes.insert(changes.begin(),
                           {{"id"}, optionalOf(was.find("id")), optionalOf(is.find("id"))});
        return changes;
    }

    static std::optional<Value> standIn(const Value& inherited, const ValuePath& path) {
        if (const Value* value = inherited.at(path))
            return *value;
        const auto property = path.size() == 1 ? propertyNamed(path[0]) : std::nullopt;
        return property ? defaultOf(*property) : std::nullopt;
    }

    [[nodiscard]] bool hasAnotherId(ObjectId before, ObjectId after) const {
        const Uuid& was = m_before.record(before).id;
        const Uuid& is = m_after.record(after).id;
        return was != is && !m_first.isConverted() && !m_second.isConverted() &&
               !m_origins.isMadeUp(was) && !m_origins.isMadeUp(is) &&
               haveOneFormat(m_before.layer(m_before.object(before).layer),
                             m_after.layer(m_after.object(after).layer));
    }

    /// Named parameters cannot be held against bytes that no template has named.
    void setAsideUndecoded(ObjectId before, ObjectId after, Value& was, Value& is) {
        const ValuePath bytes{"parameters", std::string(undecodedKey)};
        if ((was.at(bytes) != nullptr) == (is.at(bytes) != nullptr) ||
            m_before.type(before) != m_after.type(after))
            return;
        was.remove("parameters");
        is.remove("parameters");
        ++m_undecoded;
    }

    void addNotes() {
        std::vector<std::string>& notes = m_result.m_notes;
        if (m_matching.isChance(m_before, m_after))
            notes.emplace_back("The two have next to no objects in common, so they seem to be "
                               "unrelated levels.");
        if (m_first.isConverted() || m_second.isConverted())
            notes.emplace_back("The formats differ, so only what both can hold is compared.");
        if (m_undecoded > 0)
            notes.push_back(concat("The parameters of ", counted(m_undecoded, "object"),
                                   " are not compared, since one side has them only as bytes. That "
                                   "needs the game's template."));
    }

    Comparison& m_result;
    Extent m_extent;
    const Projection m_first;
    const Projection m_second;
    const Level& m_before = m_first.level();
    const Level& m_after = m_second.level();
    const Matching m_matching{m_before, m_after};
    const IdOrigins m_origins{&m_before, &m_after};
    Renaming m_renaming;
    std::atomic<std::size_t> m_undecoded = 0;
};

Comparison::Comparison(std::shared_ptr<const Level> before, const Level& after, Extent extent)
    : m_before(std::move(before)), m_changes(after.idLimit()),
      m_successors(m_before->idLimit(), noObject), m_layerPairs(m_before->layerCount(), noLayer) {
    Maker(*this, after, extent).run();
    for (const LayerChange& layer : m_layers) {
        for (const ObjectChange& object : layer.objects) {
            if (object.after != noObject)
                m_changes[object.after] = &object;
        }
    }
}

const LayerChange* Comparison::changeOfLayer(LayerId after) const {
    const auto found = std::ranges::find(m_layers, after, &LayerChange::after);
    return found == m_layers.end() ? nullptr : &*found;
}

bool Comparison::sharesALayer() const {
    return std::ranges::any_of(m_layerPairs, [](LayerId layer) { return layer != noLayer; });
}

std::size_t Comparison::count(ObjectChange::Fate fate) const {
    std::size_t total = 0;
    for (const LayerChange& layer : m_layers)
        total += std::ranges::count(layer.objects, fate, &ObjectChange::fate);
    return total;
}

} // namespace setpiece
