#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/scenery/Scenery.h"
#include "core/space/Terrain.h"
#include "core/storage/mods/Install.h"

#include <QByteArrayList>

#include <cmath>
#include <iostream>

namespace setpiece::cli {
namespace {

Scenery bareSceneryOf(const Call& call, const std::string& path) {
    if (call.has("--game"))
        Install::useForThisRun(call.value("--game"));
    if (const Place place = Place::of(path);
        !isFolder(path) && !FileStamp::of(place.container()).exists())
        throw Error::inFile(path, "There is no such file.");
    Scenery scenery = loadScenery(path, {.isBare = true});
    warn(scenery.problems);
    if (scenery.terrain.empty() && scenery.collision.empty())
        throw Error::inFile(path, "No terrain or collision was found. Give a layout in its mod, a "
                                  "stage's folder or a mesh, and --game for what the mod lacks.");
    return scenery;
}

Terrain groundOf(const Call& call) {
    const bool isCollision = call.has("--collision");
    Scenery scenery = bareSceneryOf(call, call.arguments[0]);
    std::vector<Piece>& wanted = isCollision ? scenery.collision : scenery.terrain;
    if (wanted.empty())
        throw Error::inFile(call.arguments[0],
                            isCollision ? "Only visible terrain was found: leave out --collision."
                                        : "Only collision was found: try --collision.");
    return Terrain::of(std::move(wanted));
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

void useGroundOf(const Call& call, const std::string& path, const Level& level, Checker& checker) {
    if (!call.has("--ground") && !call.has("--terrain"))
        return;
    try {
        Scenery scenery = bareSceneryOf(call, call.value("--terrain", path));
        checker.useGround(level, std::make_shared<Terrain>(Terrain::of(std::move(scenery.terrain))),
                          std::make_shared<Terrain>(Terrain::of(std::move(scenery.collision))));
    } catch (const Error& error) {
        tell(error.file, {}, Severity::Warning,
             concat("The ground is not checked. ", error.what()));
    }
}

void ground(const Call& call) {
    const Terrain terrain = groundOf(call);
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
        write(stdout, hit ? QByteArray::number(height, 'g', 15).toStdString() + '\n' : "none\n");
        // A script may wait for each answer before it asks again.
        if (!flushResults())
            break;
    }
}

} // namespace setpiece::cli
