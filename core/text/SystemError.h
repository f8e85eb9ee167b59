#pragma once

#include <QString>

#include <string>

namespace setpiece {

/// "Cannot `action`: `cause`." Windows ends its causes with a full stop, and Linux does not.
inline std::string cannot(const char* action, const QString& cause) {
    return QString(cause.endsWith('.') ? "Cannot %1: %2" : "Cannot %1: %2.")
        .arg(action, cause)
        .toStdString();
}

} // namespace setpiece
