#include "app/console/Console.h"

#include <QString>

#ifdef Q_OS_WIN
#include <qt_windows.h>

#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace setpiece::console {

#ifdef Q_OS_WIN

namespace {

/// A program with windows starts without a console, but may borrow that of its caller.
HANDLE handleOf(std::FILE* stream) {
    const DWORD which = stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE;
    if (GetFileType(GetStdHandle(which)) == FILE_TYPE_UNKNOWN)
        AttachConsole(ATTACH_PARENT_PROCESS);
    return GetStdHandle(which);
}

} // namespace

void keepBytesAsTheyAre() {
    for (std::FILE* stream : {stdin, stdout, stderr})
        _setmode(_fileno(stream), _O_BINARY);
}

void write(std::FILE* stream, std::string_view text) {
    const HANDLE handle = handleOf(stream);
    if (DWORD mode = 0; !GetConsoleMode(handle, &mode)) {
        std::fwrite(text.data(), 1, text.size(), stream);
        return;
    }
    // As UTF-16, since the console's code page is shared with the caller and should stay.
    const std::wstring wide = QString::fromUtf8(text.data(), std::ssize(text)).toStdWString();
    DWORD written = 0;
    for (std::size_t at = 0; at < wide.size(); at += written) {
        if (!WriteConsoleW(handle, &wide[at], static_cast<DWORD>(wide.size() - at), &written,
                           nullptr))
            return;
    }
}

bool isTerminal(std::FILE* stream) {
    const HANDLE handle = handleOf(stream);
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) &&
           SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

#else

void keepBytesAsTheyAre() {}

void write(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

bool isTerminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0 && qgetenv("TERM") != "dumb";
}

#endif

} // namespace setpiece::console
