#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/NumberedIds.h"

namespace setpiece {

/// One layer of a stage, in XML that carries no types: only its shape says what a value is.
class SetXmlFormat final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override {
        return "Sonic Generations and Unleashed";
    }
    [[nodiscard]] std::string_view extension() const override { return ".set.xml"; }
    [[nodiscard]] bool holdsNames() const override { return false; }
    [[nodiscard]] const Numbering* numbers() const override;
    [[nodiscard]] bool recognises(std::string_view bytes) const override;
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] std::unique_ptr<LayerExport>
    exporter(const Level& level, LayerId layer, const FormatOptions& options) const override;
    [[nodiscard]] Locator locator(const SharedText& bytes) const override;
};

} // namespace setpiece
