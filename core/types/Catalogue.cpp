#include "core/types/Catalogue.h"

#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr std::size_t mostSamples = 200;
constexpr std::size_t mostChoices = 30;

bool isLink(const Value& value) {
    return idIn(value).has_value();
}

/// Among undecoded bytes a link keeps its place, since what follows it must not shift.
void clearLinks(Value& value, bool isUndecoded = false) {
    if (value.is(Kind::Array) && !isUndecoded)
        std::erase_if(value.children(), isLink);
    if (isLink(value))
        value.assign(Value::string(Uuid().toString()));
    for (Value& child : value.children())
        clearLinks(child, isUndecoded || child.key() == undecodedKey);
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

void Catalogue::forgetLearnt() {
    m_usages.clear();
    m_usageOf.clear();
}

void Catalogue::takeCensus() const {
    if (m_usageOf.empty())
        recount(m_level.allObjects());
}

void Catalogue::recount(const Objects& objects) const {
    m_usageOf.resize(m_level.idLimit());
    for (const ObjectId id : objects) {
        const bool counts = m_level.exists(id) && !isGroup(m_level, id);
        Usage* now = counts ? &m_usages[m_level.type(id)] : nullptr;
        if (Usage* before = std::exchange(m_usageOf[id], now))
            --before->count;
        if (now)
            ++now->count;
    }
}

void Catalogue::update(const Objects& changed) {
    if (!m_usageOf.empty())
        recount(changed);
}

Objects Catalogue::objectsOf(const std::string& type) const {
    takeCensus();
    const Usage* usage = &m_usages[type];
    Objects found;
    for (ObjectId id = 0; id < m_usageOf.size() && found.size() < usage->count; ++id) {
        if (m_usageOf[id] == usage && m_level.exists(id))
            found.push_back(id);
    }
    return found;
}

std::vector<Catalogue::Entry> Catalogue::entries() const {
    takeCensus();
    std::vector<Entry> all;
    if (m_template) {
        for (const auto& [name, type] : m_template->objects)
            all.push_back({name, type.category, m_usages[name].count});
    }
    for (const auto& [type, usage] : m_usages) {
        if (usage.count > 0 && !type.empty() && !(m_template && m_template->find(type)))
            all.push_back({type, {}, usage.count});
    }
    std::ranges::sort(all, {}, &Entry::type);
    return all;
}

const Catalogue::Learnt& Catalogue::learnt(const std::string& type) const {
    takeCensus();
    Usage& usage = m_usages[type];
    const auto [fewer, more] = std::minmax(usage.count, usage.countWhenLearnt);
    if (usage.learnt && more - fewer <= fewer / 8)
        return *usage.learnt;
    usage.countWhenLearnt = usage.count;
    Learnt& learnt = usage.learnt.emplace(Learnt());

    Objects ofType = objectsOf(type);
    m_level.sortInFileOrder(ofType);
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
    learnt.usual = usualOf(pointers);
    for (auto& [key, counts] : texts) {
        std::vector<std::string>& choices = learnt.choices[key];
        for (const auto& text : counts)
            choices.push_back(text.first);
        std::ranges::stable_sort(choices, {},
                                 [&uses = counts](const std::string& text) { return -uses[text]; });
        choices.resize(std::min(choices.size(), mostChoices));
    }
    return learnt;
}

Value Catalogue::startingParameters(const std::string& type) const {
    const Value& usual = learnt(type).usual;
    const ObjectType* known = m_template ? m_template->find(type) : nullptr;
    if (!known || usual.find(undecodedKey))
        return usual;
    Value parameters = Value::object();
    const Value* tags = usual.find("tags");
    // A type that the level does not have yet still needs a spawn range, so it gets another's.
    std::vector<Entry> others = tags ? std::vector<Entry>() : entries();
    std::ranges::stable_sort(others, std::greater<>(), &Entry::count);
    for (auto other = others.begin(); !tags && other != others.end() && other->count > 0; ++other)
        tags = learnt(other->type).usual.find("tags");
    if (tags && m_template->field(*known, "tags") == &m_template->tags)
        parameters.add("tags", *tags);
    if (known->parameters)
        fillFromTemplate(parameters, *known->parameters, &usual);
    return parameters;
}

} // namespace setpiece
