#include "core/versions/Unmerged.h"

#include "core/document/Companion.h"
#include "core/storage/LoosePaths.h"

#include <QFile>

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

void keepAsOriginal(const std::string& path) {
    std::string name = path + ".orig";
    for (int number = 2; FileStamp::of(name).exists(); ++number)
        name = concat(path, ".orig", number);
    replaceFile(name, readFile(path).view);
}

} // namespace

std::vector<std::string> Unmerged::among(std::span<const std::string> paths) {
    std::set<std::string> found;
    std::map<std::string, std::vector<std::string>> unmerged;
    for (const std::string& path : paths) {
        try {
            const bool isAll = isFolder(path);
            const Place place = Place::of(path);
            const std::string file = absolutePath(isAll ? path : place.container());
            const std::string folder = isAll ? file : parentOf(file);
            if (!unmerged.contains(folder) && isInRepository(folder))
                unmerged[folder] = unmergedIn(folder);
            for (std::string name : unmerged[folder]) {
                if (hasExtension(name, Companion::extension))
                    name.resize(name.size() - Companion::extension.size());
                if (isAll ? isLayerName(name) : belongsWith(name, std::string(fileNameOf(file))))
                    found.insert(isAll ? concat(folder, '/', name) : file);
            }
        } catch (const Error&) {
            // Opening the path says what is wrong with it, and a level opens without git too.
        }
    }
    return {found.begin(), found.end()};
}

Unmerged::Unmerged(const std::string& path, const Preferences& preferences)
    : m_folder(parentOf(absolutePath(path))), m_name(fileNameOf(path)), m_base(stage(":1")),
      m_ours(stage(":2")), m_theirs(stage(":3")),
      m_merge(
          versionIn(m_base, "Both sides added it, so there is no version that they started from."),
          versionIn(m_ours, "Our side deleted it."), versionIn(m_theirs, "Their side deleted it."),
          preferences) {}

Checkout Unmerged::stage(const char* number) const {
    return {m_folder, number, [&](const std::string& file) { return belongsWith(file, m_name); }};
}

std::string Unmerged::versionIn(const Checkout& files, const char* lack) const {
    if (std::ranges::find(files.names(), m_name) == files.names().end())
        throw Error::inFile(concat(m_folder, '/', m_name), concat(lack, " Choose a side in git."));
    return files.pathOf(m_name);
}

MergeResult Unmerged::settle(const MergeOptions& options) {
    std::set<std::string> names;
    std::set<std::string> edited;
    for (const Checkout* version : {&m_base, &m_ours, &m_theirs})
        names.insert(version->names().begin(), version->names().end());
    const auto holds = [](const std::string& path, const std::string& other) {
        return FileStamp::of(other).exists() && readFile(path).view == readFile(other).view;
    };
    const auto inTree = [&](const std::string& name) { return concat(m_folder, '/', name); };
    names.insert(concat(m_name, Companion::extension));
    for (const std::string& name : names) {
        if (FileStamp::of(inTree(name)).exists() && !holds(inTree(name), m_ours.pathOf(name)) &&
            !holds(inTree(name), m_theirs.pathOf(name)))
            edited.insert(name);
    }
    MergeResult result = m_merge.write(options);
    std::vector<std::string> staged{"update-index", "--add", "--remove", "--"};
    for (const std::string& name : names) {
        const std::string merged = m_ours.pathOf(name);
        if (edited.contains(name) && !holds(inTree(name), merged)) {
            keepAsOriginal(inTree(name));
            result.notes.push_back(
                concat("What ", printable(name), " held is kept beside it, as .orig."));
        }
        if (FileStamp::of(merged).exists())
            replaceFile(inTree(name), readFile(merged).view);
        else
            QFile::remove(QString::fromStdString(inTree(name)));
        staged.push_back(name);
    }
    runGit(m_folder, staged);
    return result;
}

} // namespace setpiece
