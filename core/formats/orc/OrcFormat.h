#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/NumberedIds.h"

namespace setpiece {

/// The placed objects of Sonic Lost World on PC.
class OrcFormat final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override { return "Sonic Lost World"; }
    [[nodiscard]] std::string_view extension() const override { return ".orc"; }
    [[nodiscard]] std::string_view templateFormat() const override { return "sobj_v2"; }
    [[nodiscard]] bool holdsNames() const override { return false; }
    [[nodiscard]] const Numbering* numbers() const override;
    /// Also the files of the Wii U and of Sonic Colors, so that `read` refuses them by name.
    [[nodiscard]] bool recognises(std::string_view bytes) const override;
    [[nodiscard]] std::vector<std::size_t>
    fits(const SharedText& bytes, std::span<const FormatOptions> candidates) const override;
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] std::unique_ptr<LayerExport>
    exporter(const Level& level, LayerId layer, const FormatOptions& options) const override;
    [[nodiscard]] Objects readingOrder(const Level& level, LayerId layer) const override;
};

} // namespace setpiece
