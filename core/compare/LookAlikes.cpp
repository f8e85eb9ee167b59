#include "core/compare/Matching.h"

#include "core/model/Conventions.h"
#include "core/text/Parallel.h"

#include <algorithm>
#include <limits>

// Each round gives every unmatched object a key, and pairs those with equal keys. The surest keys
// come first.
namespace setpiece {
namespace {

/// What goes into a key.
enum Trait : unsigned {
    InLayer = 1U << 0U,
    ByBytes = 1U << 1U,
    ByType = 1U << 2U,
    ByName = 1U << 3U,
    ByPlace = 1U << 4U,
    ByTurn = 1U << 5U,
    ByParameters = 1U << 6U,
    /// The nearest matched object before it in its file.
    ByNeighbour = 1U << 7U,
    ByDerivedId = 1U << 8U,
    // These are conditions.
    IfNamed = 1U << 9U,
    IfAlone = 1U << 10U,
};
constexpr std::array<unsigned, 12> lookAlikeRounds{
    InLayer | ByBytes,
    InLayer | ByType | ByName | ByPlace | IfAlone,
    InLayer | ByType | ByName | ByPlace | ByTurn | ByParameters,
    ByType | ByName | ByPlace | ByParameters,
    InLayer | ByType | ByName | IfNamed | IfAlone,
    ByType | ByName | IfNamed | IfAlone,
    InLayer | ByType | ByPlace,
    InLayer | ByName | ByPlace | IfNamed,
    InLayer | ByType | ByName | ByParameters | ByNeighbour,
    InLayer | ByType | ByName | IfNamed,
    InLayer | ByType | ByNeighbour,
    InLayer | ByType | ByDerivedId};

std::size_t hashOfRounded(double number) {
    constexpr double largest = std::numeric_limits<float>::max();
    return std::hash<float>()(static_cast<float>(std::clamp(number, -largest, largest)));
}

/// Equal for what `sameValue` takes for the same, but for the case of ids.
std::size_t hashOfContent(Node value) {
    std::string scratch;
    if (value.is(Kind::Number))
        return hashOfRounded(value.asDouble());
    if (!value.isContainer())
        return std::hash<std::string_view>()(value.is(Kind::String) ? value.asString(scratch)
                                             : value                ? value.source()
                                                                    : "");
    std::size_t sum = std::hash<std::string_view>()("");
    for (const Node child : value) {
        sum = value.is(Kind::Array)
                  ? mixHash(sum, hashOfContent(child))
                  : sum + mixHash(std::hash<std::string_view>()(child.key(scratch)),
                                  hashOfContent(child));
    }
    return sum;
}

struct Keyed {
    std::size_t key;
    ObjectId id;
};

/// The unmatched objects of one version.
class Pool {
public:
    Pool(const Level& version, Matching::Half& own, bool isBefore)
        : level(version), half(own), m_isBefore(isBefore) {
        for (const ObjectId id : level.allObjects()) {
            if (half.partners[id] == noObject) {
                objects.push_back(id);
                worths[static_cast<std::size_t>(half.worths[id])] = true;
            }
        }
    }

    /// Two ids of one kind that differ are two objects.
    void keepWhatCouldMatch(const Pool& other) {
        std::erase_if(objects, [&](ObjectId id) {
            const IdWorth worth = half.worths[id];
            return !other.has(IdWorth::None) &&
                   (worth == IdWorth::Unique || !other.has(IdWorth::Unique)) &&
                   (worth == IdWorth::Number || !other.has(IdWorth::Number));
        });
    }

    void dropMatched() {
        std::erase_if(objects, [&](ObjectId id) { return half.partners[id] != noObject; });
    }

