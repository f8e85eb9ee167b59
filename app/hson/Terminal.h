#pragma once

#include "core/check/Rule.h"

namespace setpiece::cli {

enum class Stream { Results, Messages };

void write(Stream stream, std::string_view text);
/// One `FILE:LINE:COLUMN: severity: text` line, in colour only on a terminal.
void tell(Stream stream, std::string_view file, TextPosition position, Severity severity,
          std::string_view message);
void complain(const Error& error);
/// One line that rewrites itself, only on a terminal. An empty text clears it.
void showProgress(std::string_view text);
/// Whether all results reached standard output.
bool flushResults();

/// Prints a JSON array item by item, so that a huge one is never held whole.
class ArrayPrinter {
public:
    void add(const Value& item);
    void finish() const { write(Stream::Results, m_empty ? "[]\n" : "\n]\n"); }

private:
    bool m_empty = true;
};

} // namespace setpiece::cli
