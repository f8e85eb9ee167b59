#include "core/compare/Merger.h"
#include "core/compare/Projection.h"
#include "core/compare/Wording.h"
#include "core/edit/Restyle.h"
#include "core/model/Conventions.h"

#include <algorithm>

namespace setpiece {
namespace {

std::vector<std::string_view> commentsWithin(const Record& record) {
    std::vector<std::string_view> comments;
    if (!record.hjson.what)
        return comments;
    const std::string_view body = record.item.body;
    std::size_t passed = 0;
    const auto pass = [&](std::size_t begin, std::size_t end) {
        std::ranges::copy(commentsIn(body.substr(passed, begin - passed)),
                          std::back_inserter(comments));
        passed = end;
    };
    const SyntaxTree tree = record.parse();
    for (const Token& token : tree.tokens) {
        if (token.keyEnd > token.keyBegin)
            pass(token.keyBegin, token.keyEnd);
        if (token.kind < Kind::Array)
            pass(token.begin, token.end);
    }
    pass(body.size(), 0);
    return comments;
}

RecordPtr withSurroundingsOf(const Record& body, const Record& surroundings) {
    auto record = std::make_shared<Record>(body);
    record->item = surroundings.item;
    record->item.body = body.item.body;
    record->item.quoteless = body.item.quoteless;
    record->triviaOwner =
        surroundings.triviaOwner ? surroundings.triviaOwner : surroundings.bodyOwner;
    return record;
}

/// Takes back each link in `value` that `isLost`, to what `before` has in its place.
void withdrawLinks(Value& value, const Value* before,
                   const std::function<bool(const Value&)>& isLost) {
    const bool keepsLength = before && before->children().size() == value.children().size();
    if (value.is(Kind::Array) && !keepsLength && value.key() != undecodedKey)
        std::erase_if(value.children(), isLost);
    for (std::size_t i = 0; i < value.children().size(); ++i) {
        Value& child = value.children()[i];
        const Value* old =
            !before ? nullptr
                    : before->find(value.is(Kind::Array) ? std::to_string(i) : child.key());
        if (isLost(child))
            child.assign(old && idIn(*old) ? *old : Value::string(Uuid().toString()));
        else
            withdrawLinks(child, old, isLost);
    }
}

} // namespace

RecordPtr Merger::theirRecordIn(const Trio& trio, const LayerTrio& layer) const {
    RecordPtr own = theirRecord(trio);
    if (layer.sharesStyle)
        return own;
    const bool staysStrict = isStrict(level(Ours).layer(layer.result)) && !hasComments(*own);
    return restyled(*own, level(Theirs).frameOf(trio.in[Theirs]), m_edit.frame(layer.result),
                    staysStrict ? Comments::Drop : Comments::Keep);
}

bool Merger::mergeObject(Trio& trio) {
    const Role only = trio.has(Ours) ? Ours : Theirs;
    bool isSettled = true;
    if (trio.has(Ours) && trio.has(Theirs)) {
        const RecordPtr start = startingText(trio);
        if (start.get() != &m_edit.record(trio.result))
            m_edit.replace(trio.result, start);
        // Most objects are one side's text as it is, and need no parsing.
        const auto reads = [&](Role role, const Record& text) {
            return trio.has(role) && record(trio, role).item.body == text.item.body;
        };
        const Role author = reads(Base, record(trio, Theirs)) ? Ours : Theirs;
        isSettled = reads(Base, record(trio, opposite(author))) && reads(author, *start) &&
                    !needsRespelling(trio, author);
    } else {
        isSettled = !needsRespelling(trio, only);
    }
    if (!isSettled) {
        Value merged =
            trio.has(Ours) && trio.has(Theirs) ? mergedValue(trio) : livingValueOf(trio, only);
        const Record& now = m_edit.record(trio.result);
        const Frame& frame = m_edit.frame(m_layers[trio.layer].result);
        if (!merged.is(Kind::Object) || now.oddities.notAnObject) {
            if (merged != now.parse().toValue())
                m_edit.replace(trio.result, frame.newRecord(merged));
            return false;
        }
        if (now.id == trio.id)
            takeMember(merged, now.parse().toValue(), "id");
        else if (trio.id.isNull())
            merged.remove("id");
        else
            merged.set("id", Value::string(trio.id.toString(frame.style.upperCaseIds)));
        m_edit.edit(trio.result, [&](TextEditor& text) { editInto(text, merged); });
    }
    if (!trio.has(Ours))
        return false;
    const Record& now = m_edit.record(trio.result);
    return now.parentId != record(trio, Ours).parentId ||
           now.instanceOf != record(trio, Ours).instanceOf;
}

/// Whether the side's text has an id in it that will not do in the result.
bool Merger::needsRespelling(const Trio& trio, Role side) {
    const Record& own = record(trio, side);
    bool isNeeded = own.id != trio.id;
    if (const Renaming& renaming = m_versions[side].renaming; !renaming.empty())
        forEachNamedId(own, [&](const Uuid& id) {
            const Trio* target = targetOf(trio, side, id);
            isNeeded |= target && renaming.contains(target->in[side]);
        });
    return isNeeded || std::ranges::any_of(newTargets(trio, side), &Trio::isDead);
}

/// Our text, but for the parts that only they have written in.
RecordPtr Merger::startingText(const Trio& trio) {
    const LayerTrio& layer = m_layers[trio.layer];
    const RecordPtr& ours = level(Ours).object(trio.in[Ours]).record;
    const RecordPtr their = theirRecord(trio);
    const Record& theirs = *their;
    const Record& base = trio.has(Base) ? record(trio, Base) : *ours;
    const bool isUntouched = trio.has(Base) && ours->item.body == base.item.body;
    const auto isSameAround = [](const Record& a, const Record& b) {
        return (a.item.lead == b.item.lead && a.item.trail == b.item.trail);
    };
    if (layerOf(trio, Ours) != trio.layer)
        return isUntouched && isSameAround(*ours, base)
                   ? theirRecordIn(trio, layer)
                   : restyled(*ours, level(Ours).frameOf(trio.in[Ours]), m_edit.frame(layer.result),
                              Comments::Keep);
    if (!layer.sharesStyle || layerOf(trio, Theirs) != trio.layer ||
        (theirs.item.body == base.item.body && isSameAround(theirs, base)))
        return ours;
    if (layer.follows)
        return their;
    RecordPtr text = ours;
    if (theirs.item.body != base.item.body &&
        (isUntouched || (commentsWithin(theirs).size() >= commentsWithin(base).size() &&
                         commentsWithin(theirs) != commentsWithin(base) &&
                         commentsWithin(*ours) == commentsWithin(base))))
        text = withSurroundingsOf(theirs, *ours);
    const auto isOnlyTheirs = [&](std::string_view Item::*part) {
        return commentsIn(theirs.item.*part) != commentsIn(base.item.*part) &&
               commentsIn(ours->item.*part) == commentsIn(base.item.*part);
    };
    std::string lead(isOnlyTheirs(&Item::lead) ? theirs.item.lead : ours->item.lead);
    const std::vector<std::string_view> known = commentsIn(lead);
    const std::vector<std::string_view> old = commentsIn(base.item.lead);
    std::string added;
    for (const std::string_view comment : commentsIn(theirs.item.lead)) {
        if (std::ranges::count(known, comment) + std::ranges::count(old, comment) == 0)
            added += concat(m_edit.frame(layer.result).list.lineBreak, comment);
    }
    if (!added.empty())
        lead = added + onNewLine(lead, m_edit.frame(layer.result).list);
    if (isOnlyTheirs(&Item::trail))
        return withSurroundingsOf(*text, *theirs.withTrivia(lead, theirs.item.trail));
    return lead == ours->item.lead ? text : text->withTrivia(lead, ours->item.trail);
}

/// The side's values, without the references that it added to what stays deleted.
Value Merger::livingValueOf(const Trio& trio, Role side) {
    std::vector<Trio*> lost = newTargets(trio, side);
    std::erase_if(lost, [](const Trio* target) { return !target->isDead; });
    Value object = valueOf(trio, side);
    if (lost.empty())
        return object;
    const auto isLost = [&](const Value& value) {
        const std::optional<Uuid> id = idIn(value);
        return id && std::ranges::find(lost, *id, &Trio::id) != lost.end();
    };
    const Value base = valueOf(trio, Base);
    if (const Value* parent = object.find("parentId"); parent && isLost(*parent)) {
        for (const Property property : placementProperties)
            takeMember(object, base, keyOf(property));
    }
    if (const Value* source = object.find("instanceOf"); source && isLost(*source))
        return trio.has(Base) ? base : valueOf(trio, opposite(side));
    if (Value* parameters = object.find("parameters"))
        withdrawLinks(*parameters, base.find("parameters"), isLost);
    return object;
}

Value Merger::mergedValue(const Trio& trio) {
    Value base = valueOf(trio, Base);
    Value ours = livingValueOf(trio, Ours);
    Value theirs = livingValueOf(trio, Theirs);
    const bool hasOtherNotes =
        !haveOneFormat(level(Ours).layer(level(Ours).object(trio.in[Ours]).layer),
                       level(Theirs).layer(level(Theirs).object(trio.in[Theirs]).layer));
    for (Value* object : {&base, &ours, &theirs}) {
        std::erase_if(object->children(), [&](const Value& member) {
            return member.key() == "id" ||
                   (hasOtherNotes && object != &ours && isFormatNote(member.key()));
        });
    }
    settlePlacement(trio, base, ours, theirs);
    return mergeValues(
        base, ours, theirs, omittedIn(trio),
        [&](const ValuePath& path, const Value* our, const Value* their) {
            const bool areBytes = !path.empty() && path.back() == undecodedKey;
            return static_cast<Side>(settle(
                trio, "value",
                {.path = path,
                 .cause = areBytes ? "Both sides changed its parameters. With the game's template "
                                     "they are merged one by one."
                                   : concat("Both sides ",
                                            trio.has(Base) ? "changed " : "added it, with another ",
                                            wordsFor(path), '.'),
                 .ours = areBytes ? "our parameters" : wordsIn(trio, Ours, our),
                 .theirs = areBytes ? "their parameters" : wordsIn(trio, Theirs, their)}));
        });
}

std::string Merger::wordsIn(const Trio& trio, Role side, const Value* value) const {
    return wordsFor(value, level(side), level(side).object(trio.in[side]).layer);
}

/// Under two parents, our position and theirs cannot be weighed one by one.
void Merger::settlePlacement(const Trio& trio, const Value& base, Value& ours, Value& theirs) {
    const auto differs = [&](Property property, const Value& a, const Value& b) {
        const std::string key = keyOf(property);
        return !sameAt({key}, a.find(key), b.find(key), omittedIn(trio));
    };
    const auto clash = std::ranges::find_if(placementProperties, [&](Property property) {
        return differs(property, base, ours) && differs(property, base, theirs) &&
               differs(property, ours, theirs);
    });
    if (clash == placementProperties.end() || !differs(Property::ParentId, ours, theirs))
        return;
    const auto words = [&](Role side, const Value& object) {
        const Value* parent = object.find("parentId");
        return concat(parent ? "under " + wordsIn(trio, side, parent) : "no parent", ", at ",
                      wordsIn(trio, side, object.find("position")));
    };
    const Role winner =
        settle(trio, "value",
               {.path = {keyOf(*clash)},
                .cause = "Both sides changed where it is, and its parentId differs.",
                .ours = words(Ours, ours),
                .theirs = words(Theirs, theirs)});
    for (const Property property : placementProperties)
        takeMember(winner == Ours ? theirs : ours, winner == Ours ? ours : theirs, keyOf(property));
}

} // namespace setpiece
