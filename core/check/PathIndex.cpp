#include "core/check/PathIndex.h"

#include "core/model/ObjectMap.h"
#include "core/space/PathNodes.h"
#include "core/space/PathNumbers.h"
#include "core/text/Parallel.h"

#include <algorithm>
#include <mutex>

namespace setpiece {

PathIndex::PathIndex(Looks looks) : m_looks(std::move(looks)) {
    for (const std::string& type : m_looks.railTypes()) {
        if (const Value* nodeType = m_looks.of(type).path.find("nodeType"))
            m_nodeTypes.insert(nodeType->text());
    }
}

Objects PathIndex::update(const Level& level, const Objects& changed) {
    std::vector<std::pair<ObjectId, Path>> found;
    std::mutex mutex;
    inParallel(changed.size(), 4096, [&](std::size_t begin, std::size_t end) {
        std::unordered_map<std::string_view, const Look*> looks;
        for (const ObjectId id : std::span(changed).subspan(begin, end - begin)) {
            if (!level.exists(id))
                continue;
            const Look*& look = looks[level.type(id)];
            if (!look) {
                const std::scoped_lock lock(mutex);
                look = &m_looks.of(level.type(id));
            }
            if (!look->path.is(Kind::Object))
                continue;
            Path path{listedNodes(level, id, *look),
                      level.isExcluded(id) ? 0 : pathNumberOf(level, id, *look).value_or(0)};
            std::erase(path.nodes, noObject);
            const std::scoped_lock lock(mutex);
            found.emplace_back(id, std::move(path));
        }
    });

    const bool isEverything = m_paths.empty() && changed.size() == level.objectCount();
    Objects affected;
    std::set<std::int64_t> numbers;
    ObjectSet gone;
    for (const ObjectId id : isEverything ? Objects() : changed) {
        const auto old = m_paths.extract(id);
        if (!old)
            continue;
        for (const ObjectId node : old.mapped().nodes) {
            const auto [first, last] = m_pathsOfNodes.equal_range(node);
            m_pathsOfNodes.erase(
                std::find_if(first, last, [&](const auto& entry) { return entry.second == id; }));
            affected.push_back(node);
        }
        gone.insert(id);
        numbers.insert(old.mapped().number);
    }
    for (const std::int64_t number : numbers)
        std::erase_if(m_pathsOfNumbers[number], [&](ObjectId id) { return gone.contains(id); });

    m_wasEverPath.resize(level.idLimit());
    for (auto& [id, path] : found) {
        m_wasEverPath[id] = true;
        for (const ObjectId node : path.nodes)
            m_pathsOfNodes.emplace(node, id);
        affected.insert(affected.end(), path.nodes.begin(), path.nodes.end());
        if (path.number != 0) {
            m_pathsOfNumbers[path.number].push_back(id);
            numbers.insert(path.number);
        }
        m_paths[id] = std::move(path);
    }
    for (const std::int64_t number : numbers) {
        level.sortInFileOrder(m_pathsOfNumbers[number]);
        std::ranges::copy(m_pathsOfNumbers[number], std::back_inserter(affected));
    }
    return isEverything ? Objects() : affected;
}

Objects PathIndex::pathsThrough(const Level& level, ObjectId node) const {
    Objects paths;
    for (auto [entry, last] = m_pathsOfNodes.equal_range(node); entry != last; ++entry)
        paths.push_back(entry->second);
    level.sortInFileOrder(paths);
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    return paths;
}

ObjectId PathIndex::earlierWithSameNumber(ObjectId path) const {
    // Asked of every object, and a miss in the table is a miss in the cache.
    const auto known =
        path < m_wasEverPath.size() && m_wasEverPath[path] ? m_paths.find(path) : m_paths.end();
    if (known == m_paths.end() || known->second.number == 0)
        return noObject;
    const ObjectId first = m_pathsOfNumbers.at(known->second.number).front();
    return first == path ? noObject : first;
}

} // namespace setpiece
