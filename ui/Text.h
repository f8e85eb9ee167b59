#pragma once

#include "core/text/Error.h"

#include <QString>

// Text from a file must stay text wherever Qt would read markup into it.
namespace setpiece {

inline QString shown(std::string_view text) {
    return QString::fromStdString(printable(text));
}

inline QString asToolTip(const QString& text) {
    return text.isEmpty() ? text
                          : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

inline QString asMenuText(QString text) {
    return text.replace('&', "&&");
}

} // namespace setpiece