    /// Sorted by key, and then in file order.
    [[nodiscard]] std::vector<Keyed> keyed(unsigned traits) {
        if ((traits & ByNeighbour) != 0)
            findNeighbours();
        if ((traits & ByParameters) != 0 && m_parameters.empty())
            hashParameters();
        std::vector<Keyed> keys(objects.size());
        inParallel(objects.size(), 4096, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                keys[i] = {keyOf(objects[i], traits), objects[i]};
        });
        std::erase_if(keys, [&](const Keyed& entry) {
            return ((traits & IfNamed) != 0 && level.name(entry.id).empty()) ||
                   ((traits & ByDerivedId) != 0 && !isDerived(level.record(entry.id).id));
        });
        std::ranges::stable_sort(keys, {}, &Keyed::key);
        return keys;
    }

    const Level& level;
    Matching::Half& half;
    Objects objects;
    std::array<bool, 3> worths{};

private:
    [[nodiscard]] bool has(IdWorth worth) const { return worths[static_cast<std::size_t>(worth)]; }

    [[nodiscard]] std::size_t keyOf(ObjectId id, unsigned traits) const {
        const auto has = [&](Trait trait) { return (traits & trait) != 0; };
        const std::hash<std::string_view> hashText;
        const LayerId layer = level.object(id).layer;
        std::size_t key = !has(InLayer) ? 0 : m_isBefore ? layer : half.layers[layer];
        if (has(ByBytes))
            return mixHash(key, hashText(level.record(id).item.body));
        key = mixHash(key, has(ByType) ? hashText(level.type(id)) : 0);
        key = mixHash(key, has(ByName) ? hashText(level.name(id)) : 0);
        for (int axis = 0; has(ByPlace) && axis < 3; ++axis)
            key = mixHash(key, hashOfRounded(level.position(id)[axis]));
        for (int axis = 0; has(ByTurn) && axis < 3; ++axis)
            key = mixHash(key, hashOfRounded(std::round(level.world(id)[2][axis] * 1e3)));
        key = mixHash(key, has(ByParameters) ? m_parameters[id] : 0);
        key = mixHash(key, has(ByNeighbour) ? m_neighbours[id] : 0);
        return mixHash(key, has(ByDerivedId) ? qHash(level.record(id).id) : 0);
    }

    void hashParameters() {
        m_parameters.resize(level.idLimit());
        inParallel(objects.size(), 1024, [&](std::size_t begin, std::size_t end) {
            for (const ObjectId id : std::span(objects).subspan(begin, end - begin)) {
                const SyntaxTree tree = level.provider(id, Property::Parameters).parse();
                m_parameters[id] = hashOfContent(tree.root().find("parameters"));
            }
        });
    }

    void findNeighbours() {
        m_neighbours.resize(level.idLimit());
        for (const LayerId layer : level.openLayers()) {
            ObjectId last = noObject;
            for (const ObjectId id : level.layer(layer).objects) {
                m_neighbours[id] = last;
                if (half.partners[id] != noObject)
                    last = m_isBefore ? id : half.partners[id];
            }
        }
    }

    bool m_isBefore;
    std::vector<std::size_t> m_parameters;
    Objects m_neighbours;
};

class LookAlikes {
public:
    LookAlikes(Matching& matching, const Level& before, const Level& after)
        : m_before(before, matching.ofBefore, true), m_after(after, matching.ofAfter, false) {}

