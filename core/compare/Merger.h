#pragma once

#include "core/compare/Matching.h"
#include "core/compare/Merge.h"

#include <set>

namespace setpiece {

struct Problem;

/// The work of `merge`, a file for each step. Until the edits are flushed, the edited level is
/// ours.
class Merger {
public:
    Merger(Transaction& edit, const Level& base, const Level& theirs, const MergeOptions& options);
    MergeResult run();

private:
    /// Indexes what there are three of. The first two are the values of `Side`.
    enum Role : std::uint8_t { Ours, Theirs, Base };
    static Role opposite(Role side) { return side == Ours ? Theirs : Ours; }
    static constexpr std::uint32_t none = 0xFFFFFFFF;

    /// One object, in each version that has it.
    struct Trio {
        std::array<ObjectId, 3> in{noObject, noObject, noObject};
        Uuid id;
        /// In the edited level.
        ObjectId result = noObject;
        /// Its place in `m_layers`.
        std::uint32_t layer = none;
        /// Its layer is not among their files, so they have not deleted it.
        bool isUnseen = false;
        bool isDead = false;
        /// How a conflict over its deletion was settled, if there was one.
        bool isSpared = false;
        bool isDoomed = false;
        /// They deleted it and kept the comments above it.
        bool leavesHeading = false;

        [[nodiscard]] bool has(Role role) const { return in[role] != noObject; }
    };
    struct LayerTrio {
        std::array<LayerId, 3> in{noLayer, noLayer, noLayer};
        LayerId result = noLayer;
        bool isDead = false;
        /// One side deleted it and the other changed it, and that is settled for all its objects.
        bool isDisputed = false;
        /// We have not touched it, so it takes their every byte.
        bool follows = false;
        /// Each side has kept the base's way of writing, so their text can stand among ours.
        bool sharesStyle = false;

        [[nodiscard]] bool has(Role role) const { return in[role] != noLayer; }
    };
    struct Version {
        const Level& level;
        /// Places in `m_trios` and `m_layers`.
        std::vector<std::uint32_t> trios;
        std::vector<std::uint32_t> layers;
        /// Into the ids of the result.
        Renaming renaming;
    };

    // Merge.cpp
    [[nodiscard]] const Level& level(Role role) const { return m_versions[role].level; }
    [[nodiscard]] const Record& record(const Trio& trio, Role role) const {
        return level(role).record(trio.in[role]);
    }
    [[nodiscard]] std::uint32_t layerOf(const Trio& trio, Role role) const {
        return m_versions[role].layers[level(role).object(trio.in[role]).layer];
    }
    /// Null for `noObject`.
    Trio* trioOf(Role role, ObjectId id);
    /// What an id in that version of the object leads to.
    Trio* targetOf(const Trio& from, Role role, const Uuid& id);
    [[nodiscard]] Value valueOf(const Trio& trio, Role role) const;
    [[nodiscard]] Omitted omittedIn(const Trio& trio) const;
    [[nodiscard]] bool differ(const Trio& trio, Role first, Role second) const;
    [[nodiscard]] std::string nameOf(std::uint32_t layer) const;
    /// Each fills in where it is, records it and returns the side that wins.
    Role settle(Conflict conflict);
    Role settle(const Trio& trio, std::string_view kind, Conflict conflict);
    Role settleLayer(std::uint32_t layer, std::string_view kind, Conflict conflict);

    // MergeTrios.cpp: what is what.
    void findTrios();
    void findLayerTrios(const Matching& ours, const Matching& theirs);
    void joinAdditions(const Objects& added, const std::vector<IdWorth>& worths);
    void joinTwins(const Objects& added);
    void giveUnusedId(Trio& trio);
    void chooseIds();

    // MergeFates.cpp: what stays, and in which layer.
    void decideFates();
    void decideLayer(std::uint32_t layer);
    void decideDeleted(Trio& trio, Role keeper, const Trio* dependant);
    void spare(Trio& trio, Role keeper);
    void dropOrphans();
    void chooseLayer(Trio& trio);
    [[nodiscard]] std::optional<Role> keeperOf(const Trio& trio) const;
    [[nodiscard]] bool isEdited(const Trio& trio, Role side) const;
    /// Those that one side's version names and the base's does not.
    std::vector<Trio*> newTargets(const Trio& trio, Role side);

    // MergeLayers.cpp: the layers, and the order in them.
    void editLayers();
    void weighStyles(LayerTrio& layer);
    void openLayer(LayerTrio& layer);
    void mergeFrame(std::uint32_t layer);
    void placeTheirs(std::uint32_t layer);
    ObjectSet displacedIn(std::uint32_t layer, Role side);

    // MergeObjects.cpp: each object's text.
    [[nodiscard]] RecordPtr theirRecordIn(const Trio& trio, const LayerTrio& layer) const;
    /// Returns whether one of our objects has got another parent or source.
    bool mergeObject(Trio& trio);
    RecordPtr startingText(const Trio& trio);
    Value mergedValue(const Trio& trio);
    [[nodiscard]] std::string wordsIn(const Trio& trio, Role side, const Value* value) const;
    void settlePlacement(const Trio& trio, const Value& base, Value& ours, Value& theirs);
    Value livingValueOf(const Trio& trio, Role side);
    bool needsRespelling(const Trio& trio, Role side);

    // MergeComments.cpp: the comments that deleted objects leave behind.
    void findHeadings(std::uint32_t layer);
    /// Their text between objects, without the comments that have slid there.
    [[nodiscard]] std::string withoutHeadings(std::string_view trivia, ObjectId theirs,
                                              std::uint32_t layer) const;
    [[nodiscard]] RecordPtr theirRecord(const Trio& trio) const;
    void leaveHeadings();

    // MergeErrors.cpp: what is wrong only in the two together.
    void mendErrors();
    std::vector<Problem> newErrors();
    bool hadError(const Trio& trio, const Problem& problem);
    void giveWay(const Problem& problem, ObjectSet& handled);
    const Level& oursAsItWas();

    Transaction& m_edit;
    const MergeOptions& m_options;
    std::array<Version, 3> m_versions;
    IdOrigins m_origins;
    std::vector<Trio> m_trios;
    std::vector<LayerTrio> m_layers;
    MergeResult m_result;
    /// How many such comments have slid to one of their objects, or to the end of a layer.
    std::map<std::pair<std::uint32_t, ObjectId>, std::size_t> m_headings;
    std::set<std::uint64_t> m_givenIds;
    /// Of each conflict that is about an object: its place in `m_trios`.
    std::vector<std::pair<std::size_t, std::size_t>> m_disputed;
    /// The objects of the result that have had to give way once.
    ObjectSet m_mended;
    /// By the object in the edited level.
    std::vector<std::uint32_t> m_triosOfResult;
    /// Ours before the edits. It is made a level only if an error has to be looked up in it.
    std::vector<std::pair<Layer, LayerFile>> m_ourFiles;
    Objects m_ourPlaces;
    std::optional<Level> m_ourCopy;
};

/// The values that say where an object is, which mean something only together.
constexpr std::array<Property, 4> placementProperties{Property::ParentId, Property::Position,
                                                      Property::Rotation, Property::Scale};
/// Gives `object` the member that `model` has, or none.
void takeMember(Value& object, const Value& model, const std::string& key);

} // namespace setpiece
