#pragma once

#include "core/text/ItemList.h"
#include "core/text/Writer.h"

namespace setpiece {

/// A document taken apart at one of its containers, to be put together with other items.
struct ContainerText {
    /// `outerIndent` is that of the line on which the container opens.
    ContainerText(std::string_view text, Node container, const TextStyle& textStyle,
                  std::string_view outerIndent);
    [[nodiscard]] std::string joined() const;

    /// The document up to the first item's lead.
    std::string_view opening;
    bool openingEndsInComment = false;
    std::vector<Item> items;
    /// The document from the end of the last item's trail.
    std::string closing;
    ListStyle style;
    std::string itemIndent;
    bool oneLine = false;
    bool braceless = false;
};

/// Splits the text between an opening bracket and the first item: the lead is returned, and the
/// rest stays with the bracket.
std::string_view firstLead(std::string_view gap, bool& openingEndsInComment);

} // namespace setpiece
