#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/WorldRotations.h"
#include "core/formats/gedit/ParameterEncoder.h"
#include "core/model/EffectiveValues.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_set>

namespace setpiece::gedit {
namespace {

/// Names unnamed objects Ring0, Ring1, ..., passing over the names that others have.
class NameMaker {
public:
    NameMaker(const Level& level, const Objects& objects) : m_level(level), m_objects(objects) {}

    std::string next(const std::string& type) {
        if (m_counters.empty()) {
            for (const ObjectId id : m_objects)
                m_taken.insert(m_level.name(id));
        }
        std::size_t& counter = m_counters[type];
        while (m_taken.contains(concat(type, counter)))
            ++counter;
        return concat(type, counter++);
    }

private:
    const Level& m_level;
    const Objects& m_objects;
    std::unordered_set<std::string_view> m_taken;
    std::unordered_map<std::string, std::size_t> m_counters;
};

class Exporter {
public:
    Exporter(const Level& level, LayerId layer, const FormatOptions& options)
        : m_level(level), m_layer(layer), m_types(templateIn(options)), m_log(level, m_result),
          m_blocks(options.layout), m_encoder(level, m_file, m_blocks, m_log),
          m_objects(m_log.objectsToWrite(layer)), m_names(level, m_objects) {}

    Exported write() {
        std::vector<Entry> entries = readEntries();
        m_file.allocate(WorldHeader::size, 1);
        const std::uint64_t pointers = writePointerList(WorldHeader::objects, entries.size());
        for (std::size_t i = 0; i < entries.size(); ++i) {
            writeRecord(entries[i]);
            m_file.putPointer(pointers + i * pointerSize, entries[i].record);
        }
        for (const Entry& entry : entries) {
            try {
                writeParameters(entry);
            } catch (const Error& error) {
                m_log.refuse(entry.id, {}, error.what());
                break;
            }
        }
        if (!m_result.failed())
            m_result.bytes = m_file.finish();
        return std::move(m_result);
    }

private:
    struct Entry {
        ObjectId id;
        const ObjectType* type;
        Quat worldRotation;
        std::optional<ParameterEncoder::Range> range;
        std::uint64_t record = 0;
        std::uint64_t tag = 0;
    };

    std::vector<Entry> readEntries() {
        const std::vector<Quat> rotations = worldRotations(m_level, m_objects);
        std::vector<Entry> entries;
        entries.reserve(m_objects.size());
        for (std::size_t i = 0; i < m_objects.size(); ++i) {
            const ObjectId id = m_objects[i];
            if (const ObjectType* type = usableType(id)) {
                const SyntaxTree tree = m_values.tree(id);
                entries.push_back({id, type, rotations[i],
                                   m_encoder.rangeIn(id, tree.root().find("parameters"))});
            }
        }
        return entries;
    }

    const ObjectType* usableType(ObjectId id) {
        const std::string& name = m_level.type(id);
        const ObjectType*& type = m_usableTypes[name];
        if (!type) {
            if (const std::string cause = m_blocks.whyUnusable(m_types, name); cause.empty())
                type = m_types.find(name);
            else
                m_log.refuse(id, {"type"}, cause);
        }
        return type;
    }

    std::uint64_t writePointerList(std::uint64_t header, std::size_t count) {
        const std::uint64_t first = m_file.allocate(count * pointerSize, pointerSize);
        if (count > 0)
            m_file.putList(header, first, count);
        return first;
    }

    void writeRecord(Entry& entry) {
        const ObjectId id = entry.id;
        const std::uint64_t at = entry.record = m_file.allocate(ObjectRecord::size, blockAlignment);
        m_file.putString(at + ObjectRecord::type, m_level.type(id));
        writeName(id, at + ObjectRecord::name);
        m_file.putId(at + ObjectRecord::id, idOf(id));
        writePlacement(entry);
        if (entry.range) {
            const std::uint64_t pointer = writePointerList(at + ObjectRecord::tags, 1);
            entry.tag = m_file.allocate(TagRecord::size, blockAlignment);
            m_file.putPointer(pointer, entry.tag);
            m_file.putString(entry.tag + TagRecord::name, rangeTag);
            m_file.putInteger(entry.tag + TagRecord::length, rangeSize, 8);
        }
    }

