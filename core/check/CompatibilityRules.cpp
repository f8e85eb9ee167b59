#include "core/check/Fixes.h"
#include "core/edit/Structure.h"
#include "core/text/Number.h"

// What is fine here, but refused by HedgeLib or libHSON, which carry a level into the game.
namespace setpiece {
namespace {

/// Where a layer first uses Hjson syntax.
std::pair<ObjectId, HjsonUse> firstHjsonUse(const Level& level, const Layer& layer) {
    const Frame& frame = *layer.frame;
    const auto listOffset = static_cast<std::uint32_t>(frame.listOffset());
    if (frame.tree.hjson.what && frame.tree.hjson.offset < listOffset)
        return {noObject, frame.tree.hjson};
    if (!commentsIn(frame.opening).empty())
        return {noObject, {listOffset - 1, "a comment"}};
    for (std::size_t row = 0; row < layer.objects.size(); ++row) {
        const ObjectId id = layer.objects[row];
        const Record& record = level.record(id);
        const Item& item = record.item;
        const auto end = static_cast<std::uint32_t>(item.body.size());
        const bool last = row + 1 == layer.objects.size();
        const Item* next = last ? nullptr : &level.record(layer.objects[row + 1]).item;
        if (item.leadHasComment)
            return {id, {0, "a comment"}};
        if (record.hjson.what)
            return {id, record.hjson};
        if (item.trail.size() > 1 && !commentsIn(item.trail).empty())
            return {id, {end, "a comment"}};
        if (takesComma(item, next, frame.list) == last)
            return {id, {end, last ? "a trailing comma" : "a missing comma"}};
    }
    if (!commentsIn(frame.closing).empty())
        return {noObject, {listOffset, "a comment"}};
    return {noObject, frame.tree.hjson};
}

void hjsonSyntax(Inspection& in) {
    if (!in.isForOtherTools())
        return;
    const auto [object, use] = firstHjsonUse(in.level, in.level.layer(in.layer));
    if (!use.what)
        return;
    Problem& problem = in.report(
        {}, concat("The file uses Hjson syntax, first ", use.what,
                   ". HedgeLib and libHSON read only strict JSON: export a strict copy for them."));
    problem.object = object;
    problem.offset = use.offset;
}

void notPlainUtf8(Inspection& in) {
    const Encoding encoding = in.level.layer(in.layer).frame->encoding;
    if (encoding != Encoding::Utf8 && in.isForOtherTools())
        in.report({}, concat("The file ",
                             encoding == Encoding::Utf8WithMark ? "starts with a byte-order mark"
                                                                : "is UTF-16",
                             ", which HedgeLib and libHSON refuse."));
}

void useUtf8(Transaction& edit, const Problem& problem) {
    auto frame = std::make_shared<Frame>(edit.frame(problem.layer));
    frame->encoding = Encoding::Utf8;
    edit.replaceFrame(problem.layer, frame);
}

void decimalVersion(Inspection& in) {
    const Node version = in.root().find("version");
    if (version.asDouble() == 1 && !isIntegerSpelling(version.source()) && in.isForOtherTools())
        in.report({"version"}, concat("HedgeLib and libHSON refuse the version when it is written ",
                                      version.source(), '.'));
}

void nullValue(Inspection& in) {
    if (!in.oddities().null || !in.isForOtherTools())
        return;
    in.walk([&](Node value, const ValuePath& path) {
        if (value.is(Kind::Null))
            in.report(
                value, path,
                concat(mention(joinPath(path)), " is null, which HedgeLib and libHSON refuse."));
    });
}

void nullParent(Inspection& in) {
    const Record& record = in.record();
    if (!record.has(Property::ParentId) || !record.parentId.isNull() ||
        record.isMalformed(Property::ParentId) || !in.isForOtherTools())
        return;
    in.report({"parentId"}, "Its parentId is all zeros, which libHSON refuses.").fixable =
        !sourceGivesParent(in.level, in.id);
}

constexpr std::array compatibilityTable{
    Rule{"hjson-syntax", Severity::Warning, nullptr, hjsonSyntax},
    Rule{"not-plain-utf8", Severity::Warning, nullptr, notPlainUtf8, "Save as plain UTF-8",
         each<useUtf8>},
    Rule{"decimal-version", Severity::Warning, nullptr, decimalVersion, "Write 1",
         each<setVersionOne>},
    Rule{"null-value", Severity::Warning, nullValue, nullValue},
    Rule{"null-parent", Severity::Warning, nullParent, nullptr, "Remove parentId",
         each<removeCulprit>},
};

} // namespace

std::span<const Rule> compatibilityRules() {
    return compatibilityTable;
}

} // namespace setpiece
