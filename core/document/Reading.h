#pragma once

#include "core/document/Home.h"
#include "core/document/TemplateChoice.h"
#include "core/text/Progress.h"

namespace setpiece {

struct ReadLayer {
    Layer layer;
    Home home;
    LayerFile content;
};

struct ReadLayers {
    std::vector<ReadLayer> layers;
    /// One for each file that could not be read. The others are still there.
    std::vector<Error> errors;
    std::vector<Error> warnings;

    /// The template that most of the game files were read with; null if none was.
    [[nodiscard]] std::shared_ptr<const Template> usualTemplate() const;
};

/// Reads on all cores. The format is told by content first and by name second. If `progress` stops
/// the reading, the result is empty.
ReadLayers readLayers(std::span<const Place> places, const Preferences& preferences,
                      const Progress& progress = {});

} // namespace setpiece
