#pragma once

#include "app/hson/Command.h"
#include "core/check/Checker.h"
#include "core/document/Document.h"

#include <deque>

namespace setpiece::cli {

/// From `--template` and `--layout`. Throws a UsageError, or an Error for a bad template.
Preferences preferencesOf(const Call& call);

/// It is never freed: the process ends far sooner than 100,000 objects are taken apart.
template <class T>
T& keptToTheEnd(T value) {
    static auto* const kept = new std::deque<T>;
    return kept->emplace_back(std::move(value));
}

enum class Unreadable { Fails, IsPassedOver };
/// Opens the layers as one level, printing what is wrong with those that cannot be read.
Document& openLevel(const LayerPlaces& places, const Preferences& preferences,
                    Unreadable unreadable = Unreadable::Fails);
/// Says which template and layout were found for the game files, unless the call gave them.
void tellWhatWasFound(const Document& document, const Preferences& preferences);
/// Gives `checker` the ground that `--ground` or `--terrain` asks for, if either is there.
void useGroundOf(const Call& call, const std::string& path, const Level& level, Checker& checker);

} // namespace setpiece::cli
