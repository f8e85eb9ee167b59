#pragma once

#include <cstdio>
#include <string_view>

// The standard streams, alike on every system. Both programs use them.
namespace setpiece::console {

/// Stops Windows from converting line ends, and from ending the input at a Ctrl+Z.
void keepBytesAsTheyAre();
/// `text` is UTF-8. A file or a pipe gets exactly those bytes.
void write(std::FILE* stream, std::string_view text);
/// Whether `stream` goes to a terminal that understands escape sequences.
bool isTerminal(std::FILE* stream);

} // namespace setpiece::console