    void run() {
        m_before.keepWhatCouldMatch(m_after);
        m_after.keepWhatCouldMatch(m_before);
        pairUntouchedRuns();
        for (const unsigned traits : lookAlikeRounds) {
            m_before.dropMatched();
            m_after.dropMatched();
            if (m_before.objects.empty() || m_after.objects.empty())
                return;
            m_traits = traits;
            pairEqualKeys(m_before.keyed(traits), m_after.keyed(traits));
        }
    }

private:
    /// Most of two versions is the same text in the same order, which needs no keys. It also keeps
    /// identical twins apart when one of them has been edited.
    void pairUntouchedRuns() {
        constexpr std::size_t reach = 4;
        const Objects& first = m_before.objects;
        const Objects& second = m_after.objects;
        std::size_t i = 0;
        std::size_t j = 0;
        const auto areSame = [&](std::size_t a, std::size_t b) {
            return a < first.size() && b < second.size() &&
                   m_before.level.record(first[a]).item.body ==
                       m_after.level.record(second[b]).item.body &&
                   m_before.half.layers[m_before.level.object(first[a]).layer] ==
                       m_after.level.object(second[b]).layer;
        };
        while (i < first.size() && j < second.size()) {
            if (areSame(i, j)) {
                pair(first[i++], second[j++]);
                continue;
            }
            std::size_t skip = areSame(i + 1, j + 1) ? reach : 1;
            while (skip < reach && !areSame(i + skip, j) && !areSame(i, j + skip))
                ++skip;
            if (skip == reach) {
                ++i;
                ++j;
            } else {
                (areSame(i + skip, j) ? i : j) += skip;
            }
        }
    }

    void pairEqualKeys(const std::vector<Keyed>& first, const std::vector<Keyed>& second) {
        const auto endOfRun = [](auto start, auto end, std::size_t key) {
            return std::find_if(start, end, [&](const Keyed& entry) { return entry.key != key; });
        };
        auto b = second.begin();
        for (auto a = first.begin(); a != first.end();) {
            const auto aEnd = endOfRun(a, first.end(), a->key);
            while (b != second.end() && b->key < a->key)
                ++b;
            const auto bEnd = endOfRun(b, second.end(), a->key);
            if (b != bEnd && ((m_traits & IfAlone) == 0 || (aEnd - a == 1 && bEnd - b == 1)))
                pairWithin({a, aEnd}, {b, bEnd});
            a = aEnd;
            b = bEnd;
        }
    }

    /// In order. Where one side has some to spare, each takes the nearest of the next few.
    void pairWithin(std::span<const Keyed> first, std::span<const Keyed> second) {
        constexpr std::size_t mostToWeigh = 32;
        const bool isFirstShorter = first.size() <= second.size();
        const std::span<const Keyed> shorter = isFirstShorter ? first : second;
        std::span<const Keyed> longer = isFirstShorter ? second : first;
        for (std::size_t i = 0; i < shorter.size(); ++i) {
            const auto sides = [&](std::size_t place) {
                return isFirstShorter ? std::pair(shorter[i].id, longer[place].id)
                                      : std::pair(longer[place].id, shorter[i].id);
            };
            const std::size_t spare = longer.size() - std::min(longer.size(), shorter.size() - i);
            std::optional<std::size_t> best;
            double nearest = 0;
            for (std::size_t place = 0;
                 place < std::min(longer.size(), mostToWeigh) && (place <= spare || !best);
                 ++place) {
                const auto [a, b] = sides(place);
                const double distance =
                    glm::distance(m_before.level.position(a), m_after.level.position(b));
                if (couldBeOne(a, b) && (!best || distance < nearest)) {
                    best = place;
                    nearest = distance;
                }
            }
            if (best) {
                pair(sides(*best).first, sides(*best).second);
                longer = longer.subspan(*best + 1);
            }
        }
    }

    [[nodiscard]] bool couldBeOne(ObjectId a, ObjectId b) const {
        const IdWorth worth = m_before.half.worths[a];
        const std::string& name = m_before.level.name(a);
        const std::string& otherName = m_after.level.name(b);
        return (worth == IdWorth::None || worth != m_after.half.worths[b]) &&
               ((m_traits & (ByPlace | ByBytes | ByDerivedId)) != 0 || name.empty() ||
                otherName.empty() || name == otherName);
    }

    void pair(ObjectId a, ObjectId b) {
        m_before.half.partners[a] = b;
        m_after.half.partners[b] = a;
    }

    Pool m_before;
    Pool m_after;
    unsigned m_traits = 0;
};

} // namespace

void matchLookAlikes(Matching& matching, const Level& before, const Level& after) {
    LookAlikes(matching, before, after).run();
}

} // namespace setpiece
