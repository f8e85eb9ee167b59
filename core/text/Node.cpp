#include "core/text/Node.h"

#include "core/text/Number.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace setpiece {
namespace {

// A lone surrogate gets the three bytes of its code point, and the writer escapes it again.
void appendUtf8(std::string& out, unsigned code) {
    const unsigned extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const unsigned marker = extra == 0 ? 0 : (0xFF80U >> extra) & 0xFFU;
    out += static_cast<char>(marker | (code >> (6 * extra)));
    for (unsigned i = extra; i-- > 0;)
        out += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

unsigned hexQuad(std::string_view text, std::size_t at) {
    unsigned code = 0;
    std::from_chars(text.data() + at, text.data() + at + 4, code, 16);
    return code;
}

void unescape(std::string_view quoted, std::string& out) {
    constexpr std::string_view letters = "bfnrt";
    const std::string_view text = quoted.substr(1, quoted.size() - 2);
    out.clear();
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\\') {
            out += text[i];
        } else if (text[++i] != 'u') {
            const std::size_t letter = letters.find(text[i]);
            out += letter == std::string_view::npos ? text[i] : "\b\f\n\r\t"[letter];
        } else {
            unsigned code = hexQuad(text, i + 1);
            i += 4;
            if (code >> 10U == 0x36U && text.substr(i + 1).starts_with("\\u") &&
                hexQuad(text, i + 3) >> 10U == 0x37U) {
                code = 0x10000U + ((code & 0x3FFU) << 10U) + (hexQuad(text, i + 3) & 0x3FFU);
                i += 6;
            }
            appendUtf8(out, code);
        }
    }
}

void unindent(std::string_view quoted, std::size_t indent, std::string& out) {
    std::string_view text = quoted.substr(3, quoted.size() - 6);
    const auto skipBlanks = [&](std::size_t most) {
        text.remove_prefix(std::min({most, text.find_first_not_of(" \t\r"), text.size()}));
    };
    out.clear();
    skipBlanks(text.size());
    for (bool first = true; !text.empty(); first = false) {
        const char c = text.front();
        text.remove_prefix(1);
        if (c != '\r' && !(first && c == '\n'))
            out += c;
        if (c == '\n')
            skipBlanks(indent);
    }
    if (out.ends_with('\n'))
        out.pop_back();
}

} // namespace

std::string_view Node::unescapeKey(std::string& scratch) const {
    unescape({m_text + m_token->keyBegin, m_token->keyEnd - m_token->keyBegin}, scratch);
    return scratch;
}

std::string Node::key() const {
    std::string scratch;
    return std::string(key(scratch));
}

std::string_view Node::asString(std::string& scratch) const {
    if (!is(Kind::String))
        return {};
    const std::string_view text = source();
    if (m_token->quoting == Quoting::None)
        return text;
    if (m_token->quoting == Quoting::Multiline)
        unindent(text, m_token->count, scratch);
    else if (m_token->escaped)
        unescape(text, scratch);
    else
        return text.substr(1, text.size() - 2);
    return scratch;
}

std::string Node::asString() const {
    std::string scratch;
    return std::string(asString(scratch));
}

double Node::asDouble(double fallback) const {
    return is(Kind::Number) ? toDouble(source()) : fallback;
}

bool Node::asBool(bool fallback) const {
    return is(Kind::Bool) ? m_text[m_token->begin] == 't' : fallback;
}

bool Node::readNumbers(std::span<double> out) const {
    std::array<double, 4> read{};
    if (!is(Kind::Array) || size() != out.size() || size() > read.size())
        return false;
    std::size_t count = 0;
    for (const Node item : *this) {
        read[count] = item.asDouble(NAN);
        if (!std::isfinite(read[count++]))
            return false;
    }
    std::copy_n(read.begin(), count, out.begin());
    return true;
}

Value Node::toValue() const {
    if (is(Kind::Bool))
        return Value::boolean(asBool());
    if (is(Kind::Number))
        return Value::spelled(std::string(source()));
    if (std::string scratch; is(Kind::String))
        return Value::string(asString(scratch));
    if (!isContainer())
        return {};
    Value container = is(Kind::Array) ? Value::array() : Value::object();
    container.children().reserve(size());
    for (const Node child : *this)
        container.add(child.key(), child.toValue());
    if (is(Kind::Object))
        container.dropRepeatedKeys();
    return container;
}

Node Node::find(std::string_view step) const {
    Node found;
    if (is(Kind::Array)) {
        const auto index = arrayIndex(step);
        if (!index || *index >= size())
            return {};
        found = begin();
        for (std::size_t i = 0; i < *index; ++i)
            ++found;
        return found;
    }
    std::string scratch;
    for (const Node member : *this) {
        if (member.key(scratch) == step)
            found = member;
    }
    return found;
}

Node Node::at(const ValuePath& path) const {
    Node node = *this;
    for (const std::string& step : path)
        node = node.find(step);
    return node;
}

void Node::walk(ValuePath& path, const std::function<void(Node, const ValuePath&)>& visit) const {
    std::size_t index = 0;
    for (const Node child : *this) {
        path.push_back(is(Kind::Array) ? std::to_string(index++) : child.key());
        visit(child, path);
        child.walk(path, visit);
        path.pop_back();
    }
}

} // namespace setpiece
