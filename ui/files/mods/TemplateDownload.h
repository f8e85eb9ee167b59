#pragma once

#include "core/storage/mods/Games.h"

#include <QString>

class QWidget;

namespace setpiece {

/// Downloads the template into `folder`, with progress and Cancel, and keeps it only if its hash is
/// right. If that fails, says which file to get, and takes it by a drop. Returns its path, or
/// nothing. SETPIECE_TEMPLATE_MIRROR, the address of a folder, stands in for the pinned address.
QString downloadTemplate(QWidget& window, const TemplateSource& source, const QString& folder);

} // namespace setpiece
