#include "core/storage/Wildcards.h"

#include <QDir>
#include <QRegularExpression>

namespace setpiece {
namespace {

/// `settled` is taken as it is written, even if it has come from a match.
void expand(const QString& settled, const QString& rest, std::vector<std::string>& paths) {
    const qsizetype wildcard = rest.indexOf(QRegularExpression("[*?]"));
    if (wildcard < 0) {
        if (QFileInfo::exists(settled + rest))
            paths.push_back(QDir::toNativeSeparators(settled + rest).toStdString());
        return;
    }
    const qsizetype start = rest.lastIndexOf('/', wildcard) + 1;
    const QString part = rest.mid(start).section('/', 0, 0);
    const QString folder = settled + rest.left(start);
    const QStringList names = QDir(folder).entryList({QString(part).replace("[", "[[]")},
                                                     QDir::AllEntries | QDir::NoDotAndDotDot);
    for (const QString& name : names)
        expand(folder + name, rest.mid(start + part.size()), paths);
}

} // namespace

std::vector<std::string> expandWildcards(const std::string& pattern) {
    // The question mark that starts a long path is no wildcard.
    const bool isLong = pattern.starts_with(R"(\\?\)");
    std::vector<std::string> paths;
    if (pattern.find_first_of("*?", isLong ? 4 : 0) != std::string::npos)
        expand({}, QDir::fromNativeSeparators(QString::fromStdString(pattern)), paths);
    return paths.empty() ? std::vector{pattern} : paths;
}

} // namespace setpiece
