#include "app/hson/Terminal.h"

#include <QtGlobal>

namespace setpiece::cli {
namespace {

bool failed = false;

bool usesColour(std::FILE* stream) {
    static const bool allowed = qEnvironmentVariableIsEmpty("NO_COLOR");
    static const std::array terminal{console::isTerminal(stdout), console::isTerminal(stderr)};
    return allowed && terminal[stream == stdout ? 0 : 1];
}

} // namespace

void tell(std::string_view file, TextPosition position, Severity severity, std::string_view message,
          std::FILE* stream) {
    failed |= severity == Severity::Error;
    constexpr std::array colours{"\x1b[1;31m", "\x1b[1;33m", "\x1b[1;36m"};
    const std::string label =
        usesColour(stream)
            ? concat(colours[static_cast<std::size_t>(severity)], nameOf(severity), "\x1b[0m")
            : std::string(nameOf(severity));
    write(stream,
          concat(file.empty() ? "hson: " : "", diagnostic(file, position, label, message), '\n'));
}

void complain(const Error& error) {
    tell(error.file, error.position, Severity::Error, error.what());
    if (!error.excerpt.empty())
        write(stderr, error.excerpt + '\n');
}

void warn(std::span<const Error> warnings) {
    for (const Error& warning : warnings)
        tell(warning.file, {}, Severity::Warning, warning.what());
}

void markFailed() {
    failed = true;
}

bool hasFailed() {
    return failed;
}

void showProgress(std::string_view text) {
    if (console::isTerminal(stderr))
        write(stderr, concat("\r\x1b[K", printable(text)));
}

void ArrayPrinter::add(const Value& item) {
    write(stdout,
          concat(std::exchange(m_empty, false) ? "[\n  " : ",\n  ", writeValue(item, {}, "  ")));
}

bool flushResults() {
    return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

} // namespace setpiece::cli
