#include "core/compare/ValueMerge.h"

#include "core/model/Conventions.h"

#include <QHash>

#include <algorithm>
#include <unordered_set>

namespace setpiece {
namespace {

/// A list of distinct links.
struct LinkList {
    std::vector<Uuid> ids;
    QHash<Uuid, std::size_t> places;
    std::vector<const Value*> items;

    /// A file without types spells a list of one as that link, and an empty one as no text.
    static std::optional<LinkList> of(const Value* value) {
        LinkList list;
        if (!value || (value->is(Kind::String) && value->text().empty()))
            return list;
        for (const Value& item :
             value->is(Kind::Array) ? std::span(value->children()) : std::span(value, 1)) {
            const Uuid id = idIn(item).value_or(Uuid());
            if (id.isNull() || list.has(id))
                return std::nullopt;
            list.places[id] = list.ids.size();
            list.ids.push_back(id);
            list.items.push_back(&item);
        }
        return list;
    }

    [[nodiscard]] bool has(const Uuid& id) const { return places.contains(id); }

    [[nodiscard]] bool keepsOrderOf(const LinkList& base) const {
        std::vector<std::size_t> order;
        for (const Uuid& id : ids) {
            if (base.has(id))
                order.push_back(base.places[id]);
        }
        return std::ranges::is_sorted(order);
    }

    /// What it adds before the first item of `base`, after the first, and so on.
    [[nodiscard]] std::vector<std::vector<std::size_t>> additionsTo(const LinkList& base) const {
        std::vector<std::vector<std::size_t>> gaps(base.ids.size() + 1);
        std::size_t gap = 0;
        for (std::size_t i = 0; i < ids.size(); ++i) {
            if (base.has(ids[i]))
                gap = base.places[ids[i]] + 1;
            else
                gaps[gap].push_back(i);
        }
        return gaps;
    }
};

/// Any addition of the other side would have no clear place in a list that has been reordered.
std::optional<Value> reorderedLinks(const LinkList& base, const LinkList& reordered,
                                    const LinkList& other) {
    if (!other.keepsOrderOf(base) ||
        !std::ranges::all_of(other.ids, [&](const Uuid& id) { return base.has(id); }))
        return std::nullopt;
    Value merged = Value::array();
    for (std::size_t i = 0; i < reordered.ids.size(); ++i) {
        if (other.has(reordered.ids[i]) || !base.has(reordered.ids[i]))
            merged.add({}, *reordered.items[i]);
    }
    return merged;
}

/// Whether each item that differs from the base was edited where it is, and did not slide there.
bool keepsItsSlots(const Value& base, const Value& side) {
    std::unordered_set<std::size_t> known;
    for (const Value& item : base.children())
        known.insert(item.hash());
    for (std::size_t i = 0; i < side.children().size(); ++i) {
        const Value& item = side.children()[i];
        if (!sameValue(item, base.children()[i]) && known.contains(item.hash()))
            return false;
    }
    return true;
}

/// A list of a fixed length, which null ids fill up.
bool areLinkSlots(const Value& base, const Value& side) {
    const auto isId = [](const Value& item) { return idIn(item).has_value(); };
    return base.is(Kind::Array) && side.is(Kind::Array) &&
           base.children().size() == side.children().size() &&
           std::ranges::all_of(base.children(), isId) &&
           std::ranges::all_of(side.children(), isId) &&
           std::ranges::any_of(base.children(), [](const Value& id) { return idIn(id) == Uuid(); });
}

/// For the notes that hold what stands between the objects of a file.
Value mergedAsSets(const Value* base, const Value* ours, const Value* theirs) {
    const auto hashesOf = [](const Value* list) {
        std::unordered_set<std::size_t> hashes;
        for (std::size_t i = 0; list && i < list->children().size(); ++i)
            hashes.insert(list->children()[i].hash());
        return hashes;
    };
    const auto inBase = hashesOf(base);
    const auto inOurs = hashesOf(ours);
    const auto inTheirs = hashesOf(theirs);
    Value merged = ours ? *ours : Value::array();
    std::erase_if(merged.children(), [&](const Value& item) {
        return inBase.contains(item.hash()) && !inTheirs.contains(item.hash());
    });
    for (std::size_t i = 0; theirs && i < theirs->children().size(); ++i) {
        const Value& item = theirs->children()[i];
        if (!inBase.contains(item.hash()) && !inOurs.contains(item.hash()))
            merged.add({}, item);
    }
    return merged;
}

class ValueMerger {
public:
    ValueMerger(Omitted omitted, const ValueReferee& referee, bool isRoot)
        : m_omitted(omitted), m_referee(referee), m_isRoot(isRoot) {}

