#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// The placed objects of Sonic the Hedgehog (2006).
class Set06Format final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override { return "Sonic '06"; }
    [[nodiscard]] std::string_view extension() const override { return ".set"; }
    [[nodiscard]] Uuid freshId(const Level& /*level*/) const override {
        return {Uuid::random().high, derivedIdMark};
    }
    [[nodiscard]] bool recognises(std::string_view bytes) const override {
        return bytes.size() >= 0x2C && bytes.substr(0x16, 6) == "1BBINA" &&
               bytes.find_first_not_of('\0', 0x20) >= 0x2C;
    }
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] std::unique_ptr<LayerExport>
    exporter(const Level& level, LayerId layer, const FormatOptions& options) const override;
};

} // namespace setpiece