    void writeName(ObjectId id, std::uint64_t at) {
        const std::string& name = m_level.name(id);
        if (validUtf8Length(name) != name.size())
            m_log.refuse(id, {"name"}, "A zero byte or half a surrogate pair cannot be stored.");
        if (m_level.provider(id, Property::Name).has(Property::Name))
            m_file.putString(at, name);
        else
            m_file.putString(at, m_names.next(m_level.type(id)));
    }

    Uuid idOf(ObjectId id) {
        const Uuid& own = m_level.record(id).id;
        if (own.isNull())
            return Uuid::random();
        if (const ObjectId first = m_level.find(own, m_layer); first != id)
            m_log.warn(id, {"id"},
                       concat("It has the same id as ", mention(m_level.label(first)),
                              ", so links cannot tell them apart."));
        return own;
    }

    /// Whether the object has a parent that is written to this file too.
    bool keepsParent(ObjectId id) {
        const ObjectId parent = m_level.parent(id);
        if (m_level.provider(id, Property::ParentId).parentId.isNull())
            return false;
        const char* fault = parent == noObject                        ? "does not exist"
                            : m_level.isExcluded(parent)              ? "is excluded"
                            : m_level.object(parent).layer != m_layer ? "is in another layer"
                                                                      : nullptr;
        if (fault)
            m_log.warn(id, {"parentId"},
                       concat("Its parent ", fault,
                              ", so it is written at its world transform, with no parent."));
        return !fault;
    }

    void writePlacement(const Entry& entry) {
        const Transform local = m_level.local(entry.id);
        if (local.scale != Vec3(1))
            m_log.warn(entry.id, {"scale"}, "A .gedit file holds no scale, so it is left out.");
        std::array<Vec3, 4> stored{m_level.position(entry.id), toEuler(entry.worldRotation)};
        if (keepsParent(entry.id)) {
            m_file.putId(entry.record + ObjectRecord::parentId,
                         m_level.record(m_level.parent(entry.id)).id);
            stored[2] = local.position;
            stored[3] = toEuler(local.rotation);
        } else {
            std::copy_n(stored.begin(), 2, stored.begin() + 2);
        }
        std::uint64_t at = entry.record + ObjectRecord::world;
        for (const Vec3& triple : stored) {
            for (int axis = 0; axis < 3; ++axis, at += 4) {
                if (!(std::abs(triple[axis]) <= std::numeric_limits<float>::max())) {
                    m_log.refuse(entry.id, {"position"}, "It is too far out for a float32.");
                    return;
                }
                m_file.putFloat32(at, static_cast<float>(triple[axis]) + 0.0F);
            }
        }
    }

    void writeParameters(const Entry& entry) {
        // Parsed a second time: keeping all the trees of a layer costs memory and saves no time.
        const SyntaxTree tree = m_values.tree(entry.id);
        const Node parameters = tree.root().find("parameters");
        if (const auto at = m_encoder.writeBlock(entry.id, entry.type->parameters, parameters))
            m_file.putPointer(entry.record + ObjectRecord::parameters, at);
        if (entry.range) {
            const std::uint64_t payload = m_file.allocate(rangeSize, 4);
            m_file.putPointer(entry.tag + TagRecord::payload, payload);
            m_file.putFloat32(payload, entry.range->front());
            m_file.putFloat32(payload + 4, entry.range->back());
        }
    }

    const Level& m_level;
    LayerId m_layer;
    const Template& m_types;
    EffectiveValues m_values{m_level};
    Exported m_result;
    ExportLog m_log;
    BinaWriter m_file;
    Blocks m_blocks;
    ParameterEncoder m_encoder;
    Objects m_objects;
    NameMaker m_names;
    std::unordered_map<std::string_view, const ObjectType*> m_usableTypes;
};

} // namespace
} // namespace setpiece::gedit

setpiece::Exported setpiece::GeditFormat::write(const Level& level, LayerId layer,
                                                const FormatOptions& options) const {
    return gedit::Exporter(level, layer, options).write();
}
