#pragma once

#include "core/formats/set06/SetFile.h"
#include "core/text/Node.h"

#include <span>

// Between the words of a .set file and values.
namespace setpiece::set06 {

std::string hexOf(std::span<const std::uint32_t> words);
/// Throws an Error unless the digits fill `words` exactly.
void wordsFrom(Node digits, std::span<std::uint32_t> words);

/// NaN and infinity are 0.
float shownFloat(std::uint32_t bits);
/// Of any parameter but a link.
Value valueOf(const Parameter& parameter);
/// The same value as we would store it.
Parameter plain(const Parameter& parameter);
/// For a value that no note gives a kind. Throws an Error if no kind fits.
Letter letterFor(Node value);
/// A link is left at zero. Throws an Error that says why the value is not of that kind.
Parameter parameterFrom(Node value, Letter letter);

} // namespace setpiece::set06
