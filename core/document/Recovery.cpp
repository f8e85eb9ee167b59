#include "core/document/Recovery.h"

#include "core/document/Bundle.h"
#include "core/edit/Transaction.h"
#include "core/formats/GameMedium.h"
#include "core/types/Template.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr Bundle::Kind recoveryKind{"setpieceRecovery", "recovery file", 2};

Recovery::Entry entryFrom(const Bundle::Entry& listed) {
    const Value& facts = listed.facts;
    Recovery::Entry entry{textAt(facts, "path"), textAt(facts, "name")};
    if (entry.name.empty())
        entry.name = entry.path.empty() ? textAt(facts, "draftName") : fileNameOf(entry.path);
    entry.version = {.stamp = {integerAt(facts, "size"), integerAt(facts, "modified"),
                               integerAt(facts, "metadataChanged")},
                     .companionStamp = {.modified = -1},
                     .content = Fingerprint::fromText(textAt(facts, "sha256")),
                     .companion = Fingerprint::fromText(textAt(facts, "companion"))};
    if (listed.text)
        entry.content = LayerFile::read(*listed.text);
    entry.isDeleted = facts.find("deleted") != nullptr;
    entry.format = gameFormatOf(textAt(facts, "format"));
    entry.templatePath = textAt(facts, "template");
    entry.layout = textAt(facts, "layout") == "packed" ? StructLayout::Packed : StructLayout::Pc;
    if (const Value* arrivals = facts.find("arrivals")) {
        for (const Value& pair : arrivals->children())
            entry.arrivals.emplace_back(integerAt(pair, "0"), integerAt(pair, "1"));
    }
    return entry;
}

Bundle::Entry listingOf(const Recovery::Entry& entry) {
    Bundle::Entry listed;
    Value& facts = listed.facts;
    facts.add("path", Value::string(entry.path));
    facts.add("name", Value::string(entry.name));
    if (entry.isDeleted)
        facts.add("deleted", Value::boolean(true));
    if (!entry.content)
        return listed;
    listed.text = SharedText::of(entry.content->bytes());
    facts.add("size", Value::integer(entry.version.stamp.size));
    facts.add("modified", Value::integer(entry.version.stamp.modified));
    facts.add("metadataChanged", Value::integer(entry.version.stamp.metadataChanged));
    facts.add("sha256", Value::string(entry.version.content.text()));
    if (entry.format) {
        facts.add("format", Value::string(entry.format->extension()));
        facts.add("template", Value::string(entry.templatePath));
        facts.add("layout", Value::string(entry.layout == StructLayout::Pc ? "pc" : "packed"));
        facts.add("companion", Value::string(entry.version.companion.text()));
    }
    Value arrivals = Value::array();
    for (const auto& [row, from] : entry.arrivals)
        arrivals.add({}, Value::array({Value::integer(row), Value::integer(from)}));
    if (!entry.arrivals.empty())
        facts.add("arrivals", std::move(arrivals));
    return listed;
}

class Restorer {
public:
    Restorer(const Preferences& preferences, Document::Opening& opening) : m_opening(opening) {
        if (preferences.types)
            m_templates[preferences.types->path] = preferences.types;
    }

    /// The old version stays, so that a change to the file since then is noticed.
    ReadLayer edited(const Recovery::Entry& entry, const LayerFile& content) {
        ReadLayer read{{.draftName = entry.name}, {.version = entry.version}, content};
        if (entry.format)
            read.layer.medium = std::make_shared<GameMedium>(
                *entry.format, FormatOptions{templateAt(entry.templatePath), entry.layout});
        if (entry.path.empty())
            return read;
        try {
            const Place& place = read.home.place = Place::of(entry.path);
            read.layer.path = entry.path;
            if (entry.format && place.store->stamp(place.member).exists()) {
                if (SharedText bytes = place.store->read(place.member);
                    Fingerprint(bytes) == entry.version.content)
                    read.home.bytes = std::move(bytes);
            }
        } catch (const Error& error) {
            m_opening.warnings.push_back(error);
        }
        return read;
    }

private:
    std::shared_ptr<const Template> templateAt(const std::string& path) {
        const auto [known, isNew] = m_templates.try_emplace(path);
        try {
            if (isNew && !path.empty())
                known->second = Template::load(path);
        } catch (const Error& error) {
            m_opening.warnings.push_back(error);
        }
        if (!m_opening.types)
            m_opening.types = known->second;
        return known->second;
    }

    Document::Opening& m_opening;
    std::map<std::string, std::shared_ptr<const Template>> m_templates;
};

} // namespace

