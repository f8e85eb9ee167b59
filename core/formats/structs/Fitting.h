#pragma once

#include "core/formats/structs/Blocks.h"

namespace setpiece::structs {

/// Tells whether a template and a layout describe an object's bytes. The wrong ones rarely give an
/// error, but they do leave a pointer, or a byte that is not zero, where they have no field.
class Fitting {
public:
    /// Loose: it fits, but writing its values would not give the same bytes.
    enum class Fit { None, Loose, Exact };

    /// `types` may be null.
    Fitting(const Template* types, Blocks& blocks) : m_types(types), m_blocks(blocks) {}

    /// `isVouchedFor`: the layout is known to be right, so a stray byte only makes the fit loose.
    Fit of(const std::string& type, const std::optional<Piece>& block, bool isVouchedFor = false);
    Fit of(const StructType* type, const std::optional<Piece>& block, bool isVouchedFor = false);

private:
    /// One struct or list item, flattened.
    struct Plan {
        /// The bits of each byte that must be zero.
        std::string zeros;
        /// The strings and dynamic lists, by rising offset.
        std::vector<std::pair<std::uint64_t, const Field*>> pointers;
    };
    void addStruct(Plan& plan, const StructType& type, std::uint64_t at);
    void addElement(Plan& plan, const Field& field, std::uint64_t at);
    Fit ofItems(const Plan& plan, const Piece& piece, std::uint64_t count);
    Fit ofList(const Field& field, std::string_view header, const Pointer* pointer);

    const Template* m_types;
    Blocks& m_blocks;
    Fit m_withStrays = Fit::None;
    /// By struct, and by the field of a list.
    std::unordered_map<const void*, Plan> m_plans;
};

} // namespace setpiece::structs
