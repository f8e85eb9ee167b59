#pragma once

#include "core/storage/mods/Install.h"

#include <QString>

#include <functional>

class QListWidget;
class QWidget;

namespace setpiece {

/// A list whose rows open with one click or Enter. `open` gets the row's Qt::UserRole.
QListWidget* makeOpeningList(std::function<void(const QStringList&)> open);
void explainIfEmpty(QListWidget& list, const QString& text);
/// A game's mods and its own stages, side by side. They are read when it is first shown.
QWidget* makeGamePage(const Install& install, const std::function<void(const QStringList&)>& open);

} // namespace setpiece