Recovery Recovery::of(const Document& document) {
    const Level& level = document.level();
    Recovery recovery;
    std::map<LayerId, std::size_t> numbers;
    for (LayerId id = 0; id < level.layerCount(); ++id) {
        if (level.layer(id).isOpen() || document.isModified(id))
            numbers.emplace(id, numbers.size());
    }
    for (const auto& numbered : numbers) {
        const LayerId id = numbered.first;
        const Layer& layer = level.layer(id);
        Entry& entry = recovery.entries.emplace_back(
            Entry{layer.path, std::string(layer.name()), document.home(id).version});
        entry.isDeleted = !layer.isOpen();
        if (!document.isModified(id) && !layer.path.empty())
            continue;
        entry.content = level.snapshot(id);
        if (const GameMedium* medium = GameMedium::of(layer)) {
            entry.format = &medium->format;
            entry.templatePath = medium->options.types ? medium->options.types->path : "";
            entry.layout = medium->options.layout;
        }
        for (const ObjectId object : layer.objects) {
            if (const LayerId from = document.savedIn(object); from != id && numbers.contains(from))
                entry.arrivals.emplace_back(level.object(object).row, numbers[from]);
        }
    }
    for (const Place& store : document.stores)
        recovery.paths.push_back(store.path());
    return recovery;
}

Recovery Recovery::read(const std::string& path) {
    return blamingFile(path, [&] {
        const Bundle bundle = Bundle::parse(readFile(path), recoveryKind);
        Recovery recovery;
        std::ranges::transform(bundle.entries, std::back_inserter(recovery.entries), entryFrom);
        if (std::ranges::none_of(recovery.entries,
                                 [](const Entry& entry) { return entry.content.has_value(); }))
            throw Error("The recovery file holds no unsaved work.");
        if (const Value* memory = bundle.facts.find("memory"))
            recovery.memory = *memory;
        if (const Value* opened = bundle.facts.find("opened")) {
            for (const Value& store : opened->children())
                recovery.paths.push_back(store.text());
        }
        // In version 1, a game file was only where a new layer had come from.
        for (const Bundle::Entry& listed : bundle.entries) {
            if (const std::string source = textAt(listed.facts, "importedFrom"); !source.empty())
                recovery.paths.push_back(source);
        }
        return recovery;
    });
}

void Recovery::write(const std::string& path) const {
    Bundle bundle;
    Value& opened = bundle.facts.add("opened", Value::array());
    for (const std::string& store : paths)
        opened.add({}, Value::string(store));
    bundle.facts.add("memory", memory);
    std::ranges::transform(entries, std::back_inserter(bundle.entries), listingOf);
    bundle.write(path, recoveryKind);
}

Document::Opening Recovery::restore(Document& document, const Preferences& preferences,
                                    const Progress& progress) const {
    Document::Opening opening{.types = preferences.types};
    Restorer restorer(preferences, opening);
    std::vector<Place> untouched;
    for (const Entry& entry : entries) {
        try {
            if (!entry.content)
                untouched.push_back(Place::of(entry.path));
        } catch (const Error& error) {
            opening.errors.push_back(error);
        }
    }
    ReadLayers fromDisk = readLayers(untouched, preferences, progress);
    if (const auto found = fromDisk.usualTemplate())
        opening.types = found;
    std::ranges::move(fromDisk.errors, std::back_inserter(opening.errors));
    std::ranges::move(fromDisk.warnings, std::back_inserter(opening.warnings));

    std::vector<ReadLayer> layers;
    std::vector<LayerId> layerOf;
    for (const Entry& entry : entries) {
        const auto read = std::ranges::find(fromDisk.layers, entry.path,
                                            [](const ReadLayer& one) { return one.layer.path; });
        const bool isThere = entry.content || read != fromDisk.layers.end();
        layerOf.push_back(isThere ? static_cast<LayerId>(layers.size()) : noLayer);
        if (isThere)
            layers.push_back(entry.content ? restorer.edited(entry, *entry.content) : *read);
    }
    document.add(std::move(layers));
    document.isIncomplete = !opening.errors.empty();
    for (const std::string& path : paths) {
        if (isFolder(path))
            document.stores.push_back(Place::of(path));
    }
    Transaction deleting(document.level());
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (!entries[i].content)
            continue;
        const Objects& objects = document.level().layer(layerOf[i]).objects;
        std::vector<std::pair<ObjectId, LayerId>> arrivals;
        for (const auto& [row, from] : entries[i].arrivals) {
            if (row < objects.size() && from < layerOf.size())
                arrivals.emplace_back(objects[row], layerOf[from]);
        }
        document.unsettle(layerOf[i], arrivals);
        if (entries[i].isDeleted)
            deleting.removeLayer(layerOf[i], Presence::Deleted);
    }
    deleting.commit();
    return opening;
}

} // namespace setpiece
