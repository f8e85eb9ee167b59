#pragma once

#include "core/formats/GameFormat.h"

#include <unordered_map>

namespace setpiece {

/// A game format, with the template and layout that one layer is read and written with.
class GameMedium final : public Medium {
public:
    GameMedium(const GameFormat& gameFormat, FormatOptions formatOptions)
        : format(gameFormat), options(std::move(formatOptions)) {}
    /// Null for a layer that is saved as HSON.
    static const GameMedium* of(const Layer& layer) {
        return dynamic_cast<const GameMedium*>(layer.medium.get());
    }

    /// Reads a file, and remembers which objects came from it and what was odd about them.
    LayerFile read(const SharedText& bytes);
    /// What was odd, for as long as the object is as it was read.
    [[nodiscard]] std::vector<Fault> odditiesOf(const Record& record) const;
    /// "frontiers.json, PC layout". Empty for a format that needs no template.
    [[nodiscard]] std::string describeOptions() const;

    [[nodiscard]] std::string_view extension() const override { return format.extension(); }
    [[nodiscard]] bool holdsNames() const override { return format.holdsNames(); }
    [[nodiscard]] Uuid freshId(const Level& level) const override { return format.freshId(level); }
    [[nodiscard]] std::vector<Fault> faults(const Level& level, ObjectId id) const override;

    const GameFormat& format;
    const FormatOptions options;
    /// How many objects were read with their parameters as bytes.
    std::size_t unread = 0;

private:
    SharedText m_text;
    /// By where the object starts in `m_text`.
    std::unordered_map<const char*, std::vector<Fault>> m_oddities;
};

} // namespace setpiece
