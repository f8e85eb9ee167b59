#include "core/types/PropertyRows.h"

#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"
#include "core/model/RootShape.h"
#include "core/types/StandardRows.h"

#include <QString>

#include <algorithm>

namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;
using Origin = PropertyRow::Origin;

/// One value in one object: as it counts, as the object's own text has it, and as inherited.
struct Sample {
    const Value* effective;
    const Value* own;
    const Value* inherited;
};
using Samples = std::vector<Sample>;

bool isVector(const Value& value) {
    return value.is(Kind::Array) && value.children().size() >= 2 && value.children().size() <= 4 &&
           std::ranges::all_of(value.children(),
                               [](const Value& item) { return item.is(Kind::Number); });
}

class ValueRows {
public:
    const Level& level;
    LayerId layer;
    const Catalogue::Learnt* learnt = nullptr;

    /// The members that all samples have, then those that only the template has.
    void addMembers(PropertyRow& parent, const Samples& samples, const StructType* type,
                    const Field* extra = nullptr) const {
        parent.takesMembers = true;
        std::vector<std::array<MemberIndex, 3>> indexes;
        for (const Sample& sample : samples)
            indexes.push_back(
                {indexOf(sample.effective), indexOf(sample.own), indexOf(sample.inherited)});
        const auto add = [&](const std::string& key) {
            const Field* field = type ? type->find(key) : nullptr;
            field = !field && extra && extra->name == key ? extra : field;
            const Value fallback = field ? field->fallback() : Value();
            Samples members;
            for (const auto& [effective, own, inherited] : indexes) {
                if (!effective.find(key) && !field)
                    return;
                members.push_back({effective.find(key) ? effective.find(key) : &fallback,
                                   own.find(key), inherited.find(key)});
            }
            parent.children.push_back(
                rowFor(key, childPath(parent.path, key), members, field, false));
        };
        for (const Value& member : samples.front().effective->children())
            add(member.key());
        for (std::size_t i = 0; type && i < type->allFields.size(); ++i) {
            if (!indexes.front()[0].find(type->allFields[i]->name))
                add(type->allFields[i]->name);
        }
    }

    [[nodiscard]] PropertyRow rowFor(std::string label, ValuePath path, const Samples& samples,
                                     const Field* field, bool isItem) const {
        const Value& first = *samples.front().effective;
        const auto all = [&](auto test) { return std::ranges::all_of(samples, test); };
        PropertyRow row{std::move(label), std::move(path)};
        row.field = field;
        row.isItem = isItem;
        row.origin = !all([](const Sample& s) { return !s.own; }) ? Origin::Set
                     : samples.front().inherited                  ? Origin::Inherited
                                                                  : Origin::Default;
        row.overrides = row.origin == Origin::Set && samples.front().inherited;
        row.resettable =
            row.origin == Origin::Set && (samples.front().inherited || (field && !isItem));
        if (!all([&](const Sample& s) { return s.effective->is(first.kind()); })) {
            row.editor = Editor::Mixed;
            row.mixed = 1;
        } else if (first.is(Kind::Object)) {
            row.editor = Editor::Group;
            addMembers(row, samples, field ? field->structType : nullptr);
        } else if (first.is(Kind::Array)) {
            addItems(row, samples);
            if (field && !isItem && !all([](const Sample& s) { return s.own || s.inherited; }))
                markDefaultList(row, row);
        } else {
            row.value = first;
            row.mixed = all([&](const Sample& s) { return *s.effective == first; }) ? 0 : 1;
            chooseEditor(row);
        }
        return row;
    }

private:
    static MemberIndex indexOf(const Value* value) {
        static const Value nothing = Value::object();
        return MemberIndex(value && value->is(Kind::Object) ? *value : nothing);
    }

    static void markDefaultList(PropertyRow& row, const PropertyRow& list) {
        row.defaultList = list.field;
        row.defaultListDepth = list.path.size();
        for (PropertyRow& child : row.children)
            markDefaultList(child, list);
    }

