#pragma once

#include "core/model/Level.h"

#include <unordered_map>

namespace setpiece {

/// Whole objects with inheritance applied and no defaults added. It remembers sources, so a long
/// chain is merged once; do not keep it across a change of the level.
class EffectiveValues {
public:
    /// `narrow` may drop what is of no interest from each object's own values. It sees a source
    /// before its instances.
    explicit EffectiveValues(const Level& level, std::function<void(Value&)> narrow = {})
        : m_level(level), m_narrow(std::move(narrow)) {}

    Value value(ObjectId id);
    /// The same as a tree, which for an object that is no instance is much the cheaper.
    SyntaxTree tree(ObjectId id);
    /// What the object would have if it specified nothing.
    const Value& inherited(ObjectId id);

private:
    [[nodiscard]] Value ownValue(ObjectId id) const;

    const Level& m_level;
    std::function<void(Value&)> m_narrow;
    const Value m_nothing = Value::object();
    std::unordered_map<ObjectId, Value> m_handedDown;
};

/// Puts the standard properties first, in the specification's order.
void sortStandardKeys(Value& object);

struct Link {
    ValuePath path;
    Uuid id;
    /// `noObject` if it points nowhere.
    ObjectId target;
};
/// The non-null links in the object's effective parameters.
std::vector<Link> linksFrom(const Level& level, ObjectId id);
/// The objects that link to this one, by their own text or by inheritance.
Objects linkersOf(const Level& level, ObjectId id);

/// The objects and everything under them, each once.
Objects withDescendants(const Level& level, const Objects& objects);
/// The objects and all that inherit from them, each once.
Objects withInstances(const Level& level, const Objects& objects);
/// Those that are not under another of them.
Objects topmost(const Level& level, const Objects& objects);

} // namespace setpiece
