#include "app/hson/Terminal.h"

#include "app/console/Console.h"

#include <QtGlobal>

namespace setpiece::cli {
namespace {

std::FILE* fileOf(Stream stream) {
    return stream == Stream::Results ? stdout : stderr;
}

bool isTerminal(Stream stream) {
    return console::isTerminal(fileOf(stream));
}

bool usesColour(Stream stream) {
    static const bool allowed = qEnvironmentVariableIsEmpty("NO_COLOR");
    static const std::array terminal{isTerminal(Stream::Results), isTerminal(Stream::Messages)};
    return allowed && terminal[static_cast<std::size_t>(stream)];
}

} // namespace

void write(Stream stream, std::string_view text) {
    console::write(fileOf(stream), text);
}

void tell(Stream stream, std::string_view file, TextPosition position, Severity severity,
          std::string_view message) {
    constexpr std::array colours{"\x1b[1;31m", "\x1b[1;33m", "\x1b[1;36m"};
    const std::string label =
        usesColour(stream)
            ? concat(colours[static_cast<std::size_t>(severity)], nameOf(severity), "\x1b[0m")
            : std::string(nameOf(severity));
    write(stream,
          concat(file.empty() ? "hson: " : "", diagnostic(file, position, label, message), '\n'));
}

void complain(const Error& error) {
    tell(Stream::Messages, error.file, error.position, Severity::Error, error.what());
    if (!error.excerpt.empty())
        write(Stream::Messages, error.excerpt + '\n');
}

void showProgress(std::string_view text) {
    if (isTerminal(Stream::Messages))
        write(Stream::Messages, concat("\r\x1b[K", printable(text)));
}

void ArrayPrinter::add(const Value& item) {
    write(Stream::Results,
          concat(std::exchange(m_empty, false) ? "[\n  " : ",\n  ", writeValue(item, {}, "  ")));
}

bool flushResults() {
    return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

} // namespace setpiece::cli
