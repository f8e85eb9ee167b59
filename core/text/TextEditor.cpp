#include "core/text/TextEditor.h"

#include "core/text/ContainerText.h"
#include "core/text/Error.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <unordered_map>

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
    if (path.size() > maxNesting)
        throw Error(tooDeepMessage());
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

std::string TextEditor::spliced(const std::vector<Splice>& splices, Node within) const {
    std::size_t copied = within ? within.token().begin : 0;
    const std::size_t end = within ? within.token().end : text().size();
    std::string out;
    out.reserve(end - copied + 32);
    for (const Splice& splice : splices) {
        out.append(text().substr(copied, splice.begin - copied)).append(splice.text);
        copied = splice.end;
    }
    out.append(text().substr(copied, end - copied));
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
        replace(concat(writeValue(value, style, value.isContainer() ? indentOf(token.begin) : ""),
                       swallowedComma(node)));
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

std::string TextEditor::rearranged(Node container,
                                   const std::function<void(ContainerText&)>& work) const {
    const Token& token = container.token();
    ContainerText parts(text(), container, m_style, indentOf(token.begin));
    work(parts);
    return spliced({{token.begin, token.end, parts.joined()}});
}

std::span<const std::string_view> TextEditor::keyOrderIn(Node group) const {
    return m_keyOrder.first(group == root() ? m_keyOrder.size() : 0);
}

std::string TextEditor::merged(Node group, const Value& members, Existing existing,
                               const std::string& indent) const {
    ContainerText parts(text(), group, m_style, indent);
    std::unordered_map<std::string, std::pair<std::size_t, Node>> own;
    std::size_t count = 0;
    for (const Node child : group)
        own[child.key()] = {count++, child};
    for (const Value& member : members.children()) {
        const auto found = own.find(member.key());
        if (found == own.end())
            continue;
        const auto [index, child] = found->second;
        if (child.is(Kind::Object) && member.is(Kind::Object)) {
            parts.respell(index, merged(child, member, existing, parts.itemIndent()));
        } else if (existing == Existing::Replace) {
            std::vector<Splice> splices;
            diff(child, member, Numbers::KeepKind, splices);
            parts.respell(index, spliced(splices, child));
        }
    }
    for (const Value& member : members.children()) {
        if (!own.contains(member.key()))
            parts.addMember(member.key(), member, keyOrderIn(group));
    }
    return parts.joined();
}

void TextEditor::merge(const Value& members, Existing existing) {
    if (!root().is(Kind::Object) || !members.is(Kind::Object))
        throw Error("Only groups can be merged.");
    rewrite([&] {
        const Token& token = root().token();
        return spliced({{token.begin, token.end, merged(root(), members, existing, m_indent)}});
    });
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
            return rearranged(node, [&](ContainerText& group) {
                group.addMember(path[step], added, keyOrderIn(node));
            });
        if (node.is(Kind::Array) && arrayIndex(path[step]) == node.size())
            return rearranged(node,
                              [&](ContainerText& list) { list.insertItem(node.size(), added); });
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
        const auto goes = [&](Node child) {
            return container.is(Kind::Object) ? child.key() == path.back() : child == target;
        };
        return rearranged(container, [&](ContainerText& parts) { parts.removeIf(goes); });
    });
}

void TextEditor::respellEach(const Respelling& respelling) {
    rewrite([&] {
        std::vector<Splice> splices;
        ValuePath start;
        root().walk(start, [&](Node value, const ValuePath& path) {
            if (auto source = value.isContainer() ? std::nullopt : respelling(value, path))
                splices.push_back({value.token().begin, value.token().end, std::move(*source)});
        });
        return spliced(splices);
    });
}

void TextEditor::dropShadowed(const ValuePath& path, const std::set<std::string>& keys) {
    if (!root().at(path).is(Kind::Object))
        return;
    rewrite([&] {
        const Node group = root().at(path);
        std::unordered_map<std::string, Node> last;
        for (const Node child : group)
            last[child.key()] = child;
        const auto goes = [&](Node child) {
            return keys.contains(child.key()) && child != last[child.key()];
        };
        return rearranged(group, [&](ContainerText& parts) { parts.removeIf(goes); });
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
    rewrite([&] {
        return rearranged(listAt(list),
                          [&](ContainerText& parts) { parts.insertItem(index, value); });
    });
}

void TextEditor::moveItem(const ValuePath& list, std::size_t from, std::size_t to) {
    rewrite([&] {
        const Node array = listAt(list);
        if (std::max(from, to) >= array.size())
            throw Error("The item cannot move past the end of its list.");
        return rearranged(array, [&](ContainerText& parts) { parts.move(from, to); });
    });
}

} // namespace setpiece