    std::optional<Value> merge(const Value* base, const Value* ours, const Value* theirs) {
        if (sameAt(m_path, base, theirs, m_omitted) || sameAt(m_path, ours, theirs, m_omitted))
            return optionalOf(ours);
        const auto isGroup = [](const Value* value) { return value && value->is(Kind::Object); };
        const bool isNote = !m_path.empty() && isFormatNote(m_path[0]);
        // Leaving these out is the same as having them empty.
        const bool isOptional = isNote || m_path == ValuePath{"parameters"};
        if (isGroup(ours) && isGroup(theirs) && (!base || isGroup(base)))
            return mergeMembers(base ? *base : m_nothing, *ours, *theirs);
        if (sameAt(m_path, base, ours, m_omitted))
            return optionalOf(theirs);
        if (isOptional && isGroup(base) && isGroup(ours ? ours : theirs) && !(ours && theirs))
            return mergeMembers(*base, ours ? *ours : m_nothing, theirs ? *theirs : m_nothing);
        if (isNote)
            return m_isRoot && (ours ? ours : theirs)->is(Kind::Array)
                       ? mergedAsSets(base, ours, theirs)
                       : optionalOf(ours);
        if (std::optional<Value> list =
                ours && theirs ? mergeLists(base, *ours, *theirs) : std::nullopt)
            return list;
        return optionalOf(m_referee(m_path, ours, theirs) == Side::Ours ? ours : theirs);
    }

private:
    std::optional<Value> mergeAt(const std::string& step, const Value* base, const Value* ours,
                                 const Value* theirs) {
        m_path.push_back(step);
        std::optional<Value> merged = merge(base, ours, theirs);
        m_path.pop_back();
        return merged;
    }

    Value mergeMembers(const Value& base, const Value& ours, const Value& theirs) {
        const MemberIndex inBase(base);
        const MemberIndex inOurs(ours);
        const MemberIndex inTheirs(theirs);
        Value merged = Value::object();
        const auto add = [&](const std::string& key) {
            if (auto value = mergeAt(key, inBase.find(key), inOurs.find(key), inTheirs.find(key)))
                merged.add(key, std::move(*value));
        };
        for (const Value& member : ours.children())
            add(member.key());
        for (const Value& member : theirs.children()) {
            if (!inOurs.find(member.key()))
                add(member.key());
        }
        return merged;
    }

    std::optional<Value> mergeLists(const Value* base, const Value& ours, const Value& theirs) {
        const auto isSlotted = [&](const Value& side) {
            return (haveSlots(m_path, *base, side) || areLinkSlots(*base, side)) &&
                   keepsItsSlots(*base, side);
        };
        if (!base || !isSlotted(ours) || !isSlotted(theirs))
            return mergeLinks(base, ours, theirs);
        Value merged = Value::array();
        for (std::size_t i = 0; i < base->children().size(); ++i)
            merged.add({}, mergeAt(std::to_string(i), &base->children()[i], &ours.children()[i],
                                   &theirs.children()[i])
                               .value_or(Value()));
        return merged;
    }

