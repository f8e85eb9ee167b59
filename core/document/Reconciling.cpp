#include "core/document/Reconciling.h"

#include "core/compare/Merge.h"
#include "core/compare/Projection.h"
#include "core/edit/Structure.h"
#include "core/model/EffectiveValues.h"

#include <algorithm>

namespace setpiece {
namespace {

Level levelOf(const LayerFile& content, const std::shared_ptr<const Medium>& medium = {}) {
    Level level;
    level.addLayers({{Layer{.medium = medium}, content}});
    return level;
}

/// An instance that sets no parameter of its own follows its source.
bool decidesParameters(const Level& level, ObjectId id) {
    const SyntaxTree tree = level.record(id).parse();
    const Node own = tree.root().find("parameters");
    return level.source(id) == noObject || own.size() > (own.find("tags") ? 1U : 0U);
}

void takeParameters(Transaction& edit, ObjectId id, const Record& from) {
    const Value object = from.parse().toValue();
    edit.edit(id, [&](TextEditor& text) {
        text.remove({"parameters"});
        for (const Value& member : object.children()) {
            if (member.key() == "parameters")
                text.set({member.key()}, member);
            if (!isFormatNote(member.key()))
                continue;
            for (const Value& note : member.children()) {
                if (!text.root().at({member.key(), note.key()}))
                    text.set({member.key(), note.key()}, note);
            }
        }
    });
}

} // namespace

LayerFile withExcludedOf(const LayerFile& game, const LayerFile& companion) {
    Level before = levelOf(companion);
    Level now = levelOf(game);
    Objects kept = before.allObjects();
    std::erase_if(kept, [&](ObjectId id) {
        const Uuid& own = before.record(id).id;
        return !before.isExcluded(id) || (now.find(own) != noObject && !isDerived(own));
    });
    Objects orphaned = kept;
    std::erase_if(orphaned, [&](ObjectId id) {
        const ObjectId source = before.source(id);
        return source == noObject || before.isExcluded(source) ||
               now.find(before.record(source).id) != noObject;
    });
    Transaction freeing(before);
    if (!orphaned.empty())
        makeIndependent(freeing, orphaned);
    freeing.commit();
    Transaction adding(now);
    adding.allowCycles();
    for (const ObjectId id : kept) {
        const bool isTaken = now.find(before.record(id).id) != noObject;
        const ObjectId added = adding.add(0, before.object(id).record);
        if (isTaken)
            adding.edit(added, [&](TextEditor& text) { text.set({"id"}, adding.freshId(0)); });
    }
    adding.commit();
    return now.snapshot(0);
}

std::optional<CaughtUp> withChangesOf(const LayerFile& companion, const LayerFile& game,
                                      const std::shared_ptr<const Medium>& medium) {
    const auto now = std::make_shared<const Level>(levelOf(game, medium));
    const auto excludedIn = [](const Level& level) {
        return std::ranges::count_if(level.allObjects(),
                                     [&](ObjectId id) { return level.isExcluded(id); });
    };
    const auto differs = [&](const Level& level) {
        const Comparison comparison(now, level, Extent::SharedLayers);
        return !comparison.layers().empty();
    };
    const Level before = levelOf(companion);
    const Projection asSaved(before, *now);
    if (!asSaved.isConverted())
        return std::nullopt;
    Level level = levelOf(companion, medium);
    try {
        Transaction edit(level);
        merge(edit, asSaved.level(), *now, {Extent::SharedLayers, Side::Theirs});
        edit.commit();
    } catch (const Error&) {
        return std::nullopt;
    }
    if (excludedIn(level) != excludedIn(before) || differs(levelOf(level.snapshot(0))))
        return std::nullopt;
    return CaughtUp{level.snapshot(0), differs(asSaved.level())};
}

LayerFile withParametersOf(const LayerFile& companion, const LayerFile& game,
                           const GameFormat& format, const FormatOptions& options) {
    Level level = levelOf(companion);
    Transaction edit(level);
    auto written = game.records.begin();
    for (const ObjectId id : format.readingOrder(level, 0)) {
        if (written == game.records.end())
            break;
        if (decidesParameters(level, id) || level.isExcluded(level.source(id)))
            takeParameters(edit, id, **written);
        ++written;
    }
    // The excluded objects are in no game file, but their bytes can be named all the same.
    if (options.types)
        reinterpret(edit, 0, format, options, options);
    edit.commit();
    return level.snapshot(0);
}

void reinterpret(Transaction& edit, LayerId layer, const GameFormat& format,
                 const FormatOptions& from, const FormatOptions& to) {
    edit.flush();
    const Level& level = edit.level();
    const Objects& objects = level.layer(layer).objects;
    EffectiveValues values(level);
    LayerFile bare{level.layer(layer).frame->readyForObjects()};
    for (const ObjectId id : objects) {
        Value object = values.value(id);
        std::erase_if(object.children(), [](const Value& member) {
            const std::optional<Property> property = propertyNamed(member.key());
            return property && property != Property::Id && property != Property::Type &&
                   property != Property::Parameters;
        });
        bare.records.push_back(bare.frame->newRecord(object));
    }
    const Level all = levelOf(bare);
    Objects chosen;
    bare.records.clear();
    for (ObjectId row = 0; row < objects.size(); ++row) {
        if (!format.inspect(all, row, from).empty())
            continue;
        chosen.push_back(objects[row]);
        bare.records.push_back(all.object(row).record);
    }
    const Exported written = format.write(levelOf(bare), 0, from, {});
    const LayerFile read =
        LayerFile::read(SharedText::of(format.read(SharedText::of(written.bytes), to).text));
    for (std::size_t row = 0; row < chosen.size(); ++row) {
        if (decidesParameters(level, chosen[row]))
            takeParameters(edit, chosen[row], *read.records[row]);
    }
}

} // namespace setpiece
