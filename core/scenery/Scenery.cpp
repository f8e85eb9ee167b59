#include "core/scenery/Scenery.h"

#include "core/scenery/Collision.h"
#include "core/scenery/HeightField.h"
#include "core/scenery/Instances.h"
#include "core/scenery/Materials.h"
#include "core/scenery/OwnMesh.h"
#include "core/scenery/Roles.h"
#include "core/text/Files.h"
#include "core/text/Parallel.h"

#include <QRegularExpression>

#include <algorithm>
#include <atomic>
#include <deque>

namespace setpiece {
namespace {

std::size_t memoryOf(const Model& model) {
    std::size_t size = model.field ? 2 * model.field->samples.size() : 0;
    for (const Model::Part& part : model.parts)
        size += sizeof part + part.vertices.size() * sizeof(Model::Vertex) +
                part.indices.size() * sizeof(std::uint32_t);
    return size;
}

std::string stemOf(const ShelfItem& item) {
    return item.member->name.substr(0, item.member->name.rfind('.'));
}

/// One run of reading from a stage's archives.
class StageLoader {
public:
    StageLoader(const StageFiles& stage, std::vector<ArchivePlace> places,
                const SceneryOptions& options)
        : m_options(options), m_library(stage, std::move(places), m_problems),
          m_materials(stage, m_library, m_problems) {}

    Scenery scenery(const StageFiles& stage) {
        findInPacs(stage.placing);
        findRigidBodies(stage.layouts);
        findInGroups(stage.groups);
        Scenery scenery;
        scenery.collision = placeAll(m_collision, 0.5, 0.55);
        scenery.terrain = placeAll(m_terrain, 0.55, 0.8);
        // An island's ground is what the player stands on as well.
        std::ranges::copy_if(scenery.terrain, std::back_inserter(scenery.collision),
                             [](const Piece& piece) { return piece.model->field != nullptr; });
        findSkiesAndSeas(scenery.terrain);
        loadTextures();
        scenery.problems = m_problems.sorted();
        return scenery;
    }

    ObjectModels objectModels(const std::vector<ArchivePlace>& places,
                              const ModelRequest& request) {
        // By what follows `_obj_` or `enm_`, without the `_HD` of Generations.
        std::unordered_map<std::string, ShelfItem> ofTypes;
        for (const Shelf* opened : openAll(places, 0, 0.5)) {
            for (const Shelf* shelf : m_library.familyOf(*opened)) {
                for (const ShelfItem& file : shelf->withExtension(".model")) {
                    std::string name = folded(stemOf(file));
                    name.resize(name.size() - (name.ends_with("_hd") ? 3 : 0));
                    if (const std::size_t mark = name.find("_obj_"); mark != std::string::npos)
                        ofTypes.try_emplace(name.substr(mark + 5), file);
                    else if (name.starts_with("enm_"))
                        ofTypes.try_emplace(name.substr(4), file);
                }
            }
        }
        ObjectModels models;
        PlacedList list;
        std::vector<std::tuple<decltype(models.byName)*, std::string, std::size_t>> answers;
        for (const std::string& name : request.names) {
            ShelfItem file;
            if (const ShelfItem gismo = m_library.find(name + ".gismod"))
                m_problems.attempt(gismo.path(), [&] {
                    file = m_library.find(readGismo(gismo.read().view) + ".model", gismo.shelf);
                });
            if (file = file ? file : m_library.find(name + ".model"); file)
                answers.emplace_back(&models.byName, name, list.add(file, {}));
        }
        for (const std::string& type : request.types) {
            if (const auto found = ofTypes.find(folded(type)); found != ofTypes.end())
                answers.emplace_back(&models.byType, type, list.add(found->second, {}));
        }
        const std::vector<std::vector<Piece>> pieces = read(list, 0.5, 0.8);
        for (const auto& [map, key, place] : answers) {
            if (!pieces[place].empty() && !pieces[place][0].model->bounds.isEmpty())
                map->emplace(key, pieces[place][0].model);
        }
        loadTextures();
        models.problems = m_problems.sorted();
        return models;
    }

private:
    /// A file that is to be read, and where it stands.
    struct Placed {
        ShelfItem file;
        std::vector<ModelInstance> instances;
    };
    /// Keeps the order in which files were first named.
    struct PlacedList {
        std::vector<Placed> files;
        std::unordered_map<const Archive::Member*, std::size_t> places;

