#pragma once

#include <QIcon>

#include <functional>

class QWidget;

namespace setpiece {

struct Choice {
    QString text;
    /// Shown faintly at the right.
    QString detail;
    QIcon icon;
    std::function<void()> choose;
    /// Enter alone never takes it: it must be clicked, or reached with the arrow keys.
    bool isDeliberate = false;
};

/// A pop-up list that is searched as one types: commands, types, link targets.
/// `search` gives the choices for what has been typed.
void showChooser(QWidget& parent, const QString& prompt,
                 std::function<std::vector<Choice>(const QString&)> search);

} // namespace setpiece
