#include "core/edit/Placement.h"

#include "core/model/EffectiveValues.h"
#include "core/model/RecordSupply.h"
#include "core/text/Number.h"
#include "core/text/Parallel.h"
#include "core/text/Parser.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <unordered_set>

namespace setpiece {
namespace {

constexpr std::array parts{Property::Position, Property::Rotation, Property::Scale};

Vec4 partOf(const Transform& transform, Property part) {
    const Quat& q = transform.rotation;
    return part == Property::Rotation
               ? Vec4(q.x, q.y, q.z, q.w)
               : Vec4(part == Property::Scale ? transform.scale : transform.position, 0);
}

Vec3 settled(Vec3 wanted, const Vec3& before) {
    for (int i = 0; i < 3; ++i)
        wanted[i] = std::abs(wanted[i] - before[i]) < 5e-7 ? before[i] : roundCoordinate(wanted[i]);
    return wanted;
}

Quat settled(Quat wanted, const Quat& before) {
    if (glm::dot(wanted, before) < 0)
        wanted = -wanted;
    if (glm::length(wanted - unitRotation(before)) < 1e-7)
        return before;
    return {roundCoordinate(wanted.w), roundCoordinate(wanted.x), roundCoordinate(wanted.y),
            roundCoordinate(wanted.z)};
}

std::pair<std::uint32_t, std::uint32_t> spanOf(const Record& record, Property part) {
    return record
        .transformSpans[static_cast<std::size_t>(part) - static_cast<std::size_t>(parts[0])];
}

/// Splices new numbers into a list that is there already, without parsing the rest of the object.
/// The record's new body is in `buffer`, which its old one may be too.
void spliceNumbers(Record& record, const Transform& local, Property part, std::string& buffer) {
    const auto [begin, end] = spanOf(record, part);
    const std::string_view old = record.item.body;
    const SyntaxTree list = parseView(old.substr(begin, end - begin));
    std::string body;
    body.reserve(old.size() + 16);
    std::size_t copied = 0;
    int component = -1;
    for (const Node number : list.root()) {
        const double wanted = partOf(local, part)[++component];
        if (wanted == partOf(record.local, part)[component])
            continue;
        body.append(old.substr(copied, begin + number.token().begin - copied));
        body += isIntegerSpelling(number.source()) ? spellLike(spellFloat(wanted), "0")
                                                   : spellFloat(wanted);
        copied = begin + number.token().end;
    }
    body.append(old.substr(copied));

    const auto growth = static_cast<std::uint32_t>(body.size() - old.size());
    for (auto& span : record.transformSpans) {
        span.first += span.first >= end ? growth : 0;
        span.second += span.second >= end ? growth : 0;
    }
    record.hjson.offset += record.hjson.offset >= end ? growth : 0;
    buffer = std::move(body);
    record.item.body = buffer;
    if (part == Property::Rotation)
        record.local.rotation = local.rotation;
    else
        (part == Property::Scale ? record.local.scale : record.local.position) =
            Vec3(partOf(local, part));
}

void writePart(Record& record, const Frame& frame, const Transform& local, Property part,
               std::string& buffer) {
    const auto [begin, end] = spanOf(record, part);
    const bool needsParsing =
        record.hjson.what && ((record.hjson.offset >= begin && record.hjson.offset < end) ||
                              record.item.body.find("'''") != std::string_view::npos);
    if (record.has(part) && !record.isMalformed(part) && !needsParsing) {
        spliceNumbers(record, local, part, buffer);
        return;
    }
    TextEditor text = editorFor(record, frame);
    text.set({keyOf(part)}, part == Property::Rotation ? toValue(local.rotation)
                                                       : toValue(Vec3(partOf(local, part))));
    record = std::move(*record.withBody(text.tree()));
}

std::size_t spaceToRewrite(const Level& level, const Objects& objects) {
    constexpr std::size_t usualGrowth = 128;
    std::size_t size = 0;
    for (const ObjectId id : objects)
        size += sizeof(Record) + level.record(id).item.body.size() + usualGrowth;
    return size;
}

/// For each instance among the objects, the nearest of them along its chain of sources.
std::unordered_map<ObjectId, ObjectId> nearestSources(const Level& level, const Objects& objects) {
    std::unordered_map<ObjectId, ObjectId> nearest;
    if (std::ranges::all_of(objects, [&](ObjectId id) { return level.source(id) == noObject; }))
        return nearest;
    const std::unordered_set<ObjectId> chosen(objects.begin(), objects.end());
    for (const ObjectId id : withInstances(level, objects)) {
        const ObjectId source = level.source(id);
        if (chosen.contains(source))
            nearest.emplace(id, source);
        else if (const auto above = nearest.find(source); above != nearest.end())
            nearest.emplace(id, above->second);
    }
    // Those in between are listed after the objects, which could not see through them above.
    for (const ObjectId id : objects) {
        if (const auto above = nearest.find(level.source(id)); above != nearest.end())
            nearest.emplace(id, above->second);
    }
    return nearest;
}

} // namespace

Transform localFor(const Level& level, ObjectId id, const Mat4& world, const Mat4& parentWorld) {
    const Transform before = level.local(id);
    Mat4 local = world;
    if (parentWorld != Mat4(1)) {
        const std::optional<Mat4> toParent = inverted(parentWorld);
        if (!toParent)
            throw Error(concat("The parent of ", mention(level.label(id)),
                               " has a scale of zero, so it cannot be placed."));
        local = *toParent * world;
    }
    Transform after = before;
    after.position = settled(originOf(local), before.position);
    if (Mat3(world) == Mat3(level.world(id)) && parentWorld == level.parentWorld(id))
        return after;
    if (hasShear(local))
        throw Error(
            concat("That would shear ", mention(level.label(id)),
                   ", which HSON cannot store. Scale evenly or along the object's own axes."));
    const Transform nearest = Transform::nearest(local, before.scale);
    after.rotation = settled(nearest.rotation, before.rotation);
    after.scale = settled(nearest.scale, before.scale);
    return after;
}

void setLocals(Transaction& edit, const Objects& objects,
               const std::function<Transform(ObjectId)>& newLocal) {
    edit.flush();
    const Level& level = edit.level();
    const auto sources = nearestSources(level, objects);
    const auto unlessWritten = [&](ObjectId id, Property part) {
        const auto source = sources.find(id);
        const auto givenBy = [&](ObjectId object) {
            const ObjectId provider =
                level.object(object).providers[static_cast<std::size_t>(part)];
            return level.record(provider).has(part) ? provider : noObject;
        };
        const bool follows = source != sources.end() && givenBy(id) == givenBy(source->second);
        return partOf(follows ? newLocal(source->second) : level.local(id), part);
    };
    std::vector<RecordPtr> records(objects.size());
    const auto arena = std::make_shared<Arena>(spaceToRewrite(level, objects));
    inParallel(objects.size(), 2048, [&](std::size_t begin, std::size_t end) {
        RecordSupply supply(arena, end - begin);
        std::string buffer;
        for (std::size_t i = begin; i < end; ++i) {
            const ObjectId id = objects[i];
            const Transform local = newLocal(id);
            std::optional<Record> draft;
            for (const Property part : parts) {
                if (partOf(local, part) != unlessWritten(id, part))
                    writePart(draft ? *draft : draft.emplace(level.record(id)), level.frameOf(id),
                              local, part, buffer);
            }
            if (draft)
                records[i] = supply.keep(std::move(*draft));
        }
    });
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (records[i])
            edit.replace(objects[i], std::move(records[i]));
    }
}

