#pragma once

#include "app/console/Console.h"
#include "core/check/Rule.h"

namespace setpiece::cli {

using console::write;

/// One `FILE:LINE:COLUMN: severity: text` line, in colour only on a terminal.
void tell(std::string_view file, TextPosition position, Severity severity, std::string_view message,
          std::FILE* stream = stderr);
void complain(const Error& error);
void warn(std::span<const Error> warnings);
/// Makes the exit status 1, as telling of an error does. The command goes on.
void markFailed();
bool hasFailed();
/// One line that rewrites itself, only on a terminal. An empty text clears it.
void showProgress(std::string_view text);
/// Whether all results reached standard output.
bool flushResults();

/// Prints a JSON array item by item, so that a huge one is never held whole.
class ArrayPrinter {
public:
    void add(const Value& item);
    void finish() const { write(stdout, m_empty ? "[]\n" : "\n]\n"); }

private:
    bool m_empty = true;
};

} // namespace setpiece::cli
