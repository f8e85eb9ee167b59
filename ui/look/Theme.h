#pragma once

#include "core/shapes/Mesh.h"

#include <QColor>
#include <QIcon>

namespace setpiece {

enum class Severity;
enum class Theme { Dark, Light };
void applyTheme(Theme theme);
bool isDarkTheme();

/// From resources/icons, in the text colour of whichever theme is in use.
QIcon icon(const QString& name, double opacity = 1);
QIcon colouredIcon(const QString& name, const QColor& colour);
QIcon applicationIcon();
QIcon severityIcon(Severity severity);

QColor toQColor(Colour colour);
QColor axisColour(int axis);
QColor selectionColour();
QColor inheritedColour();
QColor errorColour();
QColor warningColour();

} // namespace setpiece