        std::size_t add(const ShelfItem& file, ModelInstance instance) {
            const std::size_t place = places.try_emplace(file.member, files.size()).first->second;
            if (place == files.size())
                files.push_back({file});
            files[place].instances.push_back(std::move(instance));
            return place;
        }
    };

    void step(double done) {
        const std::scoped_lock lock(m_progressMutex);
        m_done = std::max(m_done, done);
        if (m_options.progress && !m_options.progress(m_done))
            throw Error("The loading was stopped.");
    }

    /// Runs `work(i)` on all cores, as the part of the progress from `from` to `to`.
    void each(std::size_t count, double from, double to,
              const std::function<void(std::size_t)>& work) {
        inParallel(count, count / 64 + 1, [&](std::size_t first, std::size_t last) {
            for (std::size_t i = first; i < last; ++i) {
                step(from + (to - from) * static_cast<double>(i) / static_cast<double>(count));
                work(i);
            }
        });
    }

    std::vector<const Shelf*> openAll(const std::vector<ArchivePlace>& places, double from,
                                      double to) {
        std::vector<const Shelf*> shelves(places.size());
        each(places.size(), from, to,
             [&](std::size_t i) { shelves[i] = &m_library.open(places[i]); });
        return shelves;
    }

    void place(PlacedList& list, const Shelf& shelf, ModelInstance instance,
               std::initializer_list<const char*> extensions) {
        for (const char* extension : extensions) {
            if (const ShelfItem file = m_library.find(instance.model + extension, &shelf)) {
                list.add(file, std::move(instance));
                return;
            }
        }
        m_problems.add(Error::inFile(instance.model + *extensions.begin(),
                                     "It is in none of the stage's archives, so it is left out."));
    }

    void findInPacs(const std::vector<ArchivePlace>& places) {
        for (const Shelf* shelf : openAll(places, 0, 0.3)) {
            const auto placeFrom = [&](const char* cloud, PlacedList& list,
                                       std::initializer_list<const char*> extensions) {
                for (const ShelfItem& file : shelf->withExtension(cloud)) {
                    step(0.3);
                    m_problems.attempt(file.path(), [&] {
                        for (ModelInstance& instance : readPointCloud(file.read().view))
                            place(list, *shelf, std::move(instance), extensions);
                    });
                }
            };
            placeFrom(".pcmodel", m_terrain, {".terrain-model", ".model"});
            placeFrom(".pccol", m_collision, {".btmesh", "_col.btmesh"});
            for (const ShelfItem& file : shelf->withExtension(".heightfield"))
                m_terrain.add(file, {stemOf(file)});
        }
    }

    void findInGroups(const std::vector<ArchivePlace>& places) {
        std::map<std::string, ShelfItem> named;
        std::vector<const Shelf*> groups;
        for (const Shelf* shelf : openAll(places, 0, 0.05)) {
            if (hasExtension(shelf->path, ".ar"))
                groups.push_back(shelf);
            for (const ShelfItem& file : shelf->withExtension(".ar")) {
                if (const std::string name = folded(file.member->name); name.starts_with("tg-"))
                    named.try_emplace(name, file);
            }
        }
        std::vector<ShelfItem> files;
        for (const auto& [name, file] : named) {
            files.push_back(file);
            groups.push_back(&m_groups.emplace_back());
        }
        std::atomic<std::size_t> unpacked = 0;
        each(files.size(), 0.05, 0.5, [&](std::size_t i) {
            m_problems.attempt(files[i].path(), [&] {
                if (unpacked > 2 * m_options.geometryBudget)
                    throw Error("The memory for models is used up, so this is left out.");
                m_groups[i] = Shelf::inside(files[i].path(), files[i].read());
                for (const Archive::Member& member : m_groups[i].archive->members())
                    unpacked += member.bytes ? member.bytes->view.size() : 0;
            });
        });
        for (const Shelf* group : groups) {
            for (const ShelfItem& file : group->withExtension(".terrain-instanceinfo")) {
                m_problems.attempt(file.path(), [&] {
                    place(m_terrain, *group, readInstanceInfo(file.read().view),
                          {".terrain-model"});
                });
            }
        }
    }

