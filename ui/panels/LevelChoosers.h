#pragma once

#include "ui/Session.h"
#include "ui/panels/Chooser.h"

namespace setpiece {

/// A dot in the type's colour.
QIcon typeIcon(const Session& session, std::string_view type);
/// Any name can be typed, since HSON is for any game. `others` are offered before the types.
void chooseType(QWidget& parent, const Session& session, const QString& prompt,
                const std::function<void(const std::string&)>& chosen,
                const std::vector<Choice>& others = {});
/// By the search syntax, nearest to the selection first. "Nothing" gives `noObject`.
void chooseObject(QWidget& parent, const Session& session, const QString& prompt,
                  const std::function<void(ObjectId)>& chosen);

/// Any open layer but `except`.
void chooseLayer(QWidget& parent, const Session& session, const QString& prompt, LayerId except,
                 const std::function<void(LayerId)>& chosen);
/// Moves the selection to the layer that is chosen.
void chooseLayerToMoveTo(QWidget& parent, Session& session);

} // namespace setpiece
