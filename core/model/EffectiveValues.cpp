#include "core/model/EffectiveValues.h"

#include "core/model/ObjectMap.h"
#include "core/text/Parser.h"

#include <algorithm>

namespace setpiece {
namespace {

/// The objects, each once, and after them all that depend on them.
Objects closureOf(const Level& level, Objects Object::*dependants, const Objects& objects) {
    ObjectSet seen;
    Objects all;
    std::ranges::copy_if(objects, std::back_inserter(all),
                         [&](ObjectId id) { return seen.insert(id); });
    for (std::size_t i = 0; i < all.size(); ++i) { // NOLINT(modernize-loop-convert): it grows
        for (const ObjectId next : level.object(all[i]).*dependants) {
            const bool cycle = dependants == &Object::children && level.object(next).inParentCycle;
            if (!cycle && seen.insert(next))
                all.push_back(next);
        }
    }
    return all;
}

/// The same as laying each over the one before, without going through the result every time.
Value overlaid(std::span<Value* const> versions) {
    auto first = versions.end() - 1;
    while (first != versions.begin() && first[0]->is(Kind::Object) && first[-1]->is(Kind::Object))
        --first;
    if (first + 1 == versions.end())
        return std::move(**first);
    std::unordered_map<std::string_view, std::size_t> places;
    std::vector<std::vector<Value*>> members;
    for (; first != versions.end(); ++first) {
        for (Value& member : (*first)->children()) {
            const auto [place, isNew] = places.try_emplace(member.key(), members.size());
            (isNew ? members.emplace_back() : members[place->second]).push_back(&member);
        }
    }
    Value merged = Value::object();
    for (const std::vector<Value*>& member : members) {
        std::string key = member.front()->key();
        merged.add(std::move(key), overlaid(member));
    }
    return merged;
}

} // namespace

Value EffectiveValues::ownValue(ObjectId id) const {
    Value own = m_level.record(id).parse().toValue();
    if (m_narrow)
        m_narrow(own);
    return own;
}

const Value& EffectiveValues::inherited(ObjectId id) {
    Objects chain;
    ObjectId source = m_level.source(id);
    for (; source != noObject && !m_handedDown.contains(source); source = m_level.source(source))
        chain.push_back(source);
    const Value* known = source == noObject ? &m_nothing : &m_handedDown[source];
    // Keeping every step of a chain whose values grow along it would be quadratic, and keeping
    // none would be too when it is read backwards. So a step is kept at each half of the way left.
    while (!chain.empty()) {
        const std::size_t half = chain.size() / 2;
        Value& kept = m_handedDown[chain[half]];
        std::vector<Value> steps;
        steps.reserve(chain.size() - half + 1);
        std::vector<Value*> versions{&steps.emplace_back(*known)};
        for (; chain.size() > half; chain.pop_back())
            versions.push_back(&steps.emplace_back(ownValue(chain.back())));
        kept = overlaid(versions);
        kept.remove("id");
        known = &kept;
    }
    return *known;
}

Value EffectiveValues::value(ObjectId id) {
    if (m_level.source(id) == noObject)
        return ownValue(id);
    Value merged = inherited(id);
    merged.overlay(ownValue(id));
    sortStandardKeys(merged);
    return merged;
}

SyntaxTree EffectiveValues::tree(ObjectId id) {
    if (m_level.source(id) == noObject)
        return m_level.record(id).parse();
    return parse(SharedText::of(writeValue(value(id), TextStyle::singleLine())));
}

void sortStandardKeys(Value& object) {
    std::ranges::stable_sort(object.children(), {}, [](const Value& member) {
        return std::ranges::find(propertyKeys, member.key()) - propertyKeys.begin();
    });
}

std::vector<Link> linksFrom(const Level& level, ObjectId id) {
    std::vector<Link> links;
    if (level.source(id) == noObject && level.record(id).links.empty())
        return links;
    const SyntaxTree tree = EffectiveValues(level).tree(id);
    ValuePath path{"parameters"};
    tree.root().find("parameters").walk(path, [&](Node value, const ValuePath& at) {
        if (const auto target = idIn(value); target && !target->isNull())
            links.push_back({at, *target, level.find(*target, level.object(id).layer)});
    });
    return links;
}

Objects linkersOf(const Level& level, ObjectId id) {
    const Uuid& wanted = level.record(id).id;
    Objects found;
    ObjectSet seen;
    for (const ObjectId referrer : level.referrers(wanted)) {
        const auto& links = level.record(referrer).links;
        if (std::ranges::find(links, wanted) != links.end() &&
            level.find(wanted, level.object(referrer).layer) == id && seen.insert(referrer))
            found.push_back(referrer);
    }
    const std::size_t direct = found.size();
    found = withInstances(level, found);
    EffectiveValues values(level);
    const auto overridesIt = [&](ObjectId instance) {
        bool links = false;
        ValuePath path;
        const SyntaxTree tree = values.tree(instance);
        tree.root().find("parameters").walk(path, [&](Node value, const ValuePath&) {
            links |= idIn(value) == wanted;
        });
        return !links;
    };
    found.erase(std::remove_if(found.begin() + static_cast<std::ptrdiff_t>(direct), found.end(),
                               overridesIt),
                found.end());
    level.sortInFileOrder(found);
    return found;
}

Objects withDescendants(const Level& level, const Objects& objects) {
    return closureOf(level, &Object::children, objects);
}

Objects withInstances(const Level& level, const Objects& objects) {
    return closureOf(level, &Object::instances, objects);
}

Objects topmost(const Level& level, const Objects& objects) {
    const ObjectSet covered(withDescendants(level, objects));
    Objects top;
    std::ranges::copy_if(objects, std::back_inserter(top), [&](ObjectId id) {
        return level.parent(id) == noObject || !covered.contains(level.parent(id));
    });
    return top;
}

} // namespace setpiece