    void addItems(PropertyRow& row, const Samples& samples) const {
        const Value& first = *samples.front().effective;
        std::size_t shared = first.children().size();
        bool vectors = !(row.field && row.field->isArray && !row.isItem);
        for (const Sample& sample : samples) {
            const bool sameSize = sample.effective->children().size() == first.children().size();
            shared = std::min(shared, sample.effective->children().size());
            vectors &= sameSize && isVector(*sample.effective);
            row.mixed |= sameSize ? 0 : 1;
        }
        row.editor = vectors ? Editor::Vector : Editor::List;
        row.value = vectors ? first : Value();
        for (std::size_t i = 0; i < shared; ++i) {
            const std::string index = std::to_string(i);
            const auto item = [&](const Value* list) {
                return list && list->is(Kind::Array) ? list->find(index) : nullptr;
            };
            Samples items;
            for (const Sample& sample : samples)
                items.push_back({item(sample.effective), item(sample.own), item(sample.inherited)});
            row.children.push_back(
                rowFor(index, childPath(row.path, index), items, row.field, true));
            row.mixed |= vectors ? row.children.back().mixed << i : 0;
        }
    }

    void chooseEditor(PropertyRow& row) const {
        const EnumType* choices = row.field ? row.field->enumType : nullptr;
        const std::optional<Uuid> id = idIn(row.value);
        if (row.value.is(Kind::Null) || row.value.is(Kind::Bool)) {
            row.editor = row.value.is(Kind::Null) ? Editor::Null : Editor::Boolean;
        } else if (choices && !choices->choices.empty()) {
            row.editor = Editor::Choice;
            for (const EnumType::Choice& choice : choices->choices)
                row.choices.push_back(choice.name);
        } else if (row.value.is(Kind::Number)) {
            row.editor = Editor::Number;
        } else if (id || (row.field && row.field->base == Base::Reference)) {
            row.editor = Editor::Link;
            row.target = level.find(id.value_or(Uuid()), layer);
        } else {
            row.editor = Editor::Text;
            if (learnt && learnt->choices.contains(Catalogue::choiceKey(row.path)))
                row.choices = learnt->choices.at(Catalogue::choiceKey(row.path));
        }
    }
};

/// Bytes that no template explains cannot be edited, and nothing beside them would be saved.
void showAsUndecoded(PropertyRow& section, const Template* types, bool isTypeKnown) {
    std::erase_if(section.children, [](const PropertyRow& row) { return row.label != "tags"; });
    section.takesMembers = false;
    PropertyRow remark = sectionRow(!types        ? "No template is loaded: Level ▸ Load Template"
                                    : isTypeKnown ? "The bytes do not fit the template"
                                                  : "The template has no such type");
    remark.editor = Editor::Remark;
    section.children.insert(section.children.begin(), std::move(remark));
}

void addValueSections(std::vector<PropertyRow>& sections, const Level& level,
                      const Catalogue& catalogue, const Objects& objects) {
    static const Value nothing = Value::object();
    const std::string& type = level.type(objects.front());
    const bool oneType =
        std::ranges::all_of(objects, [&](ObjectId id) { return level.type(id) == type; });
    const ValueRows rows{level, level.object(objects.front()).layer,
                         oneType ? &catalogue.learnt(type) : nullptr};
    EffectiveValues values(level);
    std::vector<Value> decoded;
    decoded.reserve(2 * objects.size());
    Samples wholes;
    Samples parameters;
    for (const ObjectId id : objects) {
        const Value* own = &decoded.emplace_back(level.record(id).parse().toValue());
        const Value* effective =
            level.source(id) == noObject ? own : &decoded.emplace_back(values.value(id));
        const Value* inherited = &values.inherited(id);
        wholes.push_back({effective->is(Kind::Object) ? effective : &nothing, own, inherited});
        const Value* group = wholes.back().effective->find("parameters");
        parameters.push_back({group && group->is(Kind::Object) ? group : &nothing,
                              own->find("parameters"), inherited->find("parameters")});
    }
    const Template* types = catalogue.gameTemplate().get();
    const ObjectType* known = types && oneType ? types->find(type) : nullptr;
    rows.addMembers(sections.emplace_back(sectionRow("Parameters", {"parameters"})), parameters,
                    known ? known->parameters : nullptr, known ? &types->tags : nullptr);

    const auto undecoded = std::ranges::find_if(
        parameters, [](const Sample& sample) { return sample.effective->find(undecodedKey); });
    if (undecoded != parameters.end()) {
        const ObjectId id = objects[static_cast<std::size_t>(undecoded - parameters.begin())];
        showAsUndecoded(sections.back(), types, types && types->find(level.type(id)));
    }

    for (Value& object : decoded)
        std::erase_if(object.children(), [](const Value& member) {
            return propertyNamed(member.key()) || isFormatNote(member.key());
        });
    rows.addMembers(sections.emplace_back(sectionRow("Custom properties")), wholes, nullptr);
}

