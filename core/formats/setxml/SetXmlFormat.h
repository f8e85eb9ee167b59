#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// One layer of a stage, in XML that carries no types: only its shape says what a value is.
class SetXmlFormat final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override {
        return "Sonic Generations and Unleashed";
    }
    [[nodiscard]] std::string_view extension() const override { return ".set.xml"; }
    [[nodiscard]] bool needsTemplate() const override { return false; }
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] Exported write(const Level& level, LayerId layer,
                                 const FormatOptions& options) const override;
};

} // namespace setpiece
