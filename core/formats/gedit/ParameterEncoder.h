#pragma once

#include "core/formats/ExportLog.h"
#include "core/formats/gedit/Bina.h"
#include "core/formats/gedit/GeditSchema.h"

namespace setpiece::gedit {

/// Appends objects' parameters to a file, and logs what does not fit. It runs for every value of a
/// level, so it allocates nothing for a value that is in order.
class ParameterEncoder {
public:
    ParameterEncoder(const Level& level, BinaWriter& file, Blocks& blocks, ExportLog& log)
        : m_level(level), m_file(file), m_blocks(blocks), m_log(log) {}

    /// Writes the block and its lists, and returns where it starts. 0 if `type` is null.
    std::uint64_t writeBlock(ObjectId id, const StructType* type, Node parameters);

    using Range = std::array<float, rangeMembers.size()>;
    /// The content of the RangeSpawning tag, if there is one.
    std::optional<Range> rangeIn(ObjectId id, Node parameters);

private:
    /// A key, or if that is empty an index.
    struct Step {
        std::string_view key;
        std::size_t index = 0;
    };
    struct PendingList {
        const Field* field;
        std::uint64_t header;
        Node items;
        std::vector<Step> path;
    };

    void writeStruct(const Block& block, std::uint64_t at, Node group);
    void writeField(const Field& field, std::uint64_t at, Node value);
    void writeItems(const Field& field, std::uint64_t at, Node items, std::size_t count);
    void writePendingLists(std::size_t first);
    void writeElement(const Field& field, std::uint64_t at, Node value);
    void writeVector(Base base, std::uint64_t at, Node value);
    void writeText(Base base, std::uint64_t at, std::string_view text);
    void writeReference(std::uint64_t at, Node value);
    void writeInteger(const Field& field, std::uint64_t at, Node value);
    float toFloat32(Node number);

    /// Refuses a value of another kind. False for that and for an absent one.
    bool expect(Node value, Kind kind);
    void warnOfSurplus(Node items, std::size_t room);
    void warnOfUnknown(Node member, std::string_view cause);
    void refuse(std::string_view cause) { m_log.refuse(m_object, path(), cause); }
    [[nodiscard]] ValuePath path() const;

    const Level& m_level;
    BinaWriter& m_file;
    Blocks& m_blocks;
    ExportLog& m_log;
    ObjectId m_object = noObject;
    std::vector<Step> m_path;
    /// For each struct being written, the member that belongs in each slot.
    std::vector<Node> m_members;
    std::vector<PendingList> m_pending;
    std::string m_scratch;
};

} // namespace setpiece::gedit
