#include "core/types/Looks.h"

#include "core/text/Files.h"

#include <algorithm>
#include <tuple>

namespace setpiece {
namespace {

/// `*` stands for anything, at the start, the end or both.
bool matches(std::string_view pattern, std::string_view type) {
    const bool anyStart = pattern.starts_with('*');
    pattern.remove_prefix(anyStart ? 1 : 0);
    const bool anyEnd = pattern.ends_with('*');
    pattern.remove_suffix(anyEnd ? 1 : 0);
    if (anyStart)
        return anyEnd ? type.find(pattern) != std::string_view::npos : type.ends_with(pattern);
    return anyEnd ? type.starts_with(pattern) : type == pattern;
}

/// The same on every machine, unlike std::hash.
Colour colourFromName(std::string_view type) {
    std::uint32_t hash = 2166136261U;
    for (const char c : type)
        hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    const double hue = (hash >> 8U) % 360 / 60.0;
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + hue, 6);
        return static_cast<std::uint8_t>(215 -
                                         105 * std::clamp(std::min(sector, 4 - sector), 0.0, 1.0));
    };
    return {channel(5), channel(3), channel(1), 255};
}

} // namespace

Looks::Looks() {
    for (const std::string& path : filesIn(":/looks"))
        add(parseFile(path));
    std::stable_partition(m_entries.begin(), m_entries.end(),
                          [](const Value& entry) { return entry.find("only")->is(Kind::Null); });
}

void Looks::add(const SyntaxTree& file) {
    const auto fail = [&](Node where, const std::string& message) {
        throw Error::at(file.text.view, where ? where.token().begin : 0, message);
    };
    const Node root = file.root();
    if (root.find("version").asDouble() != 1)
        fail(root.find("version"), "A file of looks needs \"version: 1\".");
    Looks next = *this;
    for (const Node shape : root.find("shapes")) {
        const auto [known, isNew] =
            next.m_shapeNumbers.try_emplace(shape.key(), next.m_shapes.size());
        (isNew ? next.m_shapes.emplace_back() : next.m_shapes[known->second]) =
            buildShape(shape, fail);
    }
    for (const Node entry : root.find("looks")) {
        std::array<double, 3> size{};
        if (!entry.find("types").is(Kind::Array))
            fail(entry, "A look needs \"types\": a list of type names.");
        if (const Node shape = entry.find("shape");
            shape && !next.m_shapeNumbers.contains(shape.asString()))
            fail(shape, concat("There is no shape named ", mention(shape.asString()), '.'));
        if (const Node colour = entry.find("colour"); colour && !parseColour(colour.asString()))
            fail(colour, "A colour is written \"#rrggbb\", in quotes.");
        if (const Node given = entry.find("size");
            given && !given.is(Kind::Number) && !given.readNumbers(size))
            fail(given, "A size is a number, or a list of three.");
        Value& added = next.m_entries.emplace_back(entry.toValue());
        added.set("only", root.find("only") ? root.find("only").toValue() : Value());
    }
    next.m_resolved.clear();
    *this = std::move(next);
}

std::vector<Error> Looks::addFolder(const std::string& folder) {
    std::vector<Error> errors;
    for (const std::string& path :
         isFolder(folder) ? filesIn(folder) : std::vector<std::string>()) {
        try {
            if (hasExtension(path, ".hjson")) {
                blamingFile(path, [&] { add(parseFile(path)); });
            } else if (const std::string_view name = fileNameOf(path); isMeshPath(path)) {
                m_shapes.push_back(loadMesh(path));
                m_meshesOfTypes[std::string(name.substr(0, name.rfind('.')))] = {
                    m_shapes.size() - 1, path};
            }
        } catch (const Error& error) {
            errors.push_back(error);
        }
    }
    m_resolved.clear();
    return errors;
}

void Looks::suit(const Units& units) {
    if (std::exchange(m_units, units) != units)
        m_resolved.clear();
}

bool Looks::applies(const Value& entry) const {
    const Value& only = *entry.find("only");
    return only.is(Kind::Null) || only.text() == m_units.format;
}

const Look& Looks::of(std::string_view type) const {
    if (const auto known = m_resolved.find(type); known != m_resolved.end())
        return known->second;
    Value merged = Value::object();
    for (const Value& entry : m_entries) {
        if (applies(entry) &&
            std::ranges::any_of(entry.find("types")->children(), [&](const Value& pattern) {
                return matches(pattern.text(), type);
            }))
            merged.overlay(entry);
    }
    const auto member = [&](std::string_view key) {
        return merged.find(key) ? *merged.find(key) : Value();
    };
    Look look{m_shapeNumbers.at(member("shape").text()),
              parseColour(member("colour").text()).value_or(colourFromName(type)),
              Vec3(1),
              member("path"),
              member("volume"),
              member("launch"),
              member("range"),
              member("extent"),
              member("model"),
              member("stands").asBool(),
              member("exposed").asBool(),
              member("carries").asBool()};
    if (look.model.is(Kind::String))
        look.model = Value::array({look.model});
    const Value size = member("size");
    for (std::size_t i = 0; i < 3 && !size.is(Kind::Null); ++i)
        look.size[static_cast<int>(i)] =
            (size.isContainer() ? size.children()[i] : size).asDouble();
    look.size *= m_units.perMetre;
    if (const auto mesh = m_meshesOfTypes.find(type); mesh != m_meshesOfTypes.end()) {
        std::tie(look.shape, look.meshFile) = mesh->second;
        look.size = Vec3(1);
        look.extent = {};
    }
    return m_resolved[std::string(type)] = std::move(look);
}

std::vector<std::string> Looks::railTypes() const {
    std::vector<std::string> types;
    for (const Value& entry : m_entries) {
        for (const Value& type : entry.find("types")->children()) {
            if (entry.at({"path", "rail"}) && type.text().find('*') == std::string::npos &&
                of(type.text()).path.find("rail"))
                types.push_back(type.text());
        }
    }
    return types;
}

} // namespace setpiece
