#pragma once

#include <QList>

class QLabel;
class QLineEdit;
class QTreeView;
class QWidget;

namespace setpiece {

enum class OnEscape { Clear, PassOn };
QLineEdit* searchField(const QString& placeholder, OnEscape escape = OnEscape::Clear);
/// One line of plain text, which is cut off where there is no room.
QLabel* lineLabel(const char* name);
/// The look of every list in a panel: no header, no frame, and one column that takes the room.
void setUpList(QTreeView& list, const char* name, int wideColumn = 0);
/// The layout that every dock has: a row of controls, then its content down to the edges.
void stackInPanel(QWidget& panel, const QList<QWidget*>& controls, const QList<QWidget*>& content);
/// Shows the dock that holds `panel`, in front of any that share its place.
void raisePanel(QWidget& panel);
/// Whether `text` holds every word of `search`, in any case.
bool matchesWords(const QString& text, const QString& search);

/// 0 if `text` is what was typed, 1 if it starts with that, and else 2.
int rankOfMatch(const QString& text, const QString& typed);

/// Whether some word of `text`, which may be in CamelCase, starts with the first word of `search`.
/// Only such a type is taken by Enter alone: "Ring" does not mean "Spring".
bool startsAWord(const QString& text, const QString& search);

} // namespace setpiece
