#pragma once

#include "core/binary/Bytes.h"

#include <span>
#include <vector>

// The radix trees in which a PACx body keeps its type names and the stems of each type.
namespace setpiece {

constexpr std::size_t maxNameLength = 255;
constexpr std::uint64_t treeHeaderSize = 24;
constexpr std::uint64_t treeNodeSize = 40;

struct NameTree {
    struct Node {
        std::string_view label;
        std::int32_t parent = -1;
        /// Its place among the leaves, or -1.
        std::int32_t leaf = -1;
        std::size_t prefixLength = 0;
        std::vector<std::int32_t> children;
    };
    struct Leaf {
        std::int32_t node;
        /// Its place in the list that the tree was built from.
        std::size_t name;
    };
    /// Depth first.
    std::vector<Node> nodes;
    std::vector<Leaf> leaves;

    /// The labels are views of `names`.
    static NameTree of(std::span<const std::string_view> names);
};

struct NamedPointer {
    std::string name;
    std::uint64_t target;
};
/// The leaves of the tree at `at`.
std::vector<NamedPointer> readNameTree(const ByteReader& body, std::uint64_t at);

/// The order of names in a tree.
bool sortsBefore(std::string_view a, std::string_view b);

} // namespace setpiece
