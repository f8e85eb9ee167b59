#include "core/storage/archive/NameTree.h"

#include <algorithm>

namespace setpiece {
namespace {

struct Rest {
    std::string_view text;
    std::size_t name;
};

std::int32_t addNode(NameTree& tree, std::int32_t parent, std::string_view label) {
    const auto number = static_cast<std::int32_t>(tree.nodes.size());
    NameTree::Node& above = tree.nodes[static_cast<std::size_t>(parent)];
    above.children.push_back(number);
    const std::size_t prefixLength = above.prefixLength + above.label.size();
    tree.nodes.push_back({label, parent, -1, prefixLength});
    return number;
}

void grow(NameTree& tree, std::int32_t node, const std::vector<Rest>& rests) {
    std::vector<std::vector<Rest>> groups;
    for (const Rest& rest : rests) {
        if (rest.text.empty()) {
            const std::int32_t leaf = addNode(tree, node, {});
            tree.nodes.back().leaf = static_cast<std::int32_t>(tree.leaves.size());
            tree.leaves.push_back({leaf, rest.name});
            continue;
        }
        const auto group = std::ranges::find(groups, rest.text[0],
                                             [](const auto& others) { return others[0].text[0]; });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(rest);
    }
    for (std::vector<Rest>& group : groups) {
        std::string_view label = group[0].text;
        for (const Rest& rest : group)
            label = {label.begin(), std::ranges::mismatch(label, rest.text).in1};
        for (Rest& rest : group)
            rest.text.remove_prefix(label.size());
        grow(tree, addNode(tree, node, label), group);
    }
}

[[noreturn]] void failOnTree() {
    throw Error("The file is damaged: its list of names makes no sense.");
}

} // namespace

NameTree NameTree::of(std::span<const std::string_view> names) {
    std::vector<Rest> rests;
    rests.reserve(names.size());
    for (const std::string_view name : names)
        rests.push_back({name, rests.size()});
    NameTree tree{{Node{}}};
    grow(tree, 0, rests);
    return tree;
}

std::vector<NamedPointer> readNameTree(const ByteReader& body, std::uint64_t at) {
    body.require(at, treeHeaderSize, "a list of names");
    const std::uint32_t count = body.u32(at);
    const std::uint64_t first = body.u64(at + 8);
    body.require(first, treeNodeSize, "a list of names", count);
    std::vector<NamedPointer> leaves;
    std::vector<std::pair<std::uint32_t, std::size_t>> ancestors;
    std::string name;
    for (std::uint32_t number = 0; number < count; ++number) {
        const std::uint64_t node = first + number * treeNodeSize;
        while (!ancestors.empty() && ancestors.back().first != body.u32(node + 0x18))
            ancestors.pop_back();
        if (number > 0 && ancestors.empty())
            failOnTree();
        name.resize(ancestors.empty() ? 0 : ancestors.back().second);
        if (const std::uint64_t label = body.u64(node))
            name += body.string(label);
        if (name.size() > maxNameLength)
            failOnTree();
        ancestors.emplace_back(number, name.size());
        if (body.u8(node + 0x26) != 0)
            leaves.push_back({name, body.u64(node + 8)});
    }
    if (leaves.size() != body.u32(at + 4))
        failOnTree();
    return leaves;
}

bool sortsBefore(std::string_view a, std::string_view b) {
    const auto rank = [](unsigned char c) {
        return c == '_' ? 0 : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : int{c};
    };
    return std::ranges::lexicographical_compare(a, b, {}, rank, rank);
}

} // namespace setpiece
