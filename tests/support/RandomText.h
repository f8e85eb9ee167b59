#pragma once

#include "core/text/Value.h"

#include <random>

namespace setpiece::test {

/// The same sequence for a seed on every platform.
class Dice {
public:
    explicit Dice(unsigned seed) : m_engine(seed) {}

    std::size_t below(std::size_t limit) { return m_engine() % limit; }
    bool oneIn(std::size_t count) { return below(count) == 0; }
    template <class List>
    auto pick(const List& list) {
        return list[below(list.size())];
    }

    /// Legal parameter names, with many that need quotes.
    std::string key();
    /// Its strings include all that read as something else without quotes.
    Value value(int depth);
    /// The path of some value inside `root`, or an empty one.
    ValuePath pathInto(const Value& root);

private:
    std::mt19937 m_engine;
};

/// `usual`, unless SETPIECE_SEEDS asks for a longer search.
unsigned seedCount(unsigned usual);

enum class Syntax { IndentedJson, CompactJson, CommaFirstJson, Hjson };
constexpr std::size_t syntaxCount = 4;

/// Spells a value without the product's writer. Hjson mixes all its forms, and its comments hold
/// the word `remark`.
std::string randomText(const Value& root, Syntax syntax, Dice& dice);

} // namespace setpiece::test
