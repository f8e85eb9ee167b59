#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/storage/UserFolders.h"

#include <QCoreApplication>

using namespace setpiece;
using namespace setpiece::cli;

namespace {

std::vector<Command> commands() {
    const Option types{"--template", "T",
                       "The game's type template. For a game file, the best fit if not given."};
    const Option layout{"--layout", "pc|packed",
                        "Of .gedit files: PC and Xbox, or Switch and PlayStation. Found when "
                        "reading, pc when converting."};
    const Option game{"--game", "FOLDER", "The game's own folder, for what the mod does not ship."};
    return {
        {"print",
         {"FILE"},
         "Print any Hjson or JSON text in either syntax.",
         "Comments are not printed.",
         {{"--to", "json|hjson", "The syntax to print.", true}},
         {"hson print stage.hjson --to json", "cat stage.hson | hson print - --to hjson"},
         print},
        {"check",
         {"PATH..."},
         "List every problem. Exits with 1 if any is an error.",
         "Each folder is checked as one level, and all loose files as another.",
         {types,
          layout,
          {"--ground", "", "Also look for buried and floating objects, on the level's own stage."},
          {"--terrain", "STAGE", "The same, on this stage's folder, layout or mesh."},
          game,
          {"--json", "", "Print an array of {file, line, column, severity, code, message}."}},
         {"hson check w1r03_gedit", "hson check stage.hson --template frontiers.json --json"},
         check},
        {"resolve",
         {"PATH"},
         "Print every object with inheritance applied, and its world matrix.",
         "A JSON array of {file, object, world}. The matrix is 16 numbers, column-major.",
         {types, layout},
         {"hson resolve stage.hson"},
         resolve},
        {"get",
         {"FILE", "OBJECT", "VALUE_PATH"},
         "Print one effective value as JSON.",
         "OBJECT is an id or a unique name.",
         {types, layout},
         {"hson get stage.hson Spring1 position/1",
          "hson get stage.hson Spring1 parameters/firstSpeed"},
         get},
        {"set",
         {"FILE", "OBJECT", "VALUE_PATH", "VALUE"},
         "Set one value, and leave every other byte as it is.",
         "OBJECT is an id or a unique name. VALUE is in Hjson syntax. FILE may be a game file.",
         {types, layout, {"-o", "OUT", "Write there, and not over FILE."}},
         {"hson set stage.hson Spring1 parameters/firstSpeed 40",
          "hson set stage.hson Spring1 position '[1, 2, -3.5]' -o moved.hson",
          "hson set area.gedit Ring3 position/1 12.5"},
         set},
        {"find",
         {"PATH", "QUERY..."},
         "Print the place, name, type and id of each object that matches.",
         "Terms: a word, type:, name:, id:, layer:, is:, or a key with : = != < <= > >=. A leading "
         "- negates.",
         {types, layout},
         {"hson find w1r03_gedit 'type:Spring firstSpeed>20 layer:action'"},
         find},
        {"convert",
         {"IN", "OUT"},
         "Convert a file, a folder or an archive: .hson, .hjson, .gedit, .set.xml, .orc, .set.",
         "The extensions choose the formats. A failed conversion leaves the old output whole.",
         {types,
          layout,
          {"--strict", "", "Write the HSON that HedgeLib and libHSON accept."},
          {"--to", "EXTENSION", "The format to write, when IN is a folder or OUT is -."}},
         {"hson convert stage.hjson stage.hson",
          "hson convert stage.hson stage.gedit --template frontiers.json",
          "hson convert layers out --to gedit --template frontiers.json",
          "hson convert w1r03_gedit.pac layers --to hson", "hson convert layers w1r03_gedit.pac"},
         convert},
        {"levels",
         {"MOD"},
         "List the levels of a mod.",
         "MOD is its folder or its mod.ini. Each line has the path from that folder, the game, and "
         "active or inactive, with tabs between.",
         {},
         {"hson levels mods/MyStage"},
         levels},
        {"diff",
         {"A", "B"},
         "Say what changed, by object, between two files, folders or archives.",
         "They may be of any formats. Layout, the order of keys and rounding are no changes.",
         {types,
          layout,
          {"--json", "", "Print an array of {change, layer, id, name, type, path, before, after}."},
          {"--exit-code", "", "Exit with 1 if they differ."}},
         {"hson diff game/w1r03_gedit.pac mod/w1r03_gedit.pac",
          "hson diff stage.hson stage.gedit --exit-code"},
         diff},
        {"merge",
         {"BASE", "OURS", "THEIRS"},
         "Bring the changes from BASE to THEIRS into OURS, value by value.",
         "Conflicts are listed and exit with 1. The result is still a level, with our side there.",
         {types,
          layout,
          {"-o", "OUT", "Write there, and not over OURS."},
          {"--prefer", "ours|theirs", "Settle every conflict so, and exit with 0."},
          {"--git-path", "PATH", "For git: the file that the three are versions of."}},
         {"hson merge game/w1r03_gedit.pac mine.pac other.pac -o both.pac",
          "hson merge old.hson mine.hson yours.hson --prefer theirs"},
         merge},
        {"git-setup",
         {},
         "Make git diff, git log -p and git merge understand levels, in this repository.",
         "It adds to .gitattributes and .git/config, and keeps all else in them.",
         {},
         {"hson git-setup"},
         gitSetup},
        {"git-diff",
         {"WORDS..."},
         "What git diff runs, after git-setup.",
         "WORDS are those that git gives an external diff program.",
         {},
         {"git diff"},
         gitDiff},
        {"git-text",
         {"FILE"},
         "What git log -p runs, after git-setup: every value on a line of its own.",
         "The file is read without its companion and its other splits.",
         {},
         {"hson git-text w1r03_gedit.pac"},
         gitText},
        {"ground",
         {"LEVEL"},
         "Print the height of the ground below each point on standard input.",
         "Each line of input is x y z. Each line of output is the height of the first surface "
         "straight below, or none. LEVEL is a layout in its mod, a stage's folder, or a mesh.",
         {{"--collision", "", "Use the collision, and not the visible terrain."}, game},
         {"echo 12 80 -4.5 | hson ground raw/gedit/w6d01_gedit.pac",
          "hson ground disk/bb/#ghz200.ar.00 --collision < points.txt"},
         ground},
    };
}

std::string overview() {
    std::string text = "Usage: hson COMMAND ARGUMENTS...\n\nReads, checks, edits and converts HSON "
                       "levels.\n\nCommands:\n";
    for (const Command& command : commands())
        text += concat("  ", command.name, std::string(10 - command.name.size(), ' '),
                       command.summary, '\n');
    return text +
           "\nPATH is a file, or a folder of layers. A game file is a layer too.\n"
           "An archive (.pac, .ar, .ar.00, .arl) is a level, and ARCHIVE/MEMBER one of its "
           "layers.\n"
           "- is standard input or output.\n"
           "Exit status: 0 done, 1 the input is wrong or the work failed, 2 the call is wrong.\n"
           "Run \"hson COMMAND --help\" for options and examples, or \"hson --version\".\n";
}

constexpr int wrongCall = 2;

/// Returns the exit status.
int run(std::vector<std::string> words) {
    if (words.empty()) {
        write(stderr, overview());
        return wrongCall;
    }
    if (words[0] == "help" && words.size() == 2)
        words = {words[1], "--help"};
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
        write(stdout, words[0] == "--version" ? "hson " SETPIECE_VERSION "\n" : overview());
        return 0;
    }
    std::string advice = "Run \"hson --help\" for the commands.\n";
    try {
        for (const Command& command : commands()) {
            if (command.name != words[0])
                continue;
            advice = concat("Usage: ", command.synopsis(), '\n');
            if (const std::optional<Call> call = command.parse(std::span(words).subspan(1)))
                command.run(*call);
            else
                write(stdout, command.help());
            return hasFailed() ? 1 : 0;
        }
        throw UsageError(concat("Unknown command ", mention(words[0]), '.'));
    } catch (const UsageError& error) {
        complain(Error(error.what()));
        write(stderr, advice);
        return wrongCall;
    } catch (const Error& error) {
        complain(error);
    } catch (const std::bad_alloc&) {
        complain(Error("There is not enough memory."));
    }
    return 1;
}

std::vector<std::string> wordsOf(int argc, char** argv) {
#ifdef Q_OS_WIN
    // Only Qt's list has the Unicode arguments there.
    const QCoreApplication application(argc, argv);
    std::vector<std::string> words;
    for (const QString& word : QCoreApplication::arguments().mid(1))
        words.push_back(word.toStdString());
    return words;
#else
    return {argv + 1, argv + argc};
#endif
}

} // namespace

int main(int argc, char** argv) {
    console::keepBytesAsTheyAre();
    useUserFolders();
    const int status = run(wordsOf(argc, argv));
    if (flushResults())
        return status;
    complain(Error("Cannot write to standard output."));
    return 1;
}
