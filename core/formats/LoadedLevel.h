#pragma once

#include "core/check/Checker.h"
#include "core/formats/LevelFiles.h"
#include "core/formats/Recovery.h"

namespace setpiece {

/// A level that is read, resolved and checked, all of which can be done on any thread.
struct LoadedLevel {
    Level level;
    Checker checker;
    /// From the `.path.xml` files beside the layers.
    std::vector<std::vector<Vec3>> curves;
    std::vector<Error> errors;
    std::vector<Error> warnings;

    static LoadedLevel read(const std::vector<std::string>& files, const FormatOptions& options,
                            const Progress& progress);
    /// The layers with unsaved work come back as modified.
    static LoadedLevel restore(const Recovery& recovery, const FormatOptions& options,
                               const Progress& progress);
};

} // namespace setpiece
