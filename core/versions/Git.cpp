#include "core/versions/Git.h"

#include "core/document/Companion.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/archive/ArFiles.h"
#include "core/text/SystemError.h"

#include <QProcess>
#include <QStandardPaths>

#include <map>

namespace setpiece {
namespace {

struct GitEntry {
    std::string name;
    /// The last field before the name: in the index, its stage.
    std::string stage;
    bool isFile;
};

/// Of `ls-tree -z` or `ls-files -s -z`, without those in subfolders.
std::vector<GitEntry> entriesIn(std::string_view listing) {
    std::vector<GitEntry> entries;
    for (std::size_t end = 0; (end = listing.find('\0')) != std::string_view::npos;
         listing.remove_prefix(end + 1)) {
        const std::string_view facts = listing.substr(0, listing.find('\t'));
        const std::string_view name = listing.substr(facts.size() + 1, end - facts.size() - 1);
        if (name.find_first_of("/\\") == std::string_view::npos)
            entries.push_back({std::string(name), std::string(facts.substr(facts.rfind(' ') + 1)),
                               facts.starts_with("100")});
    }
    return entries;
}

std::string withoutLineEnd(std::string text) {
    text.erase(text.find_last_not_of("\r\n") + 1);
    return text;
}

/// Git runs a driver through `sh`, on Windows too.
std::string quotedForShell(const std::string& word) {
    return concat('\'', QString::fromStdString(word).replace("'", "'\\''").toStdString(), '\'');
}

bool addAttributes(const std::string& path) {
    std::string text(FileStamp::of(path).exists() ? readFile(path).view : "");
    const std::string_view newline = text.find("\r\n") == std::string::npos ? "\n" : "\r\n";
    QStringList lines = QString::fromStdString(text).split('\n');
    for (QString& line : lines)
        line = line.simplified();
    std::vector<std::string> endings{".hson", ".hjson"};
    for (const GameFormat* format : gameFormats())
        endings.emplace_back(format->extension());
    endings.insert(endings.end(),
                   {".pac", ".ar", ".ar.[0-9][0-9]", ".arl", std::string(Companion::extension)});
    const std::size_t oldSize = text.size();
    for (const std::string& ending : endings) {
        const std::string line = concat('*', ending, " diff=hson merge=hson");
        if (!lines.contains(QString::fromStdString(line)))
            text += concat(text.empty() || text.ends_with('\n') ? "" : newline, line, newline);
    }
    if (text.size() > oldSize)
        replaceFile(path, text);
    return text.size() > oldSize;
}

} // namespace

bool isInRepository(const std::string& path) {
    for (std::string folder = absolutePath(path); !folder.empty(); folder = parentOf(folder)) {
        if (const std::string marker = folder + "/.git";
            isFolder(marker) || FileStamp::of(marker).exists())
            return true;
    }
    return false;
}

std::string runGit(const std::string& folder, const std::vector<std::string>& arguments) {
    // By its whole path, or Windows would take a git.exe that came with a mod.
    const QString program = QStandardPaths::findExecutable("git");
    if (program.isEmpty())
        throw Error("The program git is not installed, or not on the PATH.");
    // A repository that came with a download may name a program as its file monitor.
    QStringList words{"-c", "core.fsmonitor=", "--literal-pathspecs"};
    for (const std::string& argument : arguments)
        words << QString::fromStdString(argument);
    QProcess git;
    git.setWorkingDirectory(QString::fromStdString(folder));
    git.start(program, words, QProcess::ReadOnly);
    constexpr int patience = 120'000;
    if (!git.waitForFinished(patience))
        throw Error(cannot("run git", git.errorString()));
    if (git.exitStatus() != QProcess::NormalExit || git.exitCode() != 0)
        throw Error(concat("git says: ",
                           printable(withoutLineEnd(git.readAllStandardError().toStdString()))));
    return git.readAllStandardOutput().toStdString();
}

std::vector<std::string> setUpGit(const std::string& folder, const std::string& program) {
    if (!isInRepository(folder))
        throw Error("This folder is in no git repository. Run \"git init\" first.");
    const std::string top = withoutLineEnd(runGit(folder, {"rev-parse", "--show-toplevel"}));
    const std::string call = quotedForShell(program);
    const std::string callInMerge = QString::fromStdString(call).replace("%", "%%").toStdString();
    const std::string settings = '\0' + runGit(folder, {"config", "--local", "--list", "-z"});
    std::vector<std::string> changed;
    for (const auto& [key, value] : std::map<std::string, std::string>{
             {"diff.hson.command", call + " git-diff --"},
             {"diff.hson.textconv", call + " git-text --"},
             {"diff.hson.xfuncname", "^[^ ].*$"},
             {"merge.hson.name", "Setpiece: merges levels by object"},
             {"merge.hson.driver", callInMerge + " merge --git-path %P -- %O %A %B"}}) {
        if (settings.find(concat('\0', key, '\n', value, '\0')) != std::string::npos)
            continue;
        runGit(folder, {"config", "--local", "--replace-all", key, value});
        changed = {".git/config"};
    }
    if (addAttributes(top + "/.gitattributes"))
        changed.emplace_back(".gitattributes");
    return changed;
}

bool belongsWith(std::string_view file, const std::string& container) {
    if (hasExtension(file, Companion::extension))
        file.remove_suffix(Companion::extension.size());
    const std::optional<ArPath> part = ArPath::of(file);
    const std::optional<ArPath> whole = ArPath::of(container);
    return part && whole ? folded(part->unsplit) == folded(whole->unsplit) : file == container;
}

Checkout::Checkout(const std::string& folder, const std::string& revision,
                   const std::function<bool(const std::string&)>& isWanted) {
    if (!m_folder.isValid())
        throw Error("Cannot make a temporary folder.");
    const bool isStage = revision.starts_with(':');
    for (const GitEntry& entry : entriesIn(isStage ? runGit(folder, {"ls-files", "-s", "-z"})
                                                   : runGit(folder, {"ls-tree", "-z", revision}))) {
        const std::string version = isStage ? ':' + entry.stage : revision;
        if (!entry.isFile || (version != revision && version != ":0") || !isWanted(entry.name))
            continue;
        replaceFile(pathOf(entry.name),
                    runGit(folder, {"cat-file", "--filters", concat(version, ":./", entry.name)}));
        m_names.push_back(entry.name);
    }
}

std::string Checkout::pathOf(std::string_view name) const {
    return concat(m_folder.path().toStdString(), '/', name);
}

std::vector<std::string> unmergedIn(const std::string& folder) {
    std::vector<std::string> names;
    for (const GitEntry& entry : entriesIn(runGit(folder, {"ls-files", "-u", "-z"}))) {
        if (names.empty() || names.back() != entry.name)
            names.push_back(entry.name);
    }
    return names;
}

} // namespace setpiece
