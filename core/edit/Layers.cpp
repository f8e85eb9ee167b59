#include "core/edit/Layers.h"

#include "core/edit/Outline.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"

#include <QHash>
#include <QRegularExpression>
#include <algorithm>

namespace setpiece {
namespace {

/// The file of a closed layer is still there.
bool isTaken(const Level& level, std::string_view stem, LayerId except = noLayer) {
    for (LayerId id = 0; id < level.layerCount(); ++id) {
        if (const Layer& layer = level.layer(id);
            id != except && layer.presence != Presence::Deleted &&
            QString::fromUtf8(layer.stem()).compare(QString::fromUtf8(stem), Qt::CaseInsensitive) ==
                0)
            return true;
    }
    return false;
}

std::string freeStem(const Level& level, const std::string& wanted) {
    std::string stem = wanted;
    for (int number = 2; isTaken(level, stem); ++number)
        stem = concat(wanted, number);
    return stem;
}

std::string extensionOf(const Layer& layer) {
    const std::string_view own = layer.name().substr(layer.stem().size());
    return std::string(!own.empty() ? own : layer.medium ? layer.medium->extension() : ".hson");
}

/// By the rules of Windows, where the games run.
void checkFileName(std::string_view stem) {
    static const QRegularExpression illegal(R"([<>:"/\\|?*\x00-\x1f])");
    static const QRegularExpression device(R"(^(con|prn|aux|nul|(com|lpt)[0-9]) *(\.|$))",
                                           QRegularExpression::CaseInsensitiveOption);
    constexpr std::size_t longest = 200;
    const QString name = QString::fromUtf8(stem);
    if (stem.empty())
        throw Error("A layer needs a name.");
    if (name.contains(illegal))
        throw Error(R"(A layer is a file, so its name cannot hold any of < > : " / \ | ? *)");
    if (name.contains(device))
        throw Error(concat("Windows keeps the name ", mention(stem), " for a device."));
    if (stem.starts_with('.') || stem.ends_with('.') || name != name.trimmed())
        throw Error("A layer's name cannot start or end with a dot or a space.");
    if (stem.size() > longest)
        throw Error("That name is too long for a file.");
}

void refuseIfLast(const Level& level) {
    if (level.openLayers().size() == 1)
        throw Error("A level needs at least one layer.");
}

Objects inOtherLayers(const Level& level, LayerId layer, Objects Object::*dependants) {
    Objects found;
    for (const ObjectId id : level.layer(layer).objects)
        std::ranges::copy_if(level.object(id).*dependants, std::back_inserter(found),
                             [&](ObjectId other) { return level.object(other).layer != layer; });
    return found;
}

void remarkOnFile(Transaction& edit, LayerId layer) {
    if (!edit.level().layer(layer).path.empty())
        edit.remark("Saving removes its file.");
}

} // namespace

LayerId addLayerLike(Transaction& edit, LayerId like) {
    const Level& level = edit.level();
    const std::shared_ptr<const Medium> medium = level.layer(like).medium;
    // Games load the layers whose names start with the stage's.
    return edit.addLayer({.draftName = concat(freeStem(level, sharedLayerPrefix(level) + "layer"),
                                              medium ? medium->extension() : ".hson"),
                          .medium = medium},
                         LayerFile::empty());
}

void renameLayer(Transaction& edit, LayerId layer, std::string_view stem) {
    const Level& level = edit.level();
    const std::string extension = extensionOf(level.layer(layer));
    if (hasExtension(stem, extension))
        stem.remove_suffix(extension.size());
    if (stem == level.layer(layer).stem())
        return;
    checkFileName(stem);
    if (isTaken(level, stem, layer))
        throw Error(concat("There is already a layer named ", mention(stem), '.'));
    edit.renameLayer(layer, concat(stem, extension));
}

LayerId duplicateLayer(Transaction& edit, LayerId original) {
    edit.flush();
    const Level& level = edit.level();
    const Layer& from = level.layer(original);
    const LayerId layer = edit.addLayer(
        {.draftName = freeStem(level, concat(from.stem(), "_copy")) + extensionOf(from),
         .medium = from.medium},
        level.snapshot(original));

    const Objects copies = level.layer(layer).objects;
    QHash<Uuid, Value> fresh;
    for (const ObjectId id : copies) {
        if (const Uuid& old = level.record(id).id; !old.isNull())
            fresh[old] = edit.freshId(layer, level.source(id) != noObject);
    }
    const auto follow = [&](const Uuid& old, Property) {
        return fresh.contains(old) ? &fresh[old] : nullptr;
    };
    for (const ObjectId id : copies) {
        if (!level.record(id).oddities.notAnObject)
            edit.edit(id, [&](TextEditor& text) { exchangeIds(text, follow); });
    }
    edit.selection = copies;
    return layer;
}

void mergeLayer(Transaction& edit, LayerId layer, LayerId into) {
    if (layer == into)
        throw Error("A layer cannot be merged into itself.");
    edit.flush();
    moveAlone(edit, edit.level().layer(layer).objects, into);
    edit.removeLayer(layer, Presence::Deleted);
    remarkOnFile(edit, layer);
}

void closeLayer(Transaction& edit, LayerId layer) {
    edit.flush();
    const Layer& closed = edit.level().layer(layer);
    refuseIfLast(edit.level());
    if (closed.isModified() || closed.path.empty())
        throw Error(concat(closed.name(), " has changes that are not saved. Save first."));
    edit.removeLayer(layer, Presence::Closed);
}

void deleteLayer(Transaction& edit, LayerId layer) {
    edit.flush();
    const Level& level = edit.level();
    refuseIfLast(level);
    if (const Objects instances = inOtherLayers(level, layer, &Object::instances);
        !instances.empty())
        makeIndependent(edit, instances);
    edit.flush();
    for (const ObjectId child : inOtherLayers(level, layer, &Object::children))
        reparent(edit, {child}, noObject);
    remarkOnFile(edit, layer);
    remarkOnBrokenLinks(edit, level.layer(layer).objects);
    edit.removeLayer(layer, Presence::Deleted);
}

} // namespace setpiece
