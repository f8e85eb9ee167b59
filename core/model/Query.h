#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// The objects that match every term of a search, in file order. Case is ignored.
///
/// A word is looked for in names, types and ids. `type:`, `name:`, `id:`, `layer:` and `is:` look
/// in one place. Any other `key`, followed by `:`, `=`, `!=`, `<`, `<=`, `>` or `>=`, tests a value
/// at any depth. `-` negates a term, and quotes keep spaces in one.
Objects findObjects(const Level& level, std::string_view query);
/// Why a term of the search can never match; empty if there is no such term.
std::string whyNotAQuery(std::string_view query);

} // namespace setpiece
