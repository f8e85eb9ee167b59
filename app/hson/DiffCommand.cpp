#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/compare/Wording.h"
#include "core/versions/LevelCopy.h"

namespace setpiece::cli {
namespace {

class ChangePrinter {
public:
    ChangePrinter(const Level& before, const Level& after) : m_before(before), m_after(after) {}

    void addLayer(const LayerChange& change) {
        const std::string_view name = change.after == noLayer ? m_before.layer(change.before).name()
                                                              : m_after.layer(change.after).name();
        if (change.isRenamed)
            addValue(entry(Fate::Changed, name), "layer",
                     Value::string(m_before.layer(change.before).name()), Value::string(name));
        for (const ValueChange& value : change.values)
            addValue(entry(Fate::Changed, name), joinPath(value.path), value.before, value.after);
        // Otherwise its objects speak for it.
        if (change.objects.empty() && change.fate() != Fate::Changed)
            addMember({std::string(name), change.fate()});
        for (const ObjectChange& object : change.objects)
            addObject(object, name);
    }

    void addMember(const MemberChange& change) { array.add(entry(change.fate, change.name)); }

    ArrayPrinter array;

private:
    using Fate = ObjectChange::Fate;

    static Value entry(Fate fate, std::string_view layer) {
        Value entry = Value::object();
        entry.add("change", Value::string(wordFor(fate)));
        entry.add("layer", Value::string(layer));
        for (const char* key : {"id", "name", "type", "path", "before", "after"})
            entry.add(key, {});
        return entry;
    }

    void addObject(const ObjectChange& change, std::string_view layer) {
        const Level& level = change.after == noObject ? m_before : m_after;
        const ObjectId id = change.after == noObject ? change.before : change.after;
        const SyntaxTree tree = level.record(id).parse();
        Value object = entry(change.fate(), layer);
        if (const Node own = tree.root().find("id"))
            object.set("id", own.toValue());
        if (!level.name(id).empty())
            object.set("name", Value::string(level.name(id)));
        if (!level.type(id).empty())
            object.set("type", Value::string(level.type(id)));
        if (change.fate() != Fate::Changed) {
            object.set(change.after == noObject ? "before" : "after", tree.toValue());
            array.add(object);
        }
        if (change.changesLayer)
            addValue(object, "layer",
                     Value::string(m_before.layer(m_before.object(change.before).layer).name()),
                     Value::string(layer));
        for (const ValueChange& value : change.values)
            addValue(object, joinPath(value.path), value.before, value.after);
    }

    void addValue(Value entry, const std::string& path, const std::optional<Value>& before,
                  const std::optional<Value>& after) {
        entry.set("path", Value::string(path));
        entry.set("before", before.value_or(Value()));
        entry.set("after", after.value_or(Value()));
        array.add(entry);
    }

    const Level& m_before;
    const Level& m_after;
};

} // namespace

void diff(const Call& call) {
    const Preferences preferences = preferencesOf(call);
    const LevelCopy& after = keptToTheEnd(LevelCopy::read(call.arguments[1], preferences));
    const LevelCopy& before = keptToTheEnd(
        LevelCopy::read(call.arguments[0], preferencesLike(after.level(), preferences)));
    const bool areWhole = before.isWhole() && after.isWhole();
    const Comparison comparison(before.sharedLevel(), after.level(),
                                areWhole ? Extent::WholeLevel : Extent::SharedLayers);
    if (before.isWhole() != after.isWhole() && !comparison.sharesALayer())
        throw Error::inFile(call.arguments[before.isWhole() ? 0 : 1],
                            "None of its layers is a version of the other file.");
    const std::vector<MemberChange> members = changedMembers(before, after);
    warn(before.warnings);
    warn(after.warnings);
    for (const std::string& note : comparison.notes())
        tell({}, {}, Severity::Note, note);

    const bool differ = !comparison.layers().empty() || !members.empty();
    if (call.has("--json")) {
        ChangePrinter printer(before.level(), after.level());
        for (const LayerChange& layer : comparison.layers())
            printer.addLayer(layer);
        for (const MemberChange& member : members)
            printer.addMember(member);
        printer.array.finish();
    } else if (differ) {
        write(stdout, concat(summaryOf(comparison, after.level()), summaryOf(members),
                             totalsOf(comparison), ".\n"));
    }
    if (differ && call.has("--exit-code"))
        markFailed();
}

} // namespace setpiece::cli
