#include "core/scenery/Roles.h"

#include "core/storage/LoosePaths.h"

#include <QRegularExpression>

#include <algorithm>

namespace setpiece {
namespace {

/// Skies and seas are at least this wide both ways, in metres, and have few triangles for it.
constexpr float narrowestSky = 1500;
/// Over the top of the stage.
constexpr float lowestSky = 100;
constexpr std::size_t mostTrianglesOfSky = 5000;
/// No stage is this wide.
constexpr float narrowestEndlessSheet = 20'000;

float widthOf(const Box& box) {
    return std::min(box.high.x - box.low.x, box.high.z - box.low.z);
}

bool isWideAndCoarse(const Piece& piece, const Box& box) {
    std::size_t indices = 0;
    for (const Model::Part& part : piece.model->parts)
        indices += part.indices.size();
    return !piece.model->field && widthOf(box) >= narrowestSky && indices / 3 <= mostTrianglesOfSky;
}

/// Whether it, or every one of its materials, has one of the words in its name.
bool isNamedAs(const Piece& piece, const QRegularExpression& words) {
    const auto has = [&](const std::string& name) {
        return QString::fromStdString(name).contains(words);
    };
    return has(piece.name) || std::ranges::all_of(piece.model->parts, [&](const Model::Part& part) {
               return has(part.material->name);
           });
}

bool isRoofOver(const Piece& piece, const Box& stage) {
    const std::optional<Mat4> toModel = inverted(piece.placement);
    if (!toModel || stage.isEmpty())
        return false;
    const Vec3 top(stage.centre().x, stage.high.y + lowestSky, stage.centre().z);
    const Ray up{transformPoint(*toModel, top), Vec3((*toModel)[1])};
    return std::ranges::any_of(piece.model->parts, [&](const Model::Part& part) {
        const auto corner = [&](std::size_t i) { return part.vertices[part.indices[i]].position; };
        for (std::size_t i = 0; i < part.indices.size(); i += 3) {
            // A mountain shows its top to the sky, and a dome its inside to the stage.
            const Vec3 a = corner(i), b = corner(i + 1), c = corner(i + 2);
            if (up.hitTriangle(a, b, c) && glm::dot(glm::cross(b - a, c - a), up.direction) < 0)
                return true;
        }
        return false;
    });
}

} // namespace

void findSkiesAndSeas(std::vector<Piece>& terrain) {
    static const QRegularExpression skyWords(
        "(?i:sky(box|dome|sphere)?|clouds?|(?<![a-z])(mist|fog))(?![a-z])");
    static const QRegularExpression seaWords("(?i:ocean|(?<![a-z])(sea|water))(?![a-z])");
    Box stage;
    std::vector<Piece*> wide;
    for (Piece& piece : terrain) {
        const Box box = piece.bounds();
        if (box.isEmpty())
            continue;
        const std::string name = folded(piece.name);
        if (name == "sky" || name == "skybox")
            piece.role = Piece::Role::Sky;
        else if (name == "sea" || std::ranges::all_of(piece.model->parts, &Model::Part::isWater))
            piece.role = Piece::Role::Sea;
        else if (isWideAndCoarse(piece, box))
            wide.push_back(&piece);
        else
            stage.add(box);
    }
    // The only piece is the stage, whatever it is called.
    if (stage.isEmpty() && wide.size() == 1)
        return;
    for (Piece* piece : wide) {
        const Box box = piece->bounds();
        const bool isFlat = box.high.y - box.low.y < widthOf(box) / 100;
        if (isNamedAs(*piece, skyWords) || isRoofOver(*piece, stage))
            piece->role = Piece::Role::Sky;
        else if (isFlat && (widthOf(box) >= narrowestEndlessSheet || isNamedAs(*piece, seaWords)))
            piece->role = Piece::Role::Sea;
    }
}

} // namespace setpiece
