#pragma once

#include "core/text/Value.h"

namespace setpiece {

/// What someone types into a number field: `1.5`, `1,5`, `(3 + 4) / 2`, `+=5`, `*=2`.
class Expression {
public:
    /// Throws an Error that says what is wrong.
    explicit Expression(std::string_view typed);

    [[nodiscard]] double apply(double current) const;
    /// Keeps 64-bit integers exact.
    [[nodiscard]] Value apply(const Value& current) const;

private:
    /// `+`, `-`, `*` or `/` with the current value; `=` replaces it.
    char m_operator = '=';
    double m_operand = 0;
    /// The operand, if it is a plain JSON number.
    std::string m_spelling;
};

} // namespace setpiece
