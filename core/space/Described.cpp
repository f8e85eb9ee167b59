#include "core/space/Described.h"

namespace setpiece {
namespace {

const Value& orNull(const Value* value) {
    static const Value null;
    return value ? *value : null;
}

} // namespace

Vec3 toVector(const Value& list, const Vec3& fallback) {
    const std::vector<Value>& xyz = list.children();
    return xyz.size() == 3 ? Vec3(xyz[0].asDouble(), xyz[1].asDouble(), xyz[2].asDouble())
                           : fallback;
}

Described::Described(const Level& level, ObjectId id, const Value& description)
    : m_description(description), m_tree(EffectiveValues(level).tree(id)) {}

bool Described::mayHave(const Level& level, ObjectId id, const Value& description,
                        std::string_view key) {
    const Value* name = description.is(Kind::Object) ? description.find(key) : nullptr;
    if (!name)
        return false;
    // Far down a chain of instances, merging for the sake of an outline would cost too much.
    constexpr int longestChain = 16;
    bool may = !name->is(Kind::String);
    std::string_view path = name->text();
    if (const std::size_t slash = path.rfind('/'); arrayIndex(path.substr(slash + 1)))
        path = path.substr(0, slash);
    const std::size_t first = keyFilterBit(path.substr(0, path.find('/')));
    const std::size_t last = keyFilterBit(path.substr(path.rfind('/') + 1));
    for (int links = 0; id != noObject; id = level.source(id), ++links) {
        if (links == longestChain)
            return false;
        may |= level.record(id).keys[first] && level.record(id).keys[last];
    }
    return may;
}

const Value& Described::setting(std::string_view key) const {
    return orNull(m_description.find(key));
}

ValuePath Described::pathOf(std::string_view key) const {
    return setting(key).is(Kind::String) ? splitPath("parameters/" + setting(key).text())
                                         : ValuePath();
}

Node Described::parameter(std::string_view key) const {
    const ValuePath path = pathOf(key);
    return path.empty() ? Node() : m_tree.root().at(path);
}

double Described::number(std::string_view key, double fallback) const {
    const double value =
        setting(key).is(Kind::Number) ? setting(key).asDouble() : parameter(key).asDouble(fallback);
    return std::abs(value) < 1e7 ? value : fallback;
}

Vec3 Described::vector(std::string_view key, const Vec3& fallback) const {
    return toVector(setting(key).is(Kind::String) ? parameter(key).toValue() : setting(key),
                    fallback);
}

const Value& Described::lookUp(std::string_view key, std::string_view table) const {
    const Node value = parameter(key);
    return orNull(value ? setting(table).find(value.toValue().text()) : nullptr);
}

} // namespace setpiece
