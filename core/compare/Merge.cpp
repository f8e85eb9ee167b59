#include "core/compare/Merge.h"

#include "core/compare/Merger.h"
#include "core/compare/Projection.h"
#include "core/compare/Wording.h"

namespace setpiece {

MergeResult merge(Transaction& edit, const Level& base, const Level& theirs,
                  const MergeOptions& options) {
    edit.flush();
    // Their changes are found between two of one format: ours, if that is a game's.
    const Projection baseAsOurs(base, edit.level());
    const Projection theirsAsOurs(theirs, edit.level());
    const Projection baseAsTheirs(baseAsOurs.level(), theirsAsOurs.level());
    const Projection theirsAsBase(theirsAsOurs.level(), baseAsTheirs.level());
    return Merger(edit, baseAsTheirs.level(), theirsAsBase.level(), options).run();
}

void refuseWhatIsNoLevel(const Level& level) {
    for (const LayerId id : level.openLayers()) {
        const Layer& layer = level.layer(id);
        const Node root = layer.frame->root();
        if (root.find("objects") ? root.find("objects").is(Kind::Array)
                                 : root.find("version").is(Kind::Number))
            continue;
        throw Error::inFile(
            layer.origin(),
            root.size() == 0 ? "The file is empty."
                             : "This is not a level, or it is damaged: it has no list of objects.");
    }
}

void takeMember(Value& object, const Value& model, const std::string& key) {
    if (const Value* member = model.find(key))
        object.set(key, *member);
    else
        object.remove(key);
}

Merger::Merger(Transaction& edit, const Level& base, const Level& theirs,
               const MergeOptions& options)
    : m_edit(edit),
      m_options(options), m_versions{{{edit.level()}, {theirs}, {base}}}, m_origins{&edit.level(),
                                                                                    &theirs,
                                                                                    &base} {}

MergeResult Merger::run() {
    m_ourPlaces.resize(level(Ours).idLimit());
    ObjectId place = 0;
    for (const LayerId layer : level(Ours).openLayers()) {
        m_ourFiles.push_back(copyOfLayer(level(Ours), layer));
        for (const ObjectId id : level(Ours).layer(layer).objects)
            m_ourPlaces[id] = place++;
    }
    m_edit.allowCycles();
    findTrios();
    decideFates();
    editLayers();
    mendErrors();
    for (const auto& [conflict, index] : m_disputed) {
        const Trio& trio = m_trios[index];
        m_result.conflicts[conflict].object = trio.result;
        if (level(Ours).exists(trio.result))
            m_result.conflicts[conflict].layer = level(Ours).object(trio.result).layer;
    }
    return std::move(m_result);
}

Merger::Trio* Merger::trioOf(Role role, ObjectId id) {
    return id == noObject ? nullptr : &m_trios[m_versions[role].trios[id]];
}

Merger::Trio* Merger::targetOf(const Trio& from, Role role, const Uuid& id) {
    return trioOf(role, level(role).find(id, level(role).object(from.in[role]).layer));
}

Value Merger::valueOf(const Trio& trio, Role role) const {
    return trio.has(role) ? renamedValue(level(role), trio.in[role], m_versions[role].renaming)
                          : Value::object();
}

Omitted Merger::omittedIn(const Trio& trio) const {
    for (const Role role : {Ours, Theirs, Base}) {
        if (trio.has(role) && !record(trio, role).instanceOf.isNull())
            return Omitted::IsInherited;
    }
    return Omitted::IsDefault;
}

bool Merger::differ(const Trio& trio, Role first, Role second) const {
    return !changesBetween(valueOf(trio, first), valueOf(trio, second), omittedIn(trio)).empty();
}

std::string Merger::nameOf(std::uint32_t layer) const {
    const LayerTrio& trio = m_layers[layer];
    const Role role = trio.has(Ours) ? Ours : trio.has(Theirs) ? Theirs : Base;
    return printable(level(role).layer(trio.in[role]).name());
}

Merger::Role Merger::settle(Conflict conflict) {
    const auto choice = m_options.choices.find(conflict.key);
    conflict.taken = choice == m_options.choices.end() ? m_options.prefer : choice->second;
    return static_cast<Role>(m_result.conflicts.emplace_back(std::move(conflict)).taken);
}

Merger::Role Merger::settle(const Trio& trio, std::string_view kind, Conflict conflict) {
    const auto index = static_cast<std::size_t>(&trio - m_trios.data());
    const Role role = trio.has(Ours) && level(Ours).exists(trio.in[Ours]) ? Ours : Theirs;
    const std::uint32_t layer = layerOf(trio, role);
    conflict.key = concat("object ", index, ' ', kind, ' ', joinPath(conflict.path));
    conflict.layer = m_layers[layer].in[Ours];
    conflict.layerName = nameOf(layer);
    conflict.subject = titleOf(level(role), trio.in[role]);
    m_disputed.emplace_back(m_result.conflicts.size(), index);
    return settle(std::move(conflict));
}

Merger::Role Merger::settleLayer(std::uint32_t layer, std::string_view kind, Conflict conflict) {
    conflict.key = concat("layer ", layer, ' ', kind, ' ', joinPath(conflict.path));
    conflict.layer = m_layers[layer].in[Ours];
    conflict.layerName = nameOf(layer);
    conflict.subject = "The layer";
    return settle(std::move(conflict));
}

} // namespace setpiece
