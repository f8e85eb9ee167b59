#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

enum class Strictness { AsItIs, Strict };

/// Whether the layer's text is more than strict JSON. This parses all of it.
bool usesHjsonSyntax(const Level& level, LayerId layer);
/// Whether converting the layer writes in what its objects get from parents and sources.
bool resolvesRelatives(const Level& level, LayerId layer, std::string_view target,
                       Strictness strictness);

/// A layer in the format that `target`'s extension names. Where the syntax stays the same and
/// strictness is not asked for, so do the bytes. Throws an Error for an unknown extension.
Exported convertLayer(const Level& level, LayerId layer, std::string_view target,
                      const FormatOptions& options, Strictness strictness);

} // namespace setpiece
