#pragma once

#include <QList>

class QLineEdit;
class QWidget;

namespace setpiece {

/// Escape clears it.
QLineEdit* searchField(const QString& placeholder);
/// The layout that every dock has: a row of controls, then its content down to the edges.
void stackInPanel(QWidget& panel, const QList<QWidget*>& controls, const QList<QWidget*>& content);
/// Shows the dock that holds `panel`, in front of any that share its place.
void raisePanel(QWidget& panel);
/// Whether `text` holds every word of `search`, in any case.
bool matchesWords(const QString& text, const QString& search);

} // namespace setpiece
