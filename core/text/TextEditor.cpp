#include "core/text/TextEditor.h"

#include "core/text/ContainerText.h"
#include "core/text/Error.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <algorithm>
#include <deque>

namespace setpiece {

struct TextEditor::Splice {
    std::size_t begin;
    std::size_t end;
    std::string text;
};

namespace {

using PlacedString = std::pair<std::string_view, std::uint32_t>;

bool isMultiline(const Token& token) {
    return token.kind == Kind::String && token.quoting == Quoting::Multiline;
}

std::vector<PlacedString> multilineStrings(const SyntaxTree& tree) {
    std::vector<PlacedString> strings;
    for (const Token& token : tree.tokens) {
        const std::string_view source = tree.text.view.substr(token.begin, token.end - token.begin);
        if (isMultiline(token) && source.find('\n') != std::string_view::npos)
            strings.emplace_back(source, token.count);
    }
    std::ranges::sort(strings);
    return strings;
}

bool hasSameShape(Node node, const Value& value) {
    if (!node.is(value.kind()) || node.size() != value.children().size())
        return false;
    auto member = value.children().begin();
    for (const Node child : node) {
        if (node.is(Kind::Object) && child.key() != (member++)->key())
            return false;
    }
    return true;
}

Value nested(const ValuePath& path, std::size_t from, Value value) {
    for (std::size_t step = path.size(); step > from; --step) {
        Value group = Value::object();
        group.add(path[step - 1], std::move(value));
        value = std::move(group);
    }
    return value;
}

} // namespace

TextEditor::TextEditor(std::string_view text, TextStyle style, std::string_view indent,
                       std::uint32_t column)
    : m_tree(parseView(text, column)), m_style(std::move(style)), m_indent(indent),
      m_column(column) {}

void TextEditor::rewrite(const std::function<std::string()>& edit) {
    SyntaxTree result = parse(SharedText::of(edit()), m_column);
    if (m_tree.hjson.what &&
        !std::ranges::includes(multilineStrings(m_tree), multilineStrings(result))) {
        // The content of a multiline string depends on its column, and the edit shifted one.
        // On a line of its own it keeps that column whatever happens around it.
        std::vector<Splice> anchors;
        for (const Token& token : m_tree.tokens) {
            const bool ownLine = token.keyEnd > token.keyBegin &&
                                 indentAt(text(), token.begin).size() == token.count;
            if (isMultiline(token) && token.keyEnd > token.keyBegin && !ownLine)
                anchors.push_back(
                    {token.begin, token.begin, m_style.newline + std::string(token.count, ' ')});
            else if (isMultiline(token) && !ownLine)
                anchors.push_back(
                    {token.begin, token.end,
                     writeString(Node(&token, text().data()).asString(), Quoting::Double)});
        }
        m_tree = parse(SharedText::of(spliced(anchors)), m_column);
        result = parse(SharedText::of(edit()), m_column);
    }
    m_tree = std::move(result);
}

std::string TextEditor::indentOf(std::size_t offset) const {
    const bool firstLine = text().substr(0, offset).rfind('\n') == std::string_view::npos;
    return firstLine ? m_indent : std::string(indentAt(text(), offset));
}

std::string TextEditor::spliced(const std::vector<Splice>& splices) const {
    std::string out;
    out.reserve(text().size() + 32);
    std::size_t copied = 0;
    for (const Splice& splice : splices) {
        out.append(text().substr(copied, splice.begin - copied)).append(splice.text);
        copied = splice.end;
    }
    out.append(text().substr(copied));
    return out;
}

void TextEditor::diff(Node node, const Value& value, Numbers numbers,
                      std::vector<Splice>& splices) const {
    const Token& token = node.token();
    const auto replace = [&](std::string text) {
        splices.push_back({token.begin, token.end, std::move(text)});
    };
    if (!hasSameShape(node, value)) {
        TextStyle style = m_style;
        style.oneLine |= node.size() > 0 && node.source().find('\n') == std::string_view::npos;
        replace(writeValue(value, style, value.isContainer() ? indentOf(token.begin) : ""));
    } else if (node.isContainer()) {
        auto member = value.children().begin();
        for (const Node child : node)
            diff(child, *member++, numbers, splices);
    } else if (node.is(Kind::String)) {
        if (node.asString() != value.text())
            replace(writeString(value.text(), token.quoting));
    } else if (!node.is(Kind::Number) || numbers == Numbers::AsGiven) {
        replace(value.text());
    } else if (!sameNumber(node.source(), value.text())) {
        replace(spellLike(value.text(), node.source()));
    }
}

std::string TextEditor::inserted(Node container, std::size_t index, std::string_view key,
                                 const Value& value) const {
    const std::string outerIndent = indentOf(container.token().begin);
    ContainerText parts(text(), container, m_style, outerIndent);
    TextStyle style = m_style;
    style.oneLine |= parts.oneLine;
    style.newline = parts.style.lineBreak.substr(0, parts.style.lineBreak.find('\n') + 1);
    if (container.is(Kind::Object) && container.size() > 0)
        style.keys = container.begin().token().keyQuoting;

    Item item;
    item.quoteless = value.is(Kind::String) && style.strings == Quoting::None &&
                     !parts.style.commas && canGoWithoutQuotes(value.text());
    std::string body = item.quoteless ? value.text() : writeValue(value, style, parts.itemIndent);
    if (container.is(Kind::Object))
        body = concat(writeKey(key, style.keys), style.spaced ? ": " : ":", body);
    item.body = body;
    item.setLead(!parts.oneLine       ? std::string_view(parts.style.lineBreak)
                 : parts.style.spaced ? " "
                                      : "");
    // Marked as having been elsewhere, so that it gets the comma that its place calls for.
    item.wasLast = index < parts.items.size();
    if (parts.items.empty() && !parts.oneLine && !parts.closing.starts_with(style.newline))
        parts.closing.insert(0, style.newline + outerIndent);
    parts.items.insert(parts.items.begin() + static_cast<std::ptrdiff_t>(index), item);
    return parts.joined();
}

std::string TextEditor::without(Node container, const std::function<bool(Node)>& goes) const {
    ContainerText parts(text(), container, m_style, indentOf(container.token().begin));
    std::vector<Item> kept;
    std::deque<std::string> leads;
    std::string comments;
    const auto afterComments = [&](std::string_view rest) {
        Item probe;
        probe.setLead(rest);
        return concat(std::exchange(comments, {}),
                      probe.leadBreaksLine ? "" : parts.style.lineBreak, rest);
    };
    auto item = parts.items.begin();
    for (const Node child : container) {
        if (goes(child)) {
            comments += orphanedComments(*item, parts.style.lineBreak, {});
        } else {
            kept.push_back(*item);
            if (!comments.empty())
                kept.back().setLead(leads.emplace_back(afterComments(item->lead)));
        }
        ++item;
    }
    if (!comments.empty())
        parts.closing = afterComments(parts.closing);
    else if (kept.empty() && !parts.braceless && !parts.openingEndsInComment)
        parts.closing.erase(0, parts.closing.find_first_not_of(" \t\r\n"));
    parts.items = std::move(kept);
    return parts.joined();
}

std::size_t TextEditor::placeForKey(Node object, std::string_view key) const {
    const auto wanted = std::ranges::find(m_keyOrder, key);
    if (object != root() || wanted == m_keyOrder.end())
        return object.size();
    std::size_t place = 0;
    std::size_t index = 0;
    for (const Node member : object) {
        ++index;
        if (std::find(m_keyOrder.begin(), wanted, member.key()) != wanted)
            place = index;
    }
    return place;
}

void TextEditor::set(const ValuePath& path, const Value& value, Numbers numbers) {
    rewrite([&] {
        Node node = root();
        std::size_t step = 0;
        for (; step < path.size() && node.find(path[step]); ++step)
            node = node.find(path[step]);
        if (step == path.size()) {
            std::vector<Splice> splices;
            diff(node, value, numbers, splices);
            return spliced(splices);
        }
        const Value added = nested(path, step + 1, value);
        if (node.is(Kind::Object))
            return inserted(node, placeForKey(node, path[step]), path[step], added);
        if (node.is(Kind::Array) && arrayIndex(path[step]) == node.size())
            return inserted(node, node.size(), {}, added);
        const std::string holder =
            mention(joinPath({path.begin(), path.begin() + static_cast<std::ptrdiff_t>(step)}));
        throw Error(node.is(Kind::Array)
                        ? concat(holder, " has ", counted(node.size(), "item"),
                                 ", so it has no item ", mention(path[step]), '.')
                        : concat(holder, " is ", describe(node.kind()), ", so it cannot hold ",
                                 mention(path[step]), '.'));
    });
}

void TextEditor::remove(const ValuePath& path) {
    if (path.empty() || !root().at(path))
        return;
    rewrite([&] {
        const Node container = root().at(parentPath(path));
        const Node target = container.find(path.back());
        return without(container, [&](Node child) {
            return container.is(Kind::Object) ? child.key() == path.back() : child == target;
        });
    });
}

void TextEditor::respell(const ValuePath& path, std::string_view source) {
    if (!root().at(path))
        return;
    rewrite([&] {
        const Token& token = root().at(path).token();
        return spliced({{token.begin, token.end, std::string(source)}});
    });
}

void TextEditor::dropShadowed(const ValuePath& path) {
    if (path.empty() || !root().at(parentPath(path)).is(Kind::Object))
        return;
    rewrite([&] {
        const Node object = root().at(parentPath(path));
        const Node last = object.find(path.back());
        return without(object,
                       [&](Node child) { return child != last && child.key() == path.back(); });
    });
}

void TextEditor::rename(const ValuePath& path, std::string_view key) {
    rewrite([&] {
        const Node object = root().at(parentPath(path));
        if (path.empty() || !object.is(Kind::Object) || !object.find(path.back()))
            throw Error(concat("There is no member ", mention(joinPath(path)), " to rename."));
        if (key != path.back() && object.find(key))
            throw Error(concat("There is already a member named ", mention(key), '.'));
        std::vector<Splice> splices;
        for (const Node member : object) {
            const Token& token = member.token();
            if (member.key() == path.back() && key != path.back())
                splices.push_back({token.keyBegin, token.keyEnd, writeKey(key, token.keyQuoting)});
        }
        return spliced(splices);
    });
}

Node TextEditor::listAt(const ValuePath& path) const {
    const Node list = root().at(path);
    if (!list.is(Kind::Array))
        throw Error(concat(mention(joinPath(path)), " is not a list."));
    return list;
}

void TextEditor::insertItem(const ValuePath& list, std::size_t index, const Value& value) {
    rewrite(
        [&] { return inserted(listAt(list), std::min(index, listAt(list).size()), {}, value); });
}

void TextEditor::moveItem(const ValuePath& list, std::size_t from, std::size_t to) {
    rewrite([&] {
        const Node array = listAt(list);
        if (std::max(from, to) >= array.size())
            throw Error("The item cannot move past the end of its list.");
        ContainerText parts(text(), array, m_style, indentOf(array.token().begin));
        const Item item = parts.items[from];
        parts.items.erase(parts.items.begin() + static_cast<std::ptrdiff_t>(from));
        parts.items.insert(parts.items.begin() + static_cast<std::ptrdiff_t>(to), item);
        return parts.joined();
    });
}

} // namespace setpiece