    Omitted m_omitted;
    const ValueReferee& m_referee;
    bool m_isRoot;
    ValuePath m_path;
    const Value m_nothing = Value::object();
};

/// Item by item, so that the comments of the others stay. Returns false if that is too much.
bool resizeList(TextEditor& text, const ValuePath& path, std::span<const Value> items,
                std::span<const Value> wanted) {
    constexpr std::size_t mostEdits = 64;
    if (items.empty() || wanted.empty() || items.size() * wanted.size() > mostEdits * mostEdits)
        return false;
    std::size_t place = 0;
    while (!items.empty() || !wanted.empty()) {
        if (!items.empty() && !wanted.empty() && items[0] == wanted[0]) {
            items = items.subspan(1);
            wanted = wanted.subspan(1);
            ++place;
        } else if (!items.empty() && std::ranges::find(wanted, items[0]) == wanted.end()) {
            text.remove(childPath(path, std::to_string(place)));
            items = items.subspan(1);
        } else {
            text.insertItem(path, place++, wanted[0]);
            wanted = wanted.subspan(1);
        }
    }
    return true;
}

/// Removes and resizes at once, and returns what is left to be laid over the group.
Value editMembers(TextEditor& text, const ValuePath& path, const Value& group,
                  const Value& wanted) {
    const MemberIndex has(group);
    const MemberIndex wants(wanted);
    for (const Value& member : group.children()) {
        if (!wants.find(member.key()))
            text.remove(childPath(path, member.key()));
    }
    Value overlay = Value::object();
    for (const Value& member : wanted.children()) {
        const Value* old = has.find(member.key());
        if (old && *old == member)
            continue;
        const ValuePath inner = childPath(path, member.key());
        const auto both = [&](Kind kind) { return old && old->is(kind) && member.is(kind); };
        if (both(Kind::Object))
            overlay.add(member.key(), editMembers(text, inner, *old, member));
        else if (!both(Kind::Array) || old->children().size() == member.children().size() ||
                 !resizeList(text, inner, old->children(), member.children()))
            overlay.add(member.key(), member);
    }
    return overlay;
}

} // namespace

std::optional<Value> mergeLinks(const Value* base, const Value& ours, const Value& theirs) {
    const auto was = LinkList::of(base);
    const auto first = LinkList::of(&ours);
    const auto second = LinkList::of(&theirs);
    const bool isList =
        ours.is(Kind::Array) || theirs.is(Kind::Array) || (base && base->is(Kind::Array));
    if (!was || !first || !second || !isList)
        return std::nullopt;
    if (!first->keepsOrderOf(*was))
        return reorderedLinks(*was, *first, *second);
    if (!second->keepsOrderOf(*was))
        return reorderedLinks(*was, *second, *first);

    const auto ourGaps = first->additionsTo(*was);
    const auto theirGaps = second->additionsTo(*was);
    Value merged = Value::array();
    for (std::size_t gap = 0; gap < ourGaps.size(); ++gap) {
        for (const std::size_t i : ourGaps[gap])
            merged.add({}, *first->items[i]);
        const bool isLast = gap == was->ids.size();
        const bool bothReplace = !isLast && !ourGaps[gap].empty() && !first->has(was->ids[gap]) &&
                                 !second->has(was->ids[gap]);
        for (const std::size_t i : theirGaps[gap]) {
            const Uuid& id = second->ids[i];
            if (first->has(id) ? !std::ranges::binary_search(ourGaps[gap], first->places[id])
                               : bothReplace)
                return std::nullopt;
            if (!first->has(id))
                merged.add({}, *second->items[i]);
        }
        if (!isLast && first->has(was->ids[gap]) && second->has(was->ids[gap]))
            merged.add({}, *first->items[first->places[was->ids[gap]]]);
    }
    return merged;
}

Value mergeValues(const Value& base, const Value& ours, const Value& theirs, Omitted omitted,
                  const ValueReferee& referee) {
    return ValueMerger(omitted, referee, false).merge(&base, &ours, &theirs).value_or(ours);
}

Value mergeRoots(const Value& base, const Value& ours, const Value& theirs,
                 const ValueReferee& referee) {
    return ValueMerger(Omitted::IsInherited, referee, true)
        .merge(&base, &ours, &theirs)
        .value_or(ours);
}

void editInto(TextEditor& text, const Value& wanted) {
    const Value now = text.root().toValue();
    if (now == wanted)
        return;
    if (!wanted.is(Kind::Object))
        throw Error("An entry of \"objects\" is not an object, and cannot be merged.");
    if (const Value overlay = editMembers(text, {}, now, wanted); !overlay.children().empty())
        text.merge(overlay, TextEditor::Existing::Replace);
}

} // namespace setpiece
