#pragma once

#include "app/hson/Command.h"
#include "core/check/Checker.h"

namespace setpiece::cli {

/// Gives `checker` the ground that `--ground` or `--terrain` asks for, if either is there.
void useGroundOf(const Call& call, const std::string& path, const Level& level, Checker& checker);

} // namespace setpiece::cli