void addLinkSections(std::vector<PropertyRow>& sections, const Level& level, ObjectId id) {
    const auto add = [&](const char* title,
                         const std::vector<std::pair<std::string, ObjectId>>& links) {
        PropertyRow section = sectionRow(title);
        for (const auto& [label, target] : links) {
            PropertyRow& row = section.children.emplace_back(sectionRow(label));
            row.editor = Editor::Backlink;
            row.target = target;
        }
        if (!links.empty())
            sections.push_back(std::move(section));
    };
    std::vector<std::pair<std::string, ObjectId>> links;
    for (const Link& link : linksFrom(level, id)) {
        // The last two steps are what fits, and what tells the items of a list apart.
        const auto steps = std::min<std::ptrdiff_t>(std::ssize(link.path) - 1, 2);
        links.emplace_back(joinPath({link.path.end() - steps, link.path.end()}), link.target);
    }
    add("Links to", links);
    links.clear();
    for (const ObjectId linker : linkersOf(level, id))
        links.emplace_back(level.type(linker), linker);
    add("Linked from", links);
}

std::vector<PropertyRow> layerRows(const Level& level, LayerId layer) {
    const ValueRows rows{level, layer};
    Value root = level.layer(layer).frame->tree.toValue();
    Value metadata = root.find("metadata") && root.find("metadata")->is(Kind::Object)
                         ? *root.find("metadata")
                         : Value::object();
    const Value blank = Value::string({});
    const Value one = Value::integer(1);
    const auto addStandard = [&](PropertyRow& section, Value& group, std::string_view key,
                                 const Value& fallback) {
        const Value* own = group.find(key);
        PropertyRow& row = section.children.emplace_back(
            rows.rowFor(std::string(key), childPath(section.path, std::string(key)),
                        {{own ? own : &fallback, own, nullptr}}, nullptr, false));
        row.standard = !own || own->is(fallback.kind());
        row.resettable = own && &fallback == &blank;
        group.remove(key);
    };
    std::vector<PropertyRow> sections{sectionRow("Metadata", {"metadata"}), sectionRow("File")};
    for (const std::string_view key : metadataKeys)
        addStandard(sections[0], metadata, key, blank);
    rows.addMembers(sections[0], {{&metadata, &metadata, nullptr}}, nullptr);
    if (level.layer(layer).medium) {
        // They describe HSON, which this file is not.
        root.remove("version");
        root.remove("$schema");
    } else {
        addStandard(sections[1], root, "version", one);
    }
    root.remove("metadata");
    root.remove("objects");
    std::erase_if(root.children(), [](const Value& member) { return isFormatNote(member.key()); });
    rows.addMembers(sections[1], {{&root, &root, nullptr}}, nullptr);
    if (sections[1].children.empty())
        sections.pop_back();
    return sections;
}

} // namespace

std::vector<PropertyRow> propertyRows(const Level& level, const Catalogue& catalogue,
                                      const Subject& subject, bool compareAll) {
    if (subject.objects.empty())
        return subject.layer == noLayer ? std::vector<PropertyRow>()
                                        : layerRows(level, subject.layer);
    std::vector<PropertyRow> sections = standardSections(level, subject.objects);
    if (subject.objects.size() > mostComparedUnasked && !compareAll) {
        sections.push_back(sectionRow("Parameters"));
        sections.back().children.push_back({"Shared values", {}, Editor::ShowAll});
        return sections;
    }
    addValueSections(sections, level, catalogue, subject.objects);
    if (subject.objects.size() == 1)
        addLinkSections(sections, level, subject.objects[0]);
    return sections;
}

void filterRows(std::vector<PropertyRow>& rows, std::string_view text) {
    const QString wanted = QString::fromUtf8(text);
    const auto holdsIt = [&](const std::string& part) {
        return QString::fromStdString(part).contains(wanted, Qt::CaseInsensitive);
    };
    std::vector<PropertyRow> kept;
    for (PropertyRow& row : rows) {
        const bool matches =
            holdsIt(row.label) || (row.value.is(Kind::String) && holdsIt(row.value.text()));
        if (!matches)
            filterRows(row.children, text);
        if (matches || !row.children.empty())
            kept.push_back(std::move(row));
    }
    rows = std::move(kept);
}

} // namespace setpiece
