#pragma once

#include "core/model/Level.h"
#include "core/scenery/Scenery.h"
#include "core/space/ModelSurface.h"
#include "core/types/Looks.h"

namespace setpiece {

/// A model that objects are drawn as.
struct Figure {
    explicit Figure(const std::shared_ptr<const Model>& shown) : model(shown), surface(shown) {}

    std::shared_ptr<const Model> model;
    ModelSurface surface;
};

/// The models that objects may want, going by their looks.
struct ModelWishes {
    ModelRequest fromGame;
    /// The user's own meshes.
    std::set<std::string> files;

    /// Adds what the objects want, unless it is among the `known`.
    void add(const Level& level, const Looks& looks, const Objects& objects,
             const ModelWishes& known = {});
    void add(const ModelWishes& others);
    [[nodiscard]] bool isEmpty() const;
};

/// The models that have been read, and which of them an object has.
class ModelShelf {
public:
    struct Choice {
        /// Null if the object keeps its shape.
        const Figure* figure = nullptr;
        double scale = 1;
    };

    [[nodiscard]] Choice choose(const Level& level, ObjectId id, const Look& look) const;
    [[nodiscard]] std::size_t size() const;

    /// Reads them from `stage`, which is as for `loadObjectModels` or else empty, and returns the
    /// problems. It takes long.
    std::vector<Error> load(const std::string& stage, const ModelWishes& wishes,
                            const SceneryOptions& options);
    void add(const ObjectModels& models);

private:
    using Figures = std::map<std::string, std::shared_ptr<const Figure>, std::less<>>;
    Figures m_byName;
    Figures m_byType;
    Figures m_byFile;
};

} // namespace setpiece
