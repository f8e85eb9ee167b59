#pragma once

#include "core/check/Rule.h"

#include <map>
#include <unordered_map>

namespace setpiece {

/// The rules report a value where it is written. This finds the values that an instance takes over
/// from its sources when it is written out whole, and that strict HSON cannot hold.
class InheritedProblems {
public:
    /// `types` may be null.
    InheritedProblems(const Level& level, const Template* types) : m_level(level), m_types(types) {}

    /// `whole` is the instance with inheritance applied. Its own values may be reported too.
    /// Only the rule and the path of each problem mean anything.
    std::vector<Problem> of(ObjectId id, const SyntaxTree& whole);

private:
    /// The text in one object that reads like NaN or infinity.
    struct Words {
        /// Whether each is meant as a number. Merging forgets the quotes that tell.
        std::map<ValuePath, bool> isNumber;
        /// The next source that may have some.
        ObjectId above = noObject;
    };

    Words& wordsOf(ObjectId id);
    /// The object itself or the nearest of its sources; `noObject` if none has any.
    ObjectId nearestWithWords(ObjectId id);
    bool isMeantAsNumber(ObjectId id, const ValuePath& path);

    const Level& m_level;
    const Template* m_types;
    std::unordered_map<ObjectId, Words> m_words;
};

} // namespace setpiece
