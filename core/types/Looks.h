#pragma once

#include "core/model/Units.h"
#include "core/shapes/Mesh.h"
#include "core/text/Error.h"

#include <map>

namespace setpiece {

/// How one type is drawn. docs/types.md describes the groups `path`, `volume`, `launch`,
/// `range`, `extent` and `model`, whose strings name parameters.
struct Look {
    std::size_t shape = 0;
    Colour colour{};
    Vec3 size{1};
    Value path, volume, launch, range, extent, model;
    /// It belongs on the ground.
    bool stands = false;
    /// It does not belong inside the ground.
    bool isExposed = false;
    /// Others can stand on it.
    bool carries = false;
    /// The user's mesh that `shape` was read from, if any.
    std::string meshFile = {};
};

/// The looks of all types: data that ships with the editor, overlaid with the user's.
class Looks {
public:
    /// Starts with the built-in data.
    Looks();
    /// Later entries win, key by key. Throws an Error, and then changes nothing.
    void add(const SyntaxTree& file);
    /// Adds each `.hjson` file, and each mesh as the shape of the type that it is named after.
    /// Returns what was wrong with those that could not be used.
    std::vector<Error> addFolder(const std::string& folder);

    /// Scales the shapes, and lets the entries count that are only for that format.
    void suit(const Units& units);
    [[nodiscard]] double unitsPerMetre() const { return m_units.perMetre; }

    /// The reference lasts until one of the above is called.
    [[nodiscard]] const Look& of(std::string_view type) const;
    /// Those that are named outright by an entry with `path/rail`, in the order of the entries.
    [[nodiscard]] std::vector<std::string> railTypes() const;
    [[nodiscard]] bool hasSameEntries(const Looks& other) const {
        return m_entries == other.m_entries && m_units == other.m_units;
    }
    [[nodiscard]] bool hasMeshFiles() const { return !m_meshesOfTypes.empty(); }
    [[nodiscard]] const std::vector<Mesh>& shapes() const { return m_shapes; }

private:
    [[nodiscard]] bool applies(const Value& entry) const;

    std::vector<Mesh> m_shapes;
    std::map<std::string, std::size_t, std::less<>> m_shapeNumbers;
    /// The shape and the file of each.
    std::map<std::string, std::pair<std::size_t, std::string>, std::less<>> m_meshesOfTypes;
    std::vector<Value> m_entries;
    Units m_units;
    mutable std::map<std::string, Look, std::less<>> m_resolved;
};

} // namespace setpiece
