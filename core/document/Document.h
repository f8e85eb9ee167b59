#pragma once

#include "core/document/LayerPlaces.h"
#include "core/document/Reading.h"

namespace setpiece {

using LayerFiles = std::map<LayerId, std::shared_ptr<const LayerFile>>;

/// The open level: its layers, each with its home. The rules for saving, reloading, exporting and
/// recovering it are in the files beside this one. None of them shows a dialog: they return what
/// must be asked.
class Document {
public:
    /// What reading met with, besides the layers.
    struct Opening {
        std::vector<Error> errors;
        std::vector<Error> warnings;
        /// The user's, or else the one that was found for the game files.
        std::shared_ptr<const Template> types;
    };
    enum class Disk { Same, Changed, Gone };

    Document() = default;
    /// Its layers have no homes.
    explicit Document(Level level) : m_level(std::move(level)) {}

    /// Opens layers outside any undo history.
    Opening open(const LayerPlaces& places, const Preferences& preferences,
                 const Progress& progress = {});
    void add(std::vector<ReadLayer> layers);

    [[nodiscard]] const Level& level() const { return m_level; }
    Level& level() { return m_level; }
    /// Its place has no store if it has never been saved.
    [[nodiscard]] const Home& home(LayerId layer) const;
    /// Whether saving would write the layer, or remove its file.
    [[nodiscard]] bool isModified(LayerId layer) const;
    [[nodiscard]] bool isModified() const;

    /// The layers whose files are this level's: all but the closed ones and those that have none.
    [[nodiscard]] std::vector<LayerId> housedLayers() const;
    /// Among those; `noLayer` if there is none.
    [[nodiscard]] LayerId layerAt(const Place& place) const;
    /// What opens the level as it is saved: its files, with a folder or an archive in place of its
    /// own where that opens just these.
    [[nodiscard]] std::vector<std::string> paths() const;
    /// The same for a level that is yet to be read.
    static std::vector<std::string> pathsOf(const LayerPlaces& places);

    /// Compares bytes, but only if the file has been touched.
    [[nodiscard]] Disk disk(LayerId layer) const;
    /// The same for a copy of a home. Where the bytes prove the same, its stamps are brought up to
    /// date.
    static Disk disk(Home& home, bool isGameFile);
    /// Takes the stamps over from such a copy.
    void restamp(LayerId layer, const Home& home) const { m_homes[layer].version = home.version; }
    /// The layer that the object was last read from or saved in; `noLayer` for a new one.
    [[nodiscard]] LayerId savedIn(ObjectId id) const {
        return id < m_savedIn.size() ? m_savedIn[id] : noLayer;
    }

    /// Where a value stands in the layer's file: no position for a binary one. With `noObject`, the
    /// path starts at the root. `offset` into the object's text, if it is known, spares a parse.
    [[nodiscard]] TextPosition locate(LayerId layer, ObjectId id, const ValuePath& path,
                                      std::optional<std::size_t> offset = {}) const;

    /// Records that the layer, as it is now, is what its new home holds.
    void settle(LayerId layer, Home home, std::shared_ptr<const Medium> medium) {
        settle(layer, std::move(home), std::move(medium), m_level.layer(layer));
    }
    /// The same for the layer as it was. What has been done to it since stays unsaved.
    void settle(LayerId layer, Home home, std::shared_ptr<const Medium> medium, const Layer& saved);
    /// Records that the layer's home does not hold it, and that `arrivals` are saved elsewhere.
    void unsettle(LayerId layer, std::span<const std::pair<ObjectId, LayerId>> arrivals = {});
    /// Gives the layers of one store the same names in another, which holds the same bytes.
    void rehouse(const Store& from, const std::shared_ptr<Store>& to);
    /// Keeps the layer, as modified.
    void noteGone(LayerId layer);

    /// These were opened as a whole.
    std::vector<Place> stores;
    /// A file of the level could not be read.
    bool isIncomplete = false;

private:
    [[nodiscard]] bool opensAsWhole(const Store& store) const;

    Level m_level;
    /// The stamps are brought up to date wherever the bytes prove the same.
    mutable std::vector<Home> m_homes;
    mutable std::map<LayerId, Locator> m_locators;
    std::vector<LayerId> m_savedIn;
    /// The identities of files that layers had before they were saved elsewhere.
    std::vector<std::string> m_leftBehind;
};

} // namespace setpiece
