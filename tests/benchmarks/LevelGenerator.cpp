#include "tests/benchmarks/LevelGenerator.h"

#include "core/model/Record.h"
#include "core/text/Error.h"
#include "core/text/Parser.h"

#include <glm/gtc/quaternion.hpp>

#include <cmath>
#include <random>

namespace setpiece::bench {
namespace {

constexpr double squareMetresPerObject = 550;

class Generator {
public:
    Generator(std::size_t count, unsigned number)
        : m_random(number), m_side(std::sqrt(static_cast<double>(count) * squareMetresPerObject)),
          m_west(m_side * number), m_nextPath(static_cast<std::int64_t>(count) * number) {
        while (objects.children().size() < count)
            addScene();
        objects.children().resize(count);
    }

    Value objects = Value::array();

private:
    double between(double low, double high) {
        return low + (high - low) * std::ldexp(static_cast<double>(m_random() >> 11U), -53);
    }
    /// The game's tools write floats, widened to seventeen digits.
    Vec3 near(const Vec3& centre) {
        return glm::vec3(centre + Vec3{between(-40, 40), between(-10, 10), between(-40, 40)});
    }
    Value freshId() { return Value::string(Uuid{m_random(), m_random()}.toString(true)); }

    Value& add(std::string_view type, const Vec3& position, const Value& parent = {}) {
        Value& object = objects.add({}, Value::object());
        object.add("id", freshId());
        object.add("name", Value::string(concat(type, objects.children().size())));
        if (parent.is(Kind::String))
            object.add("parentId", parent);
        object.add("type", Value::string(type));
        object.add("position", toValue(position));
        const glm::quat turn(glm::vec3{between(-0.3, 0.3), between(-3, 3), between(-0.3, 0.3)});
        object.add("rotation", toValue(Quat(turn)));
        object.add("parameters", m_common).overlay(*m_parameters.find(type));
        return object;
    }

    void addPath(const Vec3& centre) {
        const std::size_t path = objects.children().size();
        const Value id = *add("Path", centre).find("id");
        Value nodes = Value::array();
        for (int i = 0; i < 2; ++i)
            nodes.add({}, *add("PathNode", near(Vec3(0)), id).find("id"));
        Value& own = *objects.children()[path].at({"parameters", "setParameter"});
        own.set("nodeList", nodes);
        own.set("pathUID", Value::integer(++m_nextPath));
    }

    void addScene() {
        const Vec3 centre =
            glm::vec3{m_west + between(0, m_side), between(0, 300), between(0, m_side)};
        addPath(centre);
        for (int i = 0; i < 4; ++i)
            add("Ring", near(centre));
        Value previous;
        for (const char* type : {"Spring", "DashPanel", "DashRing"}) {
            for (int i = 0; i < 3; ++i) {
                Value& launcher = add(type, near(centre));
                Value& actions = launcher.find("parameters")
                                     ->add("actions", Value::array({m_action, m_action, m_action}));
                if (i == 0 && previous.is(Kind::String))
                    actions.at({"0", "objectIds"})->add({}, previous);
                previous = *launcher.find("id");
            }
        }
        for (int i = 0; i < 3; ++i)
            add("CameraVolume", near(centre)).find("parameters")->set("target", previous);
        Value& instance = objects.add({}, Value::object());
        instance.add("id", freshId());
        instance.add("instanceOf", previous);
        instance.add("position", toValue(near(centre)));
    }

    std::mt19937_64 m_random;
    double m_side;
    double m_west;
    std::int64_t m_nextPath;
    Value m_common = parseValue(R"({
        tags: {RangeSpawning: {rangeIn: 400.0, rangeOut: 20.0}}
        eventDriven: false, startDelayTime: 0.30000001192092896, soundName: "obj_default"
    })");
    Value m_action = parseValue(R"({action: "On", objectIds: [], delayTime: 0.0})");
    Value m_parameters = parseValue(R"({
        Ring: {placeType: "Air", respawnTime: 0.0, isVisible: true, lightDash: true}
        Spring: {firstSpeed: 50.0, outOfControl: 0.5, keepVelocityDistance: 5.0, isVisible: true}
        DashPanel: {ocTime: 0.25, speed: 80.0, isVisible: true}
        DashRing: {Speed: 100.0, OutOfControl: 0.5, KeepVelocity: 0.25, isVisible: true}
        PathNode: {nodeId: 1, lineType: "LINETYPE_SNS"}
        Path: {setParameter: {
            pathUID: 0, pathType: "GR_PATH", capVisible: "Both", paramType: "PARAM_SET_PATH"
            grindUnitLength: 2.0, isMovable: false, nodeList: [], isLoopPath: false
            startLineType: "LINETYPE_SNS", divideLength: 1.0
        }}
        CameraVolume: {
            target: "", priority: 0, easeTimeEnter: 1.0, easeTimeLeave: 1.0, state: "ON"
            volume: {
                ShapeType: "SHAPE_BOX", basePoint: "BASE_CENTER", CollisionFilter: "FILTER_DEFAULT"
                CollisionWidth: 20.0, CollisionHeight: 10.0, CollisionDepth: 15.0
                CollisionOffset: [0.0, 0.0, 0.0]
            }
        }
    })");
};

} // namespace

Value generateObjects(std::size_t count, unsigned number) {
    return Generator(count, number).objects;
}

} // namespace setpiece::bench
