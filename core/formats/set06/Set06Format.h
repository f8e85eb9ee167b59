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
    [[nodiscard]] bool recognises(std::string_view bytes) const override;
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] Exported write(const Level& level, LayerId layer, const FormatOptions& options,
                                 std::string_view previous) const override;
    [[nodiscard]] std::vector<Notice> inspect(const Level& level, ObjectId id,
                                              const FormatOptions& options) const override;
};

} // namespace setpiece
