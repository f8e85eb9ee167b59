#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// Placed objects as gedit version 3, in a BINA container.
class GeditFormat final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override {
        return "Sonic Frontiers and Shadow Generations";
    }
    [[nodiscard]] std::string_view extension() const override { return ".gedit"; }
    [[nodiscard]] std::string_view templateFormat() const override { return "gedit_v3"; }
    [[nodiscard]] bool hasLayouts() const override { return true; }
    [[nodiscard]] bool recognises(std::string_view bytes) const override {
        return bytes.starts_with("BINA210");
    }
    [[nodiscard]] std::vector<std::size_t>
    fits(const SharedText& bytes, std::span<const FormatOptions> candidates) const override;
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] std::unique_ptr<LayerExport>
    exporter(const Level& level, LayerId layer, const FormatOptions& options) const override;
};

} // namespace setpiece
