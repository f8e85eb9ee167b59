#include "core/space/ModelShelf.h"

#include "core/space/Described.h"
#include "core/space/Draws.h"

#include <algorithm>
#include <unordered_set>

namespace setpiece {
namespace {

/// A shape that is stretched to its parameters says more than a model that only shares its name.
bool mayGoByName(const Look& look) {
    return !look.model.is(Kind::Bool) && !look.extent.is(Kind::Object);
}

/// Any text in the parameter is a model's name.
bool isOpenOffer(const Value& offer) {
    return offer.is(Kind::Object) && !offer.find("names");
}

struct Offered {
    std::string name;
    double scale = 1;
};

Offered offeredTo(const Level& level, ObjectId id, const Value& offer) {
    if (!offer.is(Kind::Object))
        return {offer.is(Kind::String) ? offer.text() : ""};
    const Described described(level, id, offer);
    const double scale = described.number("scale", 1);
    const Value* name = &described.lookUp("parameter", "names");
    name = name->is(Kind::String) ? name : described.setting("names").find("*");
    const Node own = described.parameter("parameter");
    return {name                                         ? name->text()
            : isOpenOffer(offer) && own.is(Kind::String) ? own.asString()
                                                         : "",
            scale > 0 ? scale : 1};
}

/// Null if nothing in it has a texture, since such a mesh is drawn in its type's colour.
std::shared_ptr<const Model> texturedModelOf(const std::vector<Piece>& pieces) {
    auto model = std::make_shared<Model>();
    for (Draw& draw : planDraws(pieces)) {
        draw.isInstanced = false;
        model->add({draw.firstPart().material, draw.firstPart().alpha, false, draw.vertices(pieces),
                    draw.indices(pieces)});
    }
    const auto isTextured = [](const Model::Part& part) {
        return part.material->texture != nullptr;
    };
    return std::ranges::any_of(model->parts, isTextured) ? model : nullptr;
}

} // namespace

void ModelWishes::add(const Level& level, const Looks& looks, const Objects& objects,
                      const ModelWishes& known) {
    const auto wishFor = [&](const std::string& name) {
        if (!name.empty() && !known.fromGame.names.contains(name))
            fromGame.names.insert(name);
    };
    std::unordered_set<std::string_view> settled;
    for (const ObjectId id : objects) {
        if (!level.exists(id) || settled.contains(level.type(id)))
            continue;
        const std::string& type = level.type(id);
        const Look& look = looks.of(type);
        if (std::ranges::none_of(look.model.children(), isOpenOffer))
            settled.insert(type);
        if (!look.meshFile.empty()) {
            if (!known.files.contains(look.meshFile))
                files.insert(look.meshFile);
            continue;
        }
        if (mayGoByName(look) && !known.fromGame.types.contains(type))
            fromGame.types.insert(type);
        for (const Value& offer : look.model.children()) {
            if (const Value* names = offer.find("names")) {
                for (const Value& name : names->children())
                    wishFor(name.text());
            } else {
                wishFor(offeredTo(level, id, offer).name);
            }
        }
    }
}

void ModelWishes::add(const ModelWishes& others) {
    fromGame.names.insert(others.fromGame.names.begin(), others.fromGame.names.end());
    fromGame.types.insert(others.fromGame.types.begin(), others.fromGame.types.end());
    files.insert(others.files.begin(), others.files.end());
}

bool ModelWishes::isEmpty() const {
    return fromGame.names.empty() && fromGame.types.empty() && files.empty();
}

ModelShelf::Choice ModelShelf::choose(const Level& level, ObjectId id, const Look& look) const {
    const auto among = [](const Figures& figures, std::string_view key) {
        const auto found = figures.find(key);
        return found == figures.end() ? nullptr : found->second.get();
    };
    if (!look.meshFile.empty())
        return {among(m_byFile, look.meshFile)};
    // The user's looks come after ours.
    const std::vector<Value>& offers = look.model.children();
    for (auto offer = offers.rbegin(); offer != offers.rend() && !m_byName.empty(); ++offer) {
        const Offered offered = offeredTo(level, id, *offer);
        if (const Figure* figure = among(m_byName, offered.name))
            return {figure, offered.scale};
    }
    return {mayGoByName(look) ? among(m_byType, level.type(id)) : nullptr};
}

std::size_t ModelShelf::size() const {
    return m_byName.size() + m_byType.size() + m_byFile.size();
}

void ModelShelf::add(const ObjectModels& models) {
    std::map<const Model*, std::shared_ptr<const Figure>> made;
    for (const auto& [from, to] :
         {std::pair(&models.byName, &m_byName), {&models.byType, &m_byType}}) {
        for (const auto& [key, model] : *from) {
            if (std::ranges::all_of(model->parts,
                                    [](const Model::Part& part) { return part.indices.empty(); }))
                continue;
            std::shared_ptr<const Figure>& figure = made[model.get()];
            if (!figure)
                figure = std::make_shared<const Figure>(model);
            to->try_emplace(key, figure);
        }
    }
}

std::vector<Error> ModelShelf::load(const std::string& stage, const ModelWishes& wishes,
                                    const SceneryOptions& options) {
    ObjectModels models;
    if (!stage.empty() && !(wishes.fromGame.names.empty() && wishes.fromGame.types.empty()))
        models = loadObjectModels(stage, wishes.fromGame, options);
    add(models);
    for (const std::string& file : wishes.files) {
        try {
            Scenery mesh = loadScenery(file, options);
            std::ranges::move(mesh.problems, std::back_inserter(models.problems));
            if (const std::shared_ptr<const Model> model = texturedModelOf(mesh.terrain))
                m_byFile[file] = std::make_shared<const Figure>(model);
        } catch (const Error& error) {
            models.problems.push_back(error);
        }
    }
    return std::move(models.problems);
}

} // namespace setpiece
