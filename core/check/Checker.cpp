#include "core/check/Checker.h"

#include "core/text/Parallel.h"

#include <QSet>

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

void inspect(Inspection inspection, const PathIndex* paths = nullptr,
             const GroundIndex* ground = nullptr) {
    inspection.paths = paths;
    inspection.ground = ground;
    for (const Rule* rule : allRules())
        inspection.run(*rule);
}

/// A problem that only moved within its object's text is updated in place, so that dragging an
/// object that has one does not rebuild the list.
template <class Map>
bool store(Map& stored, typename Map::key_type key, std::vector<Problem>& found) {
    const auto old = stored.find(key);
    if (old == stored.end()) {
        if (found.empty())
            return false;
        stored.emplace(key, std::move(found));
        return true;
    }
    for (std::size_t i = 0; i < std::min(found.size(), old->second.size()); ++i) {
        old->second[i].offset = found[i].offset;
        old->second[i].landing = found[i].landing;
    }
    if (old->second == found)
        return false;
    if (found.empty())
        stored.erase(old);
    else
        old->second = std::move(found);
    return true;
}

/// The problem of a repeated id names the first holder, so it changes with that one's name.
void addLaterHolders(const Level& level, Objects& objects) {
    QSet<Uuid> ids;
    for (const ObjectId id : objects) {
        if (level.exists(id) && level.object(id).sharesId &&
            level.find(level.record(id).id, level.object(id).layer) == id)
            ids.insert(level.record(id).id);
    }
    for (const Uuid& id : std::as_const(ids))
        std::ranges::copy(level.holders(id), std::back_inserter(objects));
}

} // namespace

void Checker::checkAll(const Level& level, std::shared_ptr<const Template> types) {
    if (m_paths)
        m_paths = std::make_unique<PathIndex>(m_paths->looks());
    if (m_ground)
        m_ground->forgetObjects();
    m_twins = {};
    m_ofObjects.clear();
    m_ofLayers.clear();
    m_types = std::move(types);
    update(level, {level.allObjects(), level.openLayers()});
}

void Checker::useLooks(const Level& level, const Looks& looks) {
    if (m_paths && m_paths->looks().hasSameEntries(looks))
        return;
    m_paths = std::make_unique<PathIndex>(looks);
    checkAll(level, m_types);
}

void Checker::useGround(const Level& level, const std::shared_ptr<const Terrain>& terrain,
                        const std::shared_ptr<const Terrain>& collision) {
    if (!m_ground && !terrain && !collision)
        return;
    m_ground = terrain || collision ? std::make_unique<GroundIndex>(terrain.get(), collision.get())
                                    : nullptr;
    checkAll(level, m_types);
}

bool Checker::update(const Level& level, const Report& report) {
    Objects objects = report.objects;
    m_twins.update(level, objects);
    if (!m_paths)
        m_paths = std::make_unique<PathIndex>();
    std::ranges::copy(m_paths->update(level, report.objects), std::back_inserter(objects));
    if (m_ground)
        std::ranges::copy(m_ground->update(level, m_paths->looks(), report.objects),
                          std::back_inserter(objects));
    addLaterHolders(level, objects);
    if (objects.size() > report.objects.size()) {
        std::ranges::sort(objects);
        objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
    }
    LargeVector<std::vector<Problem>> found(objects.size());
    inParallel(objects.size(), 2048, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            if (const ObjectId id = objects[i]; level.exists(id))
                inspect({level, m_types.get(), level.object(id).layer, id, m_twins.twinOf(id),
                         found[i]},
                        m_paths.get(), m_ground.get());
        }
    });
    bool changed = false;
    for (std::size_t i = 0; i < objects.size(); ++i)
        changed |= store(m_ofObjects, objects[i], found[i]);
    std::set<LayerId> layers(report.layers.begin(), report.layers.end());
    // A problem of a layer may point into one of its objects.
    for (const auto& [layer, problems] : m_ofLayers) {
        for (const Problem& problem : problems) {
            if (problem.object != noObject &&
                std::ranges::find(objects, problem.object) != objects.end())
                layers.insert(layer);
        }
    }
    for (const LayerId layer : layers) {
        std::vector<Problem> ofLayer;
        if (level.layer(layer).isOpen())
            inspect({level, m_types.get(), layer, noObject, noObject, ofLayer});
        changed |= store(m_ofLayers, layer, ofLayer);
    }
    return changed;
}

std::vector<const Problem*> Checker::problems(const Level& level) const {
    std::vector<const Problem*> all;
    const auto collect = [&](const auto& stored) {
        for (const auto& entry : stored) {
            for (const Problem& problem : entry.second)
                all.push_back(&problem);
        }
    };
    collect(m_ofLayers);
    collect(m_ofObjects);
    std::ranges::stable_sort(all, {}, [&](const Problem* problem) {
        const std::uint32_t row =
            problem->object == noObject ? 0 : level.object(problem->object).row + 1;
        return std::tuple(problem->layer, row, problem->offset);
    });
    return all;
}

} // namespace setpiece
