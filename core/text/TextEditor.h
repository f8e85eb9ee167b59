#pragma once

#include "core/text/Writer.h"

#include <set>

namespace setpiece {

class ContainerText;

/// Edits the text of one Hjson value, rewriting as little as it can, in the style it finds.
/// A refused edit throws an Error and leaves the text as it was.
class TextEditor {
public:
    /// `indent` and `column` describe the line on which `text` starts, in its file.
    explicit TextEditor(std::string_view text, TextStyle style = {}, std::string_view indent = {},
                        std::uint32_t column = 0);

    [[nodiscard]] std::string_view text() const { return m_tree.text.view; }
    [[nodiscard]] const SyntaxTree& tree() const { return m_tree; }
    [[nodiscard]] Node root() const { return m_tree.root(); }

    /// New members of the root that are named here are put in this order.
    void setKeyOrder(std::span<const std::string_view> keys) { m_keyOrder = keys; }

    enum class Numbers { KeepKind, AsGiven };
    /// Creates the groups on the way. An index one past the end of a list appends.
    void set(const ValuePath& path, const Value& value, Numbers numbers = Numbers::KeepKind);
    enum class Existing { Keep, Replace };
    /// Lays a group over the root, key by key at every depth, in one pass however large it is.
    void merge(const Value& members, Existing existing);
    /// Comments around the value stay. Does nothing if there is no such value.
    void remove(const ValuePath& path);
    void rename(const ValuePath& path, std::string_view key);
    void insertItem(const ValuePath& list, std::size_t index, const Value& value);
    void moveItem(const ValuePath& list, std::size_t from, std::size_t to);
    /// Gives the new source for a scalar, or nothing to leave it alone.
    using Respelling = std::function<std::optional<std::string>(Node, const ValuePath&)>;
    void respellEach(const Respelling& respelling);
    /// Leaves one member of each name in the group at `path`: the last, whose value counts.
    void dropShadowed(const ValuePath& path, const std::set<std::string>& keys);

private:
    struct Splice;
    void rewrite(const std::function<std::string()>& edit);
    [[nodiscard]] std::string indentOf(std::size_t offset) const;
    void diff(Node node, const Value& value, Numbers numbers, std::vector<Splice>& splices) const;
    [[nodiscard]] std::string spliced(const std::vector<Splice>& splices, Node within = {}) const;
    [[nodiscard]] std::string rearranged(Node container,
                                         const std::function<void(ContainerText&)>& work) const;
    [[nodiscard]] std::string merged(Node group, const Value& members, Existing existing,
                                     const std::string& indent) const;
    [[nodiscard]] std::span<const std::string_view> keyOrderIn(Node group) const;
    [[nodiscard]] Node listAt(const ValuePath& path) const;

    SyntaxTree m_tree;
    TextStyle m_style;
    std::string m_indent;
    std::uint32_t m_column;
    std::span<const std::string_view> m_keyOrder;
};

} // namespace setpiece