    void findRigidBodies(const std::vector<ArchivePlace>& places) {
        static const QRegularExpression container(
            R"((?s)<!--.*?(?:-->|$)|<RigidBodyContainer>([^<]*)<)");
        const std::vector<const Shelf*> shelves = openAll(places, 0, 0);
        const auto find = [&](const std::string& name) {
            for (const Shelf* shelf : shelves) {
                if (const ShelfItem item = shelf->find(name))
                    return item;
            }
            return ShelfItem();
        };
        const ShelfItem list = find("Terrain.stg.xml");
        QString text;
        if (list)
            m_problems.attempt(
                list.path(), [&] { text = QString::fromStdString(std::string(list.read().view)); });
        for (const QRegularExpressionMatch& match : container.globalMatch(text)) {
            const std::string name = match.captured(1).trimmed().toStdString();
            if (const ShelfItem file = find(name + ".phy.hkx");
                file && !m_collision.places.contains(file.member))
                m_collision.add(file, {name});
            else if (!file && !name.empty())
                place(m_collision, *list.shelf, {name, name}, {".phy.hkx"});
        }
    }

    std::vector<Piece> piecesIn(const ShelfItem& file) {
        const SharedText bytes = file.read();
        const std::string& name = file.member->name;
        if (hasExtension(name, ".btmesh"))
            return readBulletMesh(bytes.view);
        if (hasExtension(name, ".hkx"))
            return readHavok(bytes.view);
        Model model = hasExtension(name, ".heightfield")
                          ? readHeightField(bytes.view)
                          : readModel(bytes.view, [&](std::string_view material) {
                                return m_options.isBare ? MaterialUse()
                                                        : m_materials.named(material, *file.shelf);
                            });
        model.name = stemOf(file);
        return {{.model = std::make_shared<const Model>(std::move(model))}};
    }

    /// For each file, its pieces before they are placed.
    std::vector<std::vector<Piece>> read(const PlacedList& list, double from, double to) {
        std::vector<std::vector<Piece>> pieces(list.files.size());
        each(pieces.size(), from, to, [&](std::size_t i) {
            const ShelfItem& file = list.files[i].file;
            m_problems.attempt(file.path(), [&] {
                std::vector<Piece> found = piecesIn(file);
                std::size_t size = 0;
                for (const Piece& piece : found)
                    size += memoryOf(*piece.model) + list.files[i].instances.size() * sizeof piece;
                if ((m_geometrySize += size) > m_options.geometryBudget) {
                    m_geometrySize -= size;
                    throw Error("The memory for models is used up, so this is left out.");
                }
                pieces[i] = std::move(found);
            });
        });
        return pieces;
    }

    std::vector<Piece> placeAll(const PlacedList& list, double from, double to) {
        const std::vector<std::vector<Piece>> ofFiles = read(list, from, to);
        std::vector<Piece> pieces;
        for (std::size_t i = 0; i < ofFiles.size(); ++i) {
            for (const ModelInstance& instance : list.files[i].instances) {
                for (const Piece& piece : ofFiles[i]) {
                    const std::string& name = !piece.name.empty()      ? piece.name
                                              : !instance.name.empty() ? instance.name
                                                                       : instance.model;
                    pieces.push_back({QString::fromStdString(name).toStdString(), piece.model,
                                      instance.placement * piece.placement, piece.role});
                }
            }
        }
        return pieces;
    }

    void loadTextures() {
        m_materials.loadTextures(m_options.textureBudget,
                                 [&](double done) { step(0.8 + done / 5); });
    }

    const SceneryOptions& m_options;
    ProblemList m_problems;
    Library m_library;
    Materials m_materials;
    std::deque<Shelf> m_groups;
    PlacedList m_terrain, m_collision;
    std::atomic<std::size_t> m_geometrySize = 0;
    std::mutex m_progressMutex;
    double m_done = 0;
};

} // namespace

Scenery loadScenery(const std::string& path, const SceneryOptions& options) {
    if (isMeshPath(path))
        return loadOwnMesh(path, options);
    const StageFiles stage = StageFiles::of(path);
    std::vector<ArchivePlace> places = stage.placing;
    std::ranges::copy(stage.others, std::back_inserter(places));
    return StageLoader(stage, std::move(places), options).scenery(stage);
}

ObjectModels loadObjectModels(const std::string& path, const ModelRequest& request,
                              const SceneryOptions& options) {
    if (request.names.empty() && request.types.empty())
        return {};
    const StageFiles stage = StageFiles::of(path);
    std::vector<std::string> words(request.names.begin(), request.names.end());
    words.insert(words.end(), request.types.begin(), request.types.end());
    const std::vector<ArchivePlace> ofObjects = stage.objects(words);
    std::vector<ArchivePlace> places = ofObjects;
    std::ranges::copy(stage.placing, std::back_inserter(places));
    return StageLoader(stage, std::move(places), options).objectModels(ofObjects, request);
}

} // namespace setpiece
