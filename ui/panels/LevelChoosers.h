#pragma once

#include "ui/Session.h"

#include <QIcon>

namespace setpiece {

/// A dot in the type's colour.
QIcon typeIcon(const Session& session, std::string_view type);
/// Any name can be typed, since HSON is for any game.
void chooseType(QWidget& parent, const Session& session, const QString& prompt,
                const std::function<void(const std::string&)>& chosen);
/// By the search syntax, nearest to the selection first. "Nothing" gives `noObject`.
void chooseObject(QWidget& parent, const Session& session, const QString& prompt,
                  const std::function<void(ObjectId)>& chosen);

} // namespace setpiece
