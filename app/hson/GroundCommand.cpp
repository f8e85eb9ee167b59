#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/scenery/Scenery.h"
#include "core/space/Terrain.h"
#include "core/storage/Store.h"
#include "core/storage/mods/Install.h"

#include <QByteArrayList>

#include <cmath>
#include <iostream>

namespace setpiece::cli {
namespace {

Terrain groundOf(const std::string& path, bool isCollision) {
    if (const Place place = Place::of(path);
        !isFolder(path) && !FileStamp::of(place.store->containerOf(place.member)).exists())
        throw Error::inFile(path, "There is no such file.");
    Scenery scenery = loadScenery(path, {.isBare = true});
    for (const Error& problem : scenery.problems)
        tell(Stream::Messages, problem.file, {}, Severity::Warning, problem.what());
    std::vector<Piece>& wanted = isCollision ? scenery.collision : scenery.terrain;
    if (!wanted.empty())
        return Terrain::of(std::move(wanted));
    const bool hasOther = !(isCollision ? scenery.terrain : scenery.collision).empty();
    throw Error::inFile(
        path, concat("No ", isCollision ? "collision" : "terrain", " was found for this level. ",
                     !hasOther     ? "Give a layout in its mod, a stage's folder or a mesh, and "
                                     "--game for what the mod does not ship."
                     : isCollision ? "It has terrain: leave out --collision."
                                   : "It has collision: try --collision."));
}

std::optional<Vec3> pointIn(const QByteArray& line) {
    const QByteArrayList words = line.split(' ');
    Vec3 point(0);
    bool isGood = words.size() == 3;
    for (int axis = 0; axis < 3 && isGood; ++axis) {
        point[axis] = words[axis].toDouble(&isGood);
        isGood = isGood && std::abs(point[axis]) < 1e15;
    }
    return isGood ? std::optional(point) : std::nullopt;
}

} // namespace

Status ground(const Call& call) {
    if (call.has("--game"))
        Install::useForThisRun(call.value("--game"));
    const Terrain terrain = groundOf(call.arguments[0], call.has("--collision"));
    std::uint32_t number = 0;
    for (std::string text; std::getline(std::cin, text);) {
        // PowerShell starts a pipe with a byte order mark.
        const bool hasMark = ++number == 1 && text.starts_with("\xEF\xBB\xBF");
        const QByteArray line = QByteArray::fromStdString(text).mid(hasMark ? 3 : 0).simplified();
        if (line.isEmpty())
            continue;
        const std::optional<Vec3> point = pointIn(line);
        if (!point)
            throw Error::inFile("-",
                                concat("Expected three numbers, x y z, but found ",
                                       mention(line.toStdString()), '.'),
                                {number, 1});
        const std::optional<SurfacePoint> hit = terrain.hit({*point, {0, -1, 0}});
        // Adding zero turns -0 into 0.
        const double height = hit ? std::round(hit->position.y * 1e4) / 1e4 + 0.0 : 0;
        write(Stream::Results,
              hit ? QByteArray::number(height, 'g', 15).toStdString() + '\n' : "none\n");
        // A script may wait for each answer before it asks again.
        if (!flushResults())
            break;
    }
    return Status::Done;
}

} // namespace setpiece::cli
