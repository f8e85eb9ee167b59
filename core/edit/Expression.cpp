#include "core/edit/Expression.h"

#include "core/text/Error.h"
#include "core/text/Number.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace setpiece {
namespace {

double combine(double left, char operation, double right) {
    if (operation == '/' && right == 0)
        throw Error("That divides by zero.");
    const double result = operation == '+'   ? left + right
                          : operation == '-' ? left - right
                          : operation == '*' ? left * right
                          : operation == '/' ? left / right
                                             : right;
    if (!std::isfinite(result))
        throw Error("The number is too large.");
    return result;
}

/// So that 0.1 + 0.2 gives 0.3.
double withoutNoise(double number) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                    std::chars_format::scientific, 14)
                          .ptr;
    return toDouble({digits.data(), end});
}

struct Reader {
    std::string_view whole;
    std::string_view rest;

    [[noreturn]] void fail() const {
        throw Error(concat(mention(whole), " is not a number. Try 1.5, 2*3 or +=5."));
    }
    char accept(std::string_view any) {
        rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
        if (rest.empty() || any.find(rest.front()) == std::string_view::npos)
            return 0;
        const char found = rest.front();
        rest.remove_prefix(1);
        return found;
    }
    double factor(int depth) {
        if (depth > 64)
            fail();
        if (const char sign = accept("+-"))
            return combine(0, sign, factor(depth + 1));
        if (accept("(")) {
            const double inner = sum(depth + 1);
            if (!accept(")"))
                fail();
            return inner;
        }
        double number = 0;
        const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
        if (error != std::errc() || !std::isfinite(number))
            fail();
        rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
        return number;
    }
    double product(int depth) {
        double value = factor(depth);
        while (const char operation = accept("*/"))
            value = combine(value, operation, factor(depth));
        return value;
    }
    double sum(int depth) {
        double value = product(depth);
        while (const char operation = accept("+-"))
            value = combine(value, operation, product(depth));
        return value;
    }
};

} // namespace

Expression::Expression(std::string_view typed) {
    std::string text(typed.substr(0, typed.find_last_not_of(' ') + 1));
    text.erase(0, text.find_first_not_of(' '));
    std::ranges::replace(text, ',', '.');
    if (text.size() > 1 && text[1] == '=' &&
        std::string_view("+-*/").find(text[0]) != std::string_view::npos) {
        m_operator = text[0];
        text.erase(0, text.find_first_not_of(' ', 2));
    }
    Reader reader{typed, text};
    m_operand = reader.sum(0);
    if (!reader.rest.empty())
        reader.fail();
    if (numberLength(text) == text.size())
        m_spelling = text;
    else
        m_operand = withoutNoise(m_operand);
}

double Expression::apply(double current) const {
    return m_operator == '=' ? m_operand : withoutNoise(combine(current, m_operator, m_operand));
}

Value Expression::apply(const Value& current) const {
    if (m_operator == '=' && !m_spelling.empty())
        return Value::spelled(m_spelling);
    const bool adds = m_operator == '+' || m_operator == '-';
    if (adds && current.is(Kind::Number) && isIntegerSpelling(current.text()) &&
        !m_spelling.empty() &&
        std::abs(combine(current.asDouble(), m_operator, m_operand)) < 9.2e18) {
        const auto left = toInt64(current.text());
        const auto right = toInt64(m_spelling);
        if (left && right)
            return Value::integer(m_operator == '+' ? *left + *right : *left - *right);
    }
    return Value::number(apply(current.asDouble()));
}

} // namespace setpiece
