#include "core/edit/Placement.h"

#include "core/model/EffectiveValues.h"
#include "core/model/RecordSupply.h"
#include "core/text/Number.h"
#include "core/text/Parallel.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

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

/// Holds the body of the record that is being rewritten, and room for its next version.
struct Drafts {
    std::string body;
    std::string spare;
};

/// Splices new numbers into a list that is there already and has no comment, without parsing.
void spliceNumbers(Record& record, const Transform& local, Property part, Drafts& buffer) {
    const auto [begin, end] = spanOf(record, part);
    const std::string_view old = record.item.body;
    std::size_t copied = 0;
    std::size_t at = begin;
    buffer.spare.clear();
    for (int component = 0; component < (part == Property::Rotation ? 4 : 3); ++component) {
        at = old.find_first_of("-0123456789", at);
        const std::string_view number = old.substr(at, numberLength(old.substr(at, end - at)));
        if (const double wanted = partOf(local, part)[component];
            wanted != partOf(record.local, part)[component]) {
            buffer.spare.append(old.substr(copied, at - copied));
            buffer.spare +=
                isIntegerSpelling(number) ? spellLike(spellFloat(wanted), "0") : spellFloat(wanted);
            copied = at + number.size();
        }
        at += number.size();
    }
    buffer.spare.append(old.substr(copied));

    const auto growth = static_cast<std::uint32_t>(buffer.spare.size() - old.size());
    for (auto& span : record.transformSpans) {
        span.first += span.first >= end ? growth : 0;
        span.second += span.second >= end ? growth : 0;
    }
    record.hjson.offset += record.hjson.offset >= end ? growth : 0;
    buffer.body.swap(buffer.spare);
    record.item.body = buffer.body;
    if (part == Property::Rotation)
        record.local.rotation = local.rotation;
    else
        (part == Property::Scale ? record.local.scale : record.local.position) =
            Vec3(partOf(local, part));
}

void writePart(Record& record, const Frame& frame, const Transform& local, Property part,
               Drafts& buffer) {
    const auto [begin, end] = spanOf(record, part);
    const std::string_view list = record.item.body.substr(begin, end - begin);
    const bool needsParsing =
        record.hjson.what && ((record.hjson.offset >= begin && record.hjson.offset < end) ||
                              list.find_first_of("#/") != std::string_view::npos ||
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

std::size_t spaceToRewrite(const Level& level, std::span<const ObjectId> objects) {
    constexpr std::size_t usualGrowth = 128;
    std::size_t size = 0;
    for (const ObjectId id : objects)
        size += sizeof(Record) + level.record(id).item.body.size() + usualGrowth;
    return size;
}

/// For each instance among the objects, the nearest of them along its chain of sources.
ObjectMap<ObjectId, noObject> nearestSources(const Level& level, const Objects& objects) {
    ObjectMap<ObjectId, noObject> nearest;
    Objects instances;
    std::ranges::copy_if(objects, std::back_inserter(instances),
                         [&](ObjectId id) { return level.source(id) != noObject; });
    if (instances.empty())
        return nearest;
    const ObjectSet chosen(objects);
    const auto lookUp = [&](ObjectId id) {
        if (const ObjectId source = level.source(id); source != noObject)
            nearest[id] = chosen.contains(source) ? source : nearest.at(source);
    };
    std::ranges::for_each(withInstances(level, objects), lookUp);
    // Those in between are listed after the objects, which could not see through them above.
    std::ranges::for_each(instances, lookUp);
    return nearest;
}

/// Those of the objects that lie under an instance of another, and so may be carried along by it.
Objects underInstances(const Level& level, const Objects& objects) {
    Objects carriers = withInstances(level, objects);
    const ObjectSet chosen(objects);
    std::erase_if(carriers, [&](ObjectId id) { return chosen.contains(id); });
    Objects carried = withDescendants(level, carriers);
    std::erase_if(carried, [&](ObjectId id) { return !chosen.contains(id); });
    return carried;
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
        const ObjectId source = sources.at(id);
        const auto givenBy = [&](ObjectId object) {
            const ObjectId provider =
                level.object(object).providers[static_cast<std::size_t>(part)];
            return level.record(provider).has(part) ? provider : noObject;
        };
        const bool follows = source != noObject && givenBy(id) == givenBy(source);
        return partOf(follows ? newLocal(source) : level.local(id), part);
    };
    LargeVector<RecordPtr> records(objects.size());
    inParallel(objects.size(), 8192, [&](std::size_t begin, std::size_t end) {
        // An arena for each slice keeps cores from fighting over one reference count.
        RecordSupply supply(std::make_shared<Arena>(spaceToRewrite(
                                level, std::span(objects).subspan(begin, end - begin))),
                            end - begin);
        Drafts buffer;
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
    edit.flush();
    // What an instance carries along is placed once that has arrived. Only a cycle needs many
    // rounds.
    constexpr int mostRounds = 16;
    Objects waiting = objects;
    std::unordered_map<ObjectId, Mat4> wanted;
    for (int round = 1; !waiting.empty(); ++round) {
        const Objects carried = round < mostRounds ? underInstances(level, waiting) : Objects();
        for (const ObjectId id : round == 1 ? carried : Objects())
            wanted.emplace(id, newWorld(id));
        const ObjectSet later(carried);
        std::erase_if(waiting, [&](ObjectId id) { return later.contains(id); });
        setLocals(edit, waiting, [&](ObjectId id) {
            return localFor(level, id, round == 1 ? newWorld(id) : wanted.at(id),
                            level.parentWorld(id));
        });
        waiting = carried;
    }
}

void moveObjectsTo(Transaction& edit, const Objects& objects,
                   const std::function<Vec3(ObjectId)>& position) {
    placeObjects(edit, objects, [&](ObjectId id) {
        Mat4 world = edit.level().world(id);
        world[3] = Vec4(position(id), 1);
        return world;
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

bool areAnglesOf(const Vec3& degrees, const Quat& rotation) {
    const Quat given = fromEuler(glm::radians(degrees));
    const Quat unit = unitRotation(rotation);
    return std::min(glm::length(given - unit), glm::length(given + unit)) < 3e-6;
}

void updateAngles(Transaction& edit, const Objects& objects,
                  const std::function<Vec3(Vec3)>& compute, const Vec3& preferred) {
    setLocals(edit, objects, [&](ObjectId id) {
        Transform local = edit.level().local(id);
        const Vec3 before =
            areAnglesOf(preferred, local.rotation) ? preferred : anglesInDegrees(local.rotation);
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
