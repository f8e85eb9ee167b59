#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// Sonic Frontiers' placed objects: gedit version 3 in a BINA container.
class GeditFormat final : public GameFormat {
public:
    [[nodiscard]] std::string_view title() const override { return "Sonic Frontiers"; }
    [[nodiscard]] std::string_view extension() const override { return ".gedit"; }
    [[nodiscard]] bool needsTemplate() const override { return true; }
    [[nodiscard]] Imported read(const SharedText& bytes,
                                const FormatOptions& options) const override;
    [[nodiscard]] Exported write(const Level& level, LayerId layer,
                                 const FormatOptions& options) const override;
};

} // namespace setpiece