void placeObjects(Transaction& edit, const Objects& objects,
                  const std::function<Mat4(ObjectId)>& newWorld) {
    const Level& level = edit.level();
    setLocals(edit, objects, [&](ObjectId id) {
        return localFor(level, id, newWorld(id), level.parentWorld(id));
    });
}

void transformObjects(Transaction& edit, const Objects& objects, const Mat4& delta) {
    edit.flush();
    const Level& level = edit.level();
    placeObjects(edit, topmost(level, objects),
                 [&](ObjectId id) { return delta * level.world(id); });
}

Vec3 anglesInDegrees(const Quat& rotation) {
    // Six decimals of a quaternion are good for three of a degree.
    return glm::round(glm::degrees(toEuler(rotation)) * 1e3) / 1e3 + 0.0;
}

void updateAngles(Transaction& edit, const Objects& objects,
                  const std::function<Vec3(Vec3)>& compute) {
    setLocals(edit, objects, [&](ObjectId id) {
        Transform local = edit.level().local(id);
        const Vec3 before = anglesInDegrees(local.rotation);
        if (const Vec3 after = compute(before); after != before)
            local.rotation = settled(fromEuler(glm::radians(after)), local.rotation);
        return local;
    });
}

Vec3 centreOf(const Level& level, const Objects& objects) {
    Vec3 sum(0);
    for (const ObjectId id : objects)
        sum += level.position(id);
    return sum / static_cast<double>(std::max<std::size_t>(objects.size(), 1));
}

} // namespace setpiece
