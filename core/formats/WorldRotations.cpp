#include "core/formats/WorldRotations.h"

#include <unordered_map>

namespace setpiece {

std::vector<Quat> worldRotations(const Level& level, const Objects& objects) {
    std::vector<Quat> rotations;
    rotations.reserve(objects.size());
    std::unordered_map<ObjectId, Quat> ancestors;
    Objects chain;
    for (const ObjectId id : objects) {
        ObjectId above = level.parent(id);
        for (; above != noObject && !ancestors.contains(above); above = level.parent(above))
            chain.push_back(above);
        Quat rotation = above == noObject ? Transform().rotation : ancestors[above];
        for (; !chain.empty(); chain.pop_back()) {
            rotation = rotation * unitRotation(level.local(chain.back()).rotation);
            ancestors[chain.back()] = rotation;
        }
        rotations.push_back(rotation * unitRotation(level.local(id).rotation));
    }
    return rotations;
}

} // namespace setpiece
