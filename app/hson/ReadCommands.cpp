#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/model/EffectiveValues.h"
#include "core/model/Query.h"
#include "core/storage/mods/Mod.h"

namespace setpiece::cli {
namespace {

TextPosition positionOf(const Document& document, const Problem& problem) {
    return document.locate(problem.layer, problem.object, problem.path, problem.offset);
}

Value asJson(const std::string& file, TextPosition position, Severity severity,
             std::string_view code, std::string_view message) {
    Value entry = Value::object();
    entry.add("file", Value::string(file));
    entry.add("line", Value::integer(std::max(position.line, 1U)));
    entry.add("column", Value::integer(std::max(position.column, 1U)));
    entry.add("severity", Value::string(nameOf(severity)));
    entry.add("code", Value::string(code));
    entry.add("message", Value::string(message));
    return entry;
}

/// Each folder or archive is a level of its own, as is each of a mod; loose files together are one
/// more.
std::vector<std::vector<std::string>> levelsIn(const std::vector<std::string>& paths) {
    std::vector<std::vector<std::string>> levels(1);
    for (const std::string& path : paths) {
        const std::optional<Mod> mod = hasLayers(path) ? std::nullopt : Mod::at(path);
        const std::vector<StageFile> stages = mod ? mod->levels() : std::vector<StageFile>();
        for (const StageFile& stage : stages)
            levels.push_back(stage.paths());
        if (stages.empty())
            (isFolder(path) || ArchiveStore::isArchive(path) ? levels.emplace_back()
                                                             : levels.front())
                .push_back(path);
    }
    return levels;
}

} // namespace

void print(const Call& call) {
    const std::string syntax = call.value("--to");
    if (syntax != "json" && syntax != "hjson")
        throw UsageError("--to must be given, as json or hjson.");
    write(stdout, writeDocument(parseFile(call.arguments[0]).toValue(),
                                syntax == "json" ? TextStyle() : TextStyle::hjson()));
}

void check(const Call& call) {
    Document& document = keptToTheEnd(Document());
    const Level& level = document.level();
    const Preferences preferences = preferencesOf(call);
    const bool json = call.has("--json");
    ArrayPrinter array;
    const auto list = [&](const std::string& file, TextPosition position, Severity severity,
                          std::string_view code, std::string_view message) {
        if (severity == Severity::Error)
            markFailed();
        if (json)
            array.add(asJson(file, position, severity, code, message));
        else
            tell(file, position, severity, concat(message, " [", code, ']'), stdout);
    };
    for (const std::vector<std::string>& paths : levelsIn(call.arguments)) {
        Document::Opening loaded;
        document = Document();
        try {
            loaded = document.open(LayerPlaces::of(paths), preferences);
        } catch (const Error& error) {
            loaded.errors.push_back(error);
        }
        for (const Error& error : loaded.errors) {
            const bool isSyntax = error.position.line > 0 && !gameFormatOf(error.file);
            list(error.file, error.position, Severity::Error, isSyntax ? "syntax" : "unreadable",
                 error.what());
            if (!json && !error.excerpt.empty())
                write(stdout, error.excerpt + '\n');
        }
        for (const Error& warning : loaded.warnings)
            list(warning.file, {}, Severity::Warning, "import", warning.what());
        for (const Error& warning : loadWarnings(document))
            list(warning.file, {}, Severity::Warning, "not-loaded", warning.what());
        tellWhatWasFound(document, preferences);
        Checker checker;
        checker.checkAll(level, loaded.types);
        if (level.objectCount() > 0)
            useGroundOf(call, paths[0], level, checker);
        for (const Problem* problem : checker.problems(level))
            list(level.layer(problem->layer).origin(), positionOf(document, *problem),
                 problem->rule->severity, problem->rule->code, messageOf(level, *problem));
    }
    if (json)
        array.finish();
}

void resolve(const Call& call) {
    const Document& document = openLevel(LayerPlaces::of(call.arguments), preferencesOf(call));
    const Level& level = document.level();
    Checker checker;
    checker.checkAll(level, nullptr);
    for (const Problem* problem : checker.problems(level)) {
        if (problem->rule->severity == Severity::Error)
            tell(level.layer(problem->layer).origin(), positionOf(document, *problem),
                 Severity::Error, problem->message);
    }
    if (level.openLayers().empty())
        return;
    EffectiveValues values(level);
    ArrayPrinter array;
    for (const ObjectId id : level.allObjects()) {
        Value world = Value::array();
        for (int i = 0; i < 16; ++i) {
            const double number = level.world(id)[i / 4][i % 4];
            world.add({}, std::isfinite(number) ? Value::number(number + 0.0) : Value());
        }
        Value entry = Value::object();
        entry.add("file", Value::string(level.layer(level.object(id).layer).origin()));
        entry.add("object", values.value(id));
        entry.add("world", std::move(world));
        array.add(entry);
    }
    array.finish();
}

void find(const Call& call) {
    std::string query;
    for (const std::string& word : std::span(call.arguments).subspan(1))
        query += word + ' ';
    if (const std::string reason = whyNotAQuery(query); !reason.empty())
        throw UsageError(reason);
    const Document& document =
        openLevel(LayerPlaces::of({{call.arguments[0]}}), preferencesOf(call));
    const Level& level = document.level();
    for (const ObjectId id : findObjects(level, query)) {
        const LayerId layer = level.object(id).layer;
        const TextPosition position = document.locate(layer, id, {});
        const Uuid& uuid = level.record(id).id;
        write(stdout,
              concat(printable(level.layer(layer).origin()), ':', std::max(position.line, 1U), ':',
                     std::max(position.column, 1U), ":\t", printable(level.name(id)), '\t',
                     printable(level.type(id)), '\t',
                     uuid.isNull() ? "" : uuid.toString(level.frameOf(id).style.upperCaseIds),
                     '\n'));
    }
}

void levels(const Call& call) {
    const std::optional<Mod> mod = Mod::at(call.arguments[0]);
    if (!mod)
        throw Error::inFile(call.arguments[0], "This is no mod: a mod is a folder with a mod.ini.");
    const std::vector<StageFile> found = mod->levels();
    for (const StageFile& level : found) {
        if (level.fault.empty())
            write(stdout, concat(printable(mod->relative(level.path)), '\t', level.game->name,
                                 level.whyInactive.empty() ? "\tactive\n" : "\tinactive\n"));
        else
            complain(Error::inFile(level.path, level.fault));
    }
    if (found.empty())
        tell(call.arguments[0], {}, Severity::Note, "The mod has no levels.");
}

} // namespace setpiece::cli
