#include "core/types/Catalogue.h"

#include "core/model/EffectiveValues.h"

#include <algorithm>
#include <unordered_map>

namespace setpiece {
namespace {

constexpr std::size_t mostSamples = 200;
constexpr std::size_t mostChoices = 30;

bool isLink(const Value& value) {
    return idIn(value).has_value();
}

void clearLinks(Value& value) {
    if (value.is(Kind::Array))
        std::erase_if(value.children(), isLink);
    if (isLink(value))
        value.assign(Value::string(Uuid().toString()));
    std::ranges::for_each(value.children(), clearLinks);
}

Value usualOf(const std::vector<const Value*>& samples) {
    if (std::ranges::all_of(samples,
                            [](const Value* sample) { return sample->is(Kind::Object); })) {
        std::vector<std::string> order;
        std::unordered_map<std::string, std::vector<const Value*>> members;
        for (const Value* sample : samples) {
            for (const Value& member : sample->children()) {
                if (!members.contains(member.key()))
                    order.push_back(member.key());
                members[member.key()].push_back(&member);
            }
        }
        Value usual = Value::object();
        for (const std::string& key : order) {
            if (members[key].size() * 2 >= samples.size())
                usual.add(key, usualOf(members[key]));
        }
        return usual;
    }
    std::unordered_map<std::size_t, std::size_t> counts;
    const Value* commonest = samples.front();
    std::size_t best = 0;
    for (const Value* sample : samples) {
        if (const std::size_t count = ++counts[sample->hash()]; count > best) {
            best = count;
            commonest = sample;
        }
    }
    return *commonest;
}

using TextCounts = std::map<std::string, std::map<std::string, int>>;

void countTexts(const Value& value, ValuePath& path, TextCounts& counts) {
    if (value.is(Kind::String) && !isLink(value) && !value.text().empty())
        ++counts[Catalogue::choiceKey(path)][value.text()];
    for (const Value& child : value.children()) {
        path.push_back(value.is(Kind::Array) ? "0" : child.key());
        countTexts(child, path, counts);
        path.pop_back();
    }
}

void fillFromTemplate(Value& parameters, const StructType& type, const Value* usual) {
    for (const Field* field : type.allFields) {
        const Value* learnt = usual && usual->is(Kind::Object) ? usual->find(field->name) : nullptr;
        if (field->structType && !field->isArray)
            fillFromTemplate(parameters.add(field->name, Value::object()), *field->structType,
                             learnt);
        else
            parameters.add(field->name, learnt && field->defaultValue.is(Kind::Null)
                                            ? *learnt
                                            : field->fallback());
    }
}

} // namespace

std::string Catalogue::choiceKey(const ValuePath& path) {
    std::string key;
    for (const std::string& step : path)
        key += concat('/', arrayIndex(step) ? "" : step);
    return key;
}

std::vector<Catalogue::Entry> Catalogue::entries() const {
    std::unordered_map<std::string_view, std::size_t> counts;
    for (const ObjectId id : m_level.allObjects())
        ++counts[m_level.type(id)];
    counts.erase("");
    std::vector<Entry> all;
    if (m_template) {
        for (const auto& [name, type] : m_template->objects) {
            all.push_back({name, type.category, counts[name]});
            counts.erase(name);
        }
    }
    for (const auto& [name, count] : counts)
        all.push_back({std::string(name), {}, count});
    std::ranges::sort(all, {}, &Entry::type);
    return all;
}

const Catalogue::Learnt& Catalogue::learnt(const std::string& type) const {
    const auto [entry, isNew] = m_learnt.try_emplace(type);
    if (!isNew)
        return entry->second;
    Objects ofType = m_level.allObjects();
    std::erase_if(ofType, [&](ObjectId id) { return m_level.type(id) != type; });
    EffectiveValues values(m_level);
    std::vector<Value> samples;
    TextCounts texts;
    for (std::size_t i = 0; i < ofType.size(); i += ofType.size() / mostSamples + 1) {
        Value object = values.value(ofType[i]);
        if (Value* parameters = object.find("parameters");
            parameters && parameters->is(Kind::Object)) {
            ValuePath path{"parameters"};
            countTexts(*parameters, path, texts);
            clearLinks(samples.emplace_back(std::move(*parameters)));
        }
    }
    std::vector<const Value*> pointers(samples.size());
    std::ranges::transform(samples, pointers.begin(), [](const Value& sample) { return &sample; });
    entry->second.usual = usualOf(pointers);
    for (auto& [key, counts] : texts) {
        std::vector<std::string>& choices = entry->second.choices[key];
        for (const auto& text : counts)
            choices.push_back(text.first);
        std::ranges::stable_sort(choices, {},
                                 [&uses = counts](const std::string& text) { return -uses[text]; });
        choices.resize(std::min(choices.size(), mostChoices));
    }
    return entry->second;
}

Value Catalogue::startingParameters(const std::string& type) const {
    const Value& usual = learnt(type).usual;
    const ObjectType* known = m_template ? m_template->find(type) : nullptr;
    if (!known)
        return usual;
    Value parameters = Value::object();
    const Value* tags = usual.find("tags");
    // A type that the level does not have yet still needs a spawn range, so it gets another's.
    const std::size_t tagsBit = keyFilterBit("tags");
    for (const ObjectId id : tags ? Objects() : m_level.allObjects()) {
        if (!tags && m_level.record(id).keys[tagsBit])
            tags = learnt(m_level.type(id)).usual.find("tags");
    }
    if (tags && m_template->field(*known, "tags") == &m_template->tags)
        parameters.add("tags", *tags);
    if (known->parameters)
        fillFromTemplate(parameters, *known->parameters, &usual);
    return parameters;
}

} // namespace setpiece
