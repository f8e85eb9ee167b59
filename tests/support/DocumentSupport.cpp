#include "tests/support/DocumentSupport.h"

#include "core/edit/ValueEdits.h"
#include "core/types/Template.h"

#include <QDir>

namespace setpiece::test {

Document opened(const std::vector<std::string>& paths, const Preferences& preferences) {
    Document document;
    if (const auto errors = document.open(LayerPlaces::of(paths), preferences).errors;
        !errors.empty())
        throw Error(errors.front());
    return document;
}

Preferences withWorkshop() {
    return {Template::load(fixture("templates/workshop.json")), true};
}

Step change(Document& document, const std::function<void(Transaction&)>& work) {
    Transaction edit(document.level());
    work(edit);
    return edit.commit();
}

void change(Document& document, ObjectId id, std::string_view path, std::string_view hjson) {
    change(document, [&](Transaction& edit) {
        setValue(edit, {{id}}, splitPath(path), parseArgument(expandIds(hjson)));
    });
}

std::string saveAll(Document& document) {
    std::string reports;
    for (const Error& error : save(document, pendingSaves(document)).errors)
        reports += error.report();
    return reports;
}

std::string namesIn(const QTemporaryDir& folder) {
    QStringList names =
        QDir(folder.path()).entryList(QDir::Files | QDir::Hidden | QDir::System, QDir::Name);
#ifdef Q_OS_WIN
    // Wine has no trash, and these stand for it.
    names.removeIf([](const QString& name) { return name.contains(".deleted"); });
#endif
    return names.join(' ').toStdString();
}

std::vector<std::size_t> differences(std::string_view before, std::string_view after) {
    std::vector<std::size_t> offsets;
    for (std::size_t at = 0; at < std::max(before.size(), after.size()); ++at) {
        if (at >= std::min(before.size(), after.size()) || before[at] != after[at])
            offsets.push_back(at);
    }
    return offsets;
}

} // namespace setpiece::test
