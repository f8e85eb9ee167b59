#include "core/model/RootShape.h"

#include "core/text/Error.h"
#include "core/text/Number.h"

#include <QDate>
#include <QRegularExpression>

namespace setpiece {

bool isRfc3339(std::string_view date) {
    static const QRegularExpression form(QRegularExpression::anchoredPattern(
        R"((\d{4}-\d\d-\d\d)[Tt ]([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d))"));
    const auto match = form.match(QString::fromUtf8(date));
    return match.hasMatch() && QDate::fromString(match.captured(1), Qt::ISODate).isValid();
}

std::string whyNotAtRoot(const ValuePath& path, Node value) {
    const std::string& key = path.front();
    if (key == "version" && !(value.is(Kind::Number) && toUint64(value.source()).value_or(0) >= 1))
        return "version must be a whole number, 1 or more.";
    if (key == "objects" && !value.is(Kind::Array))
        return "objects must be a list, in [ ].";
    if (key != "metadata")
        return {};
    if (path.size() == 1)
        return value.is(Kind::Object) ? "" : "metadata must be a group of named values, in { }.";
    if (!value.is(Kind::String) && std::ranges::find(metadataKeys, path[1]) != metadataKeys.end())
        return concat("metadata/", path[1], " must be text.");
    if (path[1] == "date" && !isRfc3339(value.asString()))
        return "The date must be in RFC 3339 form, like 2024-05-31T18:30:00Z.";
    return {};
}

} // namespace setpiece
