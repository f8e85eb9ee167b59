#pragma once

#include "core/model/Level.h"

#include <QStringList>

#include <optional>
#include <vector>

class QDialog;
class QLabel;
class QVBoxLayout;
class QWidget;

// Every text here is shown as it is, never as markup.
namespace setpiece {

struct Message {
    QString headline;
    QString explanation;
    /// In a fixed-width font, so that a caret stays under its character.
    QString details;
    /// Enter chooses the first.
    QStringList buttons{"Close"};
    /// What Escape chooses, if not the last.
    std::optional<int> escape;
};

/// Returns the index of the chosen button.
int ask(QWidget& window, const Message& message);
/// For news that no command asked for: does not wait or take the keyboard. Closing deletes it.
QDialog* announce(QWidget& window, const Message& message);
/// File, line, column, cause and excerpt of each.
QString describeErrors(const std::vector<Error>& errors, const std::vector<Error>& warnings = {});
/// True at once if there are no `files`.
bool confirmReplacing(QWidget& window, const std::vector<std::string>& files);
/// For a file dialog: HSON and every game format.
QString layerFilter();
/// The same with archives and mods.
QString levelFilter();
enum class GameFiles { Allowed, Refused };
/// Asks where to write a layer, and adds the suggestion's extension if there is none. Empty if the
/// user gives up.
std::string askForLayerPath(QWidget& window, const QString& title, const QString& suggestion,
                            GameFiles gameFiles);
QString askForTemplate(QWidget& window, const QString& suggestion);

/// Lays the dialog out as a column of at least that width.
QVBoxLayout* columnIn(QDialog& dialog, int width = 0);
QLabel* plainLabel(const QString& text);
QLabel* headlineLabel(const QString& text);

/// "stage.hson" or "3 layers".
QString describeLayers(const Level& level, const std::vector<LayerId>& layers);

/// Whether the user is in a dialog, a menu or a drag, which news from the disk must not interrupt.
bool isUserBusy();

} // namespace setpiece
