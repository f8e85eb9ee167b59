#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/versions/Drivers.h"
#include "core/versions/Git.h"

#include <QCoreApplication>

namespace setpiece::cli {
namespace {

std::string pathOfThisProgram() {
    int count = 1;
    std::string name = "hson";
    char* words = name.data();
    const QCoreApplication application(count, &words);
    return QCoreApplication::applicationFilePath().toStdString();
}

} // namespace

void gitSetup(const Call& /*call*/) {
    const std::vector<std::string> changed = setUpGit(".", pathOfThisProgram());
    for (const std::string& file : changed)
        write(stdout, concat("Set up ", file, ".\n"));
    write(stdout,
          changed.empty()
              ? "This repository is set up already.\n"
              : "Commit .gitattributes, and run \"hson git-setup\" once in every other clone.\n");
}

void gitDiff(const Call& call) {
    const std::vector<std::string>& words = call.arguments;
    constexpr std::size_t before = 1, after = 4, newName = 7;
    if (words.size() <= after)
        write(stdout, concat("* Unmerged path ", printable(words[0]), '\n'));
    else
        write(stdout, concat("diff --hson a/", printable(words[0]), " b/",
                             printable(words.size() > newName ? words[newName] : words[0]), '\n',
                             describeChange(words[before], words[after])));
}

void gitText(const Call& call) {
    write(stdout, describeFile(call.arguments[0]));
}

} // namespace setpiece::cli
