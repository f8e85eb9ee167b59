#include "app/hson/Terminal.h"

#include <QByteArray>

#include <cstdio>

#ifdef Q_OS_WIN
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace setpiece::cli {
namespace {

bool isTerminal(Stream stream) {
    const int descriptor = stream == Stream::Results ? 1 : 2;
#ifdef Q_OS_WIN
    // Only Windows Terminal is sure to understand escape sequences.
    return _isatty(descriptor) != 0 && qEnvironmentVariableIsSet("WT_SESSION");
#else
    return isatty(descriptor) != 0 && qgetenv("TERM") != "dumb";
#endif
}

bool usesColour(Stream stream) {
    static const bool allowed = qEnvironmentVariableIsEmpty("NO_COLOR");
    static const std::array terminal{isTerminal(Stream::Results), isTerminal(Stream::Messages)};
    return allowed && terminal[static_cast<std::size_t>(stream)];
}

} // namespace

void keepBytesAsTheyAre() {
#ifdef Q_OS_WIN
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
#endif
}

void write(Stream stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream == Stream::Results ? stdout : stderr);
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

bool flushResults() {
    return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

} // namespace setpiece::cli
