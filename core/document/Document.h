#pragma once

#include "core/model/Level.h"

#include <algorithm>

namespace setpiece {

/// The open level.
class Document {
public:
    Document() = default;
    explicit Document(Level level) : m_level(std::move(level)) {}

    [[nodiscard]] const Level& level() const { return m_level; }
    Level& level() { return m_level; }
    [[nodiscard]] bool isModified() const {
        return std::ranges::any_of(
            m_level.openLayers(), [&](LayerId layer) { return m_level.layer(layer).isModified(); });
    }

private:
    Level m_level;
};

} // namespace setpiece
