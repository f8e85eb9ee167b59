#pragma once

#include "core/model/Level.h"

namespace setpiece {

class GroundIndex;
class Inspection;
class PathIndex;
class Template;
class Transaction;
struct Problem;

enum class Severity { Error, Warning, Note };
std::string_view nameOf(Severity severity);

/// One kind of problem. The code is stable: scripts rely on it.
struct Rule {
    std::string_view code;
    Severity severity;
    /// Called for every object. It should parse only when the Record gives it a reason to.
    void (*checkObject)(Inspection&) = nullptr;
    /// Called for every layer's root.
    void (*checkLayer)(Inspection&) = nullptr;
    /// Empty if there is no obvious fix.
    std::string_view fixName = {};
    /// Gets all of the rule's problems at once, so that mending many need not be quadratic.
    void (*fix)(Transaction&, std::span<const Problem>) = nullptr;
};

struct Problem {
    const Rule* rule;
    LayerId layer;
    /// `noObject` for a problem of the layer.
    ObjectId object;
    ValuePath path;
    /// Into the object's body, or the layer's frame.
    std::uint32_t offset;
    std::string message;
    bool fixable;
    /// Where, in the same text, what it is about first stands.
    std::optional<std::uint32_t> first;
    /// Where the fix of a problem with the ground puts the object.
    Vec3 landing{0};

    bool operator==(const Problem&) const = default;
};

/// Its message, with the line that `first` is on now.
std::string messageOf(const Level& level, const Problem& problem);

/// What a rule sees of one object, or of one layer's root.
class Inspection {
public:
    const Level& level;
    const Template* types;
    LayerId layer;
    ObjectId id;
    /// An earlier object that this one is identical to.
    ObjectId twin;
    std::vector<Problem>& problems;
    const Rule* rule = nullptr;
    SyntaxTree parsed = {};
    /// Judge the layer as plain HSON whatever its name.
    bool strict = false;
    /// Null where paths are not checked.
    const PathIndex* paths = nullptr;
    /// Null where there is no scenery.
    const GroundIndex* ground = nullptr;

    [[nodiscard]] const Record& record() const { return level.record(id); }
    /// The object or the layer's root, parsed on first use.
    Node root();
    [[nodiscard]] Oddities oddities();
    /// Whether the file claims to be plain HSON, which other tools will try to read.
    [[nodiscard]] bool isForOtherTools() const;

    /// Runs the rule's check of an object or of a layer, whichever this is, if it has one.
    void run(const Rule& next);
    Problem& report(const ValuePath& path, const std::string& message);
    Problem& report(Node where, const ValuePath& path, const std::string& message);
    void walk(const std::function<void(Node, const ValuePath&)>& visit);
};

std::span<const Rule> structureRules();
std::span<const Rule> bareTextRules();
std::span<const Rule> referenceRules();
std::span<const Rule> pathRules();
std::span<const Rule> groundRules();
std::span<const Rule> compatibilityRules();
std::span<const Rule> templateRules();
std::span<const Rule> mediumRules();
const std::vector<const Rule*>& allRules();
/// `code` must be that of a rule.
const Rule& ruleNamed(std::string_view code);

/// Applies the fixes of those that have one, as one edit.
void fixProblems(Transaction& edit, std::span<const Problem> problems);

} // namespace setpiece
