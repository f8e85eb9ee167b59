#include "tests/support/RandomText.h"

#include <QtGlobal>

#include <algorithm>
#include <cctype>

namespace setpiece::test {
namespace {

using Words = std::vector<std::string_view>;

bool isPlainWord(const std::string& text) {
    return !text.empty() && text != "true" && text != "null" && text != "NaN" &&
           std::ranges::all_of(text, [](unsigned char c) { return std::isalpha(c) != 0; });
}

class Speller {
public:
    Speller(Syntax syntax, Dice& dice)
        : m_syntax(syntax), m_dice(dice), m_newline(dice.pick(Words{"\n", "\r\n"})),
          m_indent(dice.pick(Words{"  ", "    ", "\t", ""})) {}

    std::string document(const Value& root) {
        if (sometimes(3)) {
            children(root, 0, true);
            m_out += m_dice.pick(Words{"", "\n", "\n# remark"});
        } else {
            write(root, 0);
            m_out += m_dice.oneIn(2) ? m_newline : "";
        }
        return m_out;
    }

private:
    bool sometimes(std::size_t oneIn) { return m_syntax == Syntax::Hjson && m_dice.oneIn(oneIn); }

    void newLine(int depth) {
        m_out += sometimes(20) ? "\n" : m_newline;
        for (int i = 0; i < depth; ++i)
            m_out += m_indent;
    }

    void quoted(const std::string& text) {
        const char quote = sometimes(3) ? '\'' : '"';
        m_out += quote;
        for (const char c : text)
            m_out += c == '\n'                 ? "\\n"
                     : c == quote || c == '\\' ? std::string{'\\', c}
                                               : std::string{c};
        m_out += quote;
    }

    void multiline(const std::string& text) {
        const std::string_view line = std::string_view(m_out).substr(m_out.rfind('\n') + 1);
        const auto column = std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; });
        const std::string lineBreak =
            m_newline + std::string(static_cast<std::size_t>(column), ' ');
        m_out += "'''" + lineBreak;
        for (const char c : text)
            m_out += c == '\n' ? lineBreak : std::string{c};
        m_out += lineBreak + "'''";
    }

    /// Returns whether the line must end here.
    bool write(const Value& value, int depth) {
        if (value.isContainer()) {
            m_out += value.is(Kind::Object) ? '{' : '[';
            children(value, depth + 1, false);
            m_out += value.is(Kind::Object) ? '}' : ']';
        } else if (!value.is(Kind::String)) {
            m_out += value.text();
        } else if (isPlainWord(value.text()) && sometimes(2)) {
            m_out += value.text();
            return true;
        } else if (value.text().find('\n') != std::string::npos && m_syntax == Syntax::Hjson) {
            multiline(value.text());
        } else {
            quoted(value.text());
        }
        return false;
    }

    void key(const std::string& name) {
        if (isPlainWord(name) && sometimes(2))
            m_out += name;
        else
            quoted(name);
        m_out += m_syntax == Syntax::CompactJson ? ":" : sometimes(20) ? " : /* remark */ " : ": ";
    }

    void children(const Value& container, int depth, bool braceless) {
        const bool oneLine =
            m_syntax == Syntax::CompactJson || (depth > 2 && m_dice.oneIn(4)) || sometimes(6);
        const bool commas = !sometimes(2);
        bool mustBreak = false;
        for (const Value& child : container.children()) {
            const bool first = &child == container.children().data();
            const bool last = &child == &container.children().back();
            if (mustBreak || (!oneLine && !(first && braceless)))
                newLine(depth);
            if (sometimes(8)) {
                m_out += m_dice.pick(Words{"# remark, ]", "// remark }", "/* remark\n */"});
                newLine(depth);
            }
            if (m_syntax == Syntax::CommaFirstJson && !first)
                m_out += ", ";
            if (container.is(Kind::Object))
                key(child.key());
            mustBreak = write(child, depth);
            if (mustBreak || m_syntax == Syntax::CommaFirstJson)
                continue;
            if (sometimes(12))
                m_out += " /* remark */";
            if (last ? sometimes(3) : commas)
                m_out += ',';
            else
                mustBreak = !last;
            if (sometimes(8)) {
                m_out += m_dice.pick(Words{" # remark", "// remark"});
                mustBreak = true;
            }
        }
        if (mustBreak ||
            (!oneLine && !braceless && (!container.children().empty() || m_dice.oneIn(3))))
            newLine(depth - 1);
    }

    Syntax m_syntax;
    Dice& m_dice;
    std::string m_newline;
    std::string m_indent;
    std::string m_out;
};

} // namespace

std::string Dice::key() {
    static const Words keys{"a", "b", "speed", "tags", "x y", "#k", "1", "it's", "k:", "{", "速さ"};
    return std::string(pick(keys));
}

Value Dice::value(int depth) {
    static const Words numbers{"0", "-7", "2.5", "1e-8", "20.0", "9007199254740993", "-0.125"};
    static const Words strings{"Normal", "word",  "",    "true",  "null",       "1,2",   "5",
                               "# no",   "// no", "a ]", " pad ", "\"q\" \\",   "it's",  "'''",
                               "{x}",    "a: b",  "NaN", "ばね",  "one\n  two", "3 # no"};
    switch (below(depth > 0 ? 8 : 6)) {
    case 0:
        return oneIn(4) ? Value() : Value::boolean(oneIn(2));
    case 1:
    case 2:
        return Value::spelled(std::string(pick(numbers)));
    case 6: {
        Value list = Value::array();
        for (std::size_t count = below(4); count > 0; --count)
            list.add({}, value(depth - 1));
        return list;
    }
    case 7: {
        Value group = Value::object();
        for (std::size_t count = below(5); count > 0; --count) {
            std::string name = key();
            group.set(std::move(name), value(depth - 1));
        }
        return group;
    }
    default:
        return Value::string(pick(strings));
    }
}

ValuePath Dice::pathInto(const Value& root) {
    ValuePath path;
    for (const Value* at = &root; !at->children().empty() && !oneIn(4);) {
        const std::size_t index = below(at->children().size());
        path.push_back(at->is(Kind::Array) ? std::to_string(index) : at->children()[index].key());
        at = &at->children()[index];
    }
    return path;
}

unsigned seedCount(unsigned usual) {
    return std::max(usual, static_cast<unsigned>(qEnvironmentVariableIntValue("SETPIECE_SEEDS")));
}

std::string randomText(const Value& root, Syntax syntax, Dice& dice) {
    return Speller(syntax, dice).document(root);
}

} // namespace setpiece::test
