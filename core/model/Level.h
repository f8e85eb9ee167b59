#pragma once

#include "core/model/Medium.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

namespace setpiece {

class Graph;
class NameIndex;

struct Layer {
    /// Where it is saved, for messages. Empty until it first is.
    std::string path;
    /// What to call it, and to save it as, while it has no path or has been renamed.
    std::string draftName;
    /// Null for a layer that is saved as HSON or Hjson.
    std::shared_ptr<const Medium> medium;
    FramePtr frame;
    Objects objects;
    Presence presence = Presence::Closed;
    std::uint64_t revision = 0;
    std::uint64_t savedRevision = 0;

    [[nodiscard]] bool isOpen() const { return presence == Presence::Open; }
    [[nodiscard]] bool isModified() const { return revision != savedRevision; }
    [[nodiscard]] std::string_view name() const {
        return draftName.empty() ? fileNameOf(path) : draftName;
    }
    /// The name without the extension of its format.
    [[nodiscard]] std::string_view stem() const;
    /// What messages call it.
    [[nodiscard]] const std::string& origin() const { return path.empty() ? draftName : path; }
};

/// An object's record, and what follows from the other objects.
struct Object {
    /// Null once the object has been removed.
    RecordPtr record;
    LayerId layer = noLayer;
    std::uint32_t row = 0;
    /// What the ids lead to, even within a cycle. `Level::parent` and `Level::source` break cycles.
    ObjectId namedParent = noObject;
    ObjectId namedSource = noObject;
    bool inParentCycle = false;
    bool inInstanceCycle = false;
    /// Another object of the level has the same id.
    bool sharesId = false;
    /// For each property, the object along the chain of sources that specifies it; else this one.
    std::array<ObjectId, propertyKeys.size()> providers{};
    Mat4 world{1};
    /// The inverses of `namedParent` and `namedSource`, in no order.
    Objects children;
    Objects instances;
};

/// The open layers, with ids resolved among them.
class Level {
public:
    Level();
    Level(Level&&) noexcept;
    Level& operator=(Level&&) noexcept;
    ~Level();

    /// A layer that is not open yet: a Change opens it, so that adding it can be undone. That
    /// closes a layer that has a file, and deletes a new one.
    LayerId createLayer(Layer layer);
    /// Opens layers outside any undo history, as unmodified.
    Report addLayers(std::vector<std::pair<Layer, LayerFile>> files);
    /// Applies `change` and leaves its inverse there.
    Report apply(Change& change);
    void setFile(LayerId layer, const std::string& path, std::shared_ptr<const Medium> medium);
    void setDraftName(LayerId layer, std::string name) {
        m_layers[layer].draftName = std::move(name);
    }
    void markSaved(LayerId layer, std::uint64_t revision) {
        m_layers[layer].savedRevision = revision;
    }
    /// The file on disk is no longer what this layer was read from.
    void markDiverged(LayerId layer) { m_layers[layer].savedRevision = ++m_lastRevision; }

    [[nodiscard]] std::vector<LayerId> openLayers() const;
    [[nodiscard]] std::size_t layerCount() const { return m_layers.size(); }
    [[nodiscard]] const Layer& layer(LayerId layer) const { return m_layers[layer]; }
    /// In file order.
    [[nodiscard]] Objects allObjects() const;
    [[nodiscard]] std::size_t objectCount() const;
    /// One more than the highest ObjectId ever used.
    [[nodiscard]] ObjectId idLimit() const { return static_cast<ObjectId>(m_objects.size()); }
    [[nodiscard]] bool exists(ObjectId id) const {
        return id < m_objects.size() && m_objects[id].record;
    }
    [[nodiscard]] const Object& object(ObjectId id) const { return m_objects[id]; }
    [[nodiscard]] const Record& record(ObjectId id) const { return *m_objects[id].record; }
    [[nodiscard]] const Frame& frameOf(ObjectId id) const {
        return *m_layers[m_objects[id].layer].frame;
    }
    void sortInFileOrder(Objects& objects) const;

    // Effective values: inheritance applied, and defaults standing in.
    [[nodiscard]] const Record& provider(ObjectId id, Property property) const {
        return record(m_objects[id].providers[static_cast<std::size_t>(property)]);
    }
    [[nodiscard]] const std::string& name(ObjectId id) const {
        return provider(id, Property::Name).name;
    }
    [[nodiscard]] const std::string& type(ObjectId id) const {
        return provider(id, Property::Type).type;
    }
    [[nodiscard]] bool isVisible(ObjectId id) const {
        return provider(id, Property::IsEditorVisible).isEditorVisible;
    }
    [[nodiscard]] bool isExcluded(ObjectId id) const {
        return provider(id, Property::IsExcluded).isExcluded;
    }
    [[nodiscard]] Transform local(ObjectId id) const;
    [[nodiscard]] const Mat4& world(ObjectId id) const { return m_objects[id].world; }
    [[nodiscard]] Vec3 position(ObjectId id) const { return originOf(world(id)); }
    [[nodiscard]] Mat4 parentWorld(ObjectId id) const {
        return parent(id) == noObject ? Mat4(1) : world(parent(id));
    }
    [[nodiscard]] ObjectId parent(ObjectId id) const {
        return m_objects[id].inParentCycle ? noObject : m_objects[id].namedParent;
    }
    [[nodiscard]] ObjectId source(ObjectId id) const {
        return m_objects[id].inInstanceCycle ? noObject : m_objects[id].namedSource;
    }
    /// Its name, or else its type.
    [[nodiscard]] std::string_view label(ObjectId id) const;

    /// The first object with that id in layer `from`, or else in the level.
    [[nodiscard]] ObjectId find(const Uuid& id, LayerId from = noLayer) const;
    /// Every object with that id, in file order.
    [[nodiscard]] std::span<const ObjectId> holders(const Uuid& id) const;
    /// Objects whose own text names that id as parent, source or link.
    [[nodiscard]] std::span<const ObjectId> referrers(const Uuid& id) const;
    /// Made on first use, and kept current from then on. For one thread only.
    [[nodiscard]] const NameIndex& names() const;

    [[nodiscard]] LayerFile snapshot(LayerId layer) const;
    [[nodiscard]] LayerText text(LayerId layer) const;
    /// Where `offset` into an object's body, or with `noObject` into the frame, would be saved.
    [[nodiscard]] TextPosition locate(LayerId layer, ObjectId id, std::size_t offset) const;

private:
    struct Edit;
    void removeObjects(const Objects& removals, Edit& edit);
    void insertObjects(LargeVector<Change::Insertion>& insertions, Edit& edit);
    void replaceRecords(LargeVector<Change::Replacement>& replacements, Edit& edit);
    void touch(LayerId layer, Edit& edit);
    void renumber(LayerId layer, std::size_t firstRow);

    std::vector<Layer> m_layers;
    LargeVector<Object> m_objects;
    std::unique_ptr<Graph> m_graph;
    std::uint64_t m_lastRevision = 0;

    /// For each layer, where its objects start. Empty until asked for.
    mutable std::vector<std::vector<TextPosition>> m_starts;
    /// Lets many look-ups in one huge object carry on from the one before.
    mutable struct {
        const char* text = nullptr;
        std::size_t offset = 0;
        TextPosition position;
    } m_lastLocated;
};

} // namespace setpiece
