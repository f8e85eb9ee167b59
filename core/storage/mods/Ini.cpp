#include "core/storage/mods/Ini.h"

#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <QFileInfo>
#include <QMap>

namespace setpiece {
namespace {

QString textOf(std::string_view bytes) {
    try {
        const DecodedText decoded = decodeText(SharedText{nullptr, bytes});
        return QString::fromUtf8(decoded.text.view.data(), std::ssize(decoded.text.view));
    } catch (const Error&) {
        return QString::fromLatin1(bytes.data(), std::ssize(bytes));
    }
}

QString unquoted(const QString& value) {
    if (!value.startsWith('"'))
        return value.section(" ;", 0, 0).trimmed();
    const qsizetype comment = value.indexOf("\" ;", 1);
    const qsizetype end = comment > 0 ? comment : value.lastIndexOf('"');
    return value.mid(1, end > 0 ? end - 1 : -1);
}

} // namespace

Ini::Ini(std::string_view bytes) {
    Section* section = nullptr;
    for (const QString& raw : textOf(bytes).replace('\r', '\n').split('\n', Qt::SkipEmptyParts)) {
        const QString line = raw.trimmed();
        const qsizetype equals = line.indexOf('=');
        if (line.startsWith('['))
            section = &m_sections[line.mid(1).section(']', 0, 0).trimmed().toLower().toStdString()];
        else if (section && equals > 0 && !line.startsWith(';') && !line.startsWith('#'))
            (*section)[line.left(equals).trimmed().toLower().toStdString()] =
                unquoted(line.mid(equals + 1).trimmed()).toStdString();
    }
}

Ini Ini::ofFile(const std::string& path) {
    try {
        return Ini(QFileInfo(QString::fromStdString(path)).isFile() ? readFile(path).view : "");
    } catch (const Error&) {
        return Ini("");
    }
}

Ini::Section Ini::section(const std::string& name) const {
    return has(name) ? m_sections.at(name) : Section();
}

std::string Ini::value(const std::string& section, const std::string& key) const {
    return this->section(section)[key];
}

std::vector<std::string> Ini::list(const std::string& section, const std::string& key) const {
    const unsigned count = QString::fromStdString(value(section, key + "count")).toUInt();
    QMap<unsigned, std::string> numbered;
    for (const auto& [name, text] : this->section(section)) {
        bool isNumber = false;
        const unsigned number = QString::fromStdString(name).mid(std::ssize(key)).toUInt(&isNumber);
        if (name.starts_with(key) && isNumber && number < count)
            numbered[number] = text;
    }
    return {numbered.begin(), numbered.end()};
}

} // namespace setpiece
