#include "ui/files/Saver.h"

#include "core/formats/LevelFiles.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"

#include <QFileDialog>

namespace setpiece {
namespace {

QString describe(const Level& level, const std::vector<LayerId>& layers) {
    return describeLayers(layers.size(), level.layer(layers[0]).name());
}

bool wasChangedByOthers(const Layer& layer) {
    return changedOnDisk(layer) && FileStamp::of(layer.path).exists();
}

} // namespace

Saver::Saver(Session& session, QWidget& window, const CurrentLevel& current)
    : m_session(session), m_window(window), m_current(current) {}

bool Saver::saveAll() {
    const Level& level = m_session.level();
    std::vector<LayerId> layers = level.openLayers();
    std::erase_if(layers, [&](LayerId id) {
        return !level.layer(id).isModified() && !level.layer(id).path.empty();
    });
    if (!layers.empty())
        return save(layers);
    m_session.tell("There are no changes to save.");
    return true;
}

bool Saver::saveAs(LayerId layer) {
    Targets targets;
    return chooseFile(layer, targets) && write(targets);
}

bool Saver::confirmLeaving() {
    const Level& level = m_session.level();
    std::vector<LayerId> layers = level.openLayers();
    std::erase_if(layers, [&](LayerId id) { return !level.layer(id).isModified(); });
    if (layers.empty())
        return true;
    QStringList names;
    for (const LayerId layer : layers)
        names << shown(level.layer(layer).name());
    const int answer = ask(m_window, {"Save the changes to " + describe(level, layers) + "?",
                                      "If you do not save them, they will be lost.",
                                      names.size() > 1 ? names.join('\n') : QString(),
                                      {"&Save", "&Discard", "Cancel"}});
    if (answer != 0)
        return answer == 1;
    // A folder with some of its imported layers as HSON would open without the others.
    const bool savesAnImport = std::ranges::any_of(layers, [&](LayerId id) {
        return level.layer(id).path.empty() && !level.layer(id).importedFrom.empty();
    });
    return savesAnImport ? saveAll() : save(layers);
}

bool Saver::save(const std::vector<LayerId>& layers) {
    Targets targets;
    std::vector<LayerId> pathless;
    std::ranges::copy_if(layers, std::back_inserter(pathless),
                         [&](LayerId id) { return m_session.level().layer(id).path.empty(); });
    if (!choosePlaces(pathless, targets))
        return false;
    for (const LayerId layer : layers) {
        if (!m_session.level().layer(layer).path.empty() && !keepFile(layer, targets))
            return false;
    }
    return write(targets);
}

bool Saver::keepFile(LayerId id, Targets& targets) {
    const Layer& layer = m_session.level().layer(id);
    if (wasChangedByOthers(layer)) {
        const int answer =
            ask(m_window, {shown(layer.name()) + " has changed on disk",
                           "Another program has written to it since it was read. Saving over it "
                           "would lose that change.",
                           {},
                           {"Save &As…", "&Overwrite", "Cancel"}});
        if (answer != 1)
            return answer == 0 && chooseFile(id, targets);
    }
    targets.push_back({id, layer.path, FileStamp::of(layer.path)});
    return true;
}

bool Saver::chooseFile(LayerId id, Targets& targets) {
    const Layer& layer = m_session.level().layer(id);
    const QString suggestion = layer.path.empty()
                                   ? QDir(m_current.folder()).filePath(qtPath(layer.draftName))
                                   : qtPath(layer.path);
    for (;;) {
        const std::string path =
            askForHsonPath(m_window, "Save " + shown(layer.name()) + " As", suggestion);
        if (path.empty())
            return false;
        const LayerId owner = layerSavedAs(m_session.level(), path);
        const FileStamp stamp = FileStamp::of(path);
        if (owner != noLayer && owner != id) {
            ask(m_window, {shown(fileNameOf(path)) + " is another layer of this level",
                           "Choose a different name."});
        } else if (!stamp.exists() || (owner == id && !changedOnDisk(layer)) ||
                   confirmReplacing(m_window, {path})) {
            targets.push_back({id, path, stamp});
            return true;
        }
    }
}

bool Saver::choosePlaces(const std::vector<LayerId>& layers, Targets& targets) {
    if (layers.size() <= 1)
        return layers.empty() || chooseFile(layers[0], targets);
    const Level& level = m_session.level();
    const QString folder = QFileDialog::getExistingDirectory(
        &m_window, "Choose a Folder for " + describe(level, layers), m_current.folder());
    if (folder.isEmpty())
        return false;
    std::vector<std::string> existing;
    for (const LayerId layer : layers) {
        const std::string path =
            QDir(absolutePath(folder)).filePath(qtPath(level.layer(layer).name())).toStdString();
        targets.push_back({layer, path, FileStamp::of(path)});
        const LayerId owner = layerSavedAs(level, path);
        if (targets.back().agreedStamp.exists() &&
            (owner == noLayer || (owner == layer && changedOnDisk(level.layer(layer)))))
            existing.push_back(path);
    }
    return confirmReplacing(m_window, existing);
}

bool Saver::write(const Targets& targets) {
    std::vector<LayerId> saved;
    std::vector<LayerId> failed;
    std::vector<Error> errors;
    m_session.updateFileState([&](Document& document) {
        Level& level = document.level();
        for (const auto& [layer, path, agreedStamp] : targets) {
            try {
                if (const LayerId owner = layerSavedAs(level, path);
                    owner != noLayer && owner != layer)
                    throw Error::inFile(path, "Another layer of this level is saved there.");
                if (FileStamp::of(path) != agreedStamp)
                    throw Error::inFile(path, "Another program has just changed the file.");
                saveLayer(level, layer, path);
                saved.push_back(layer);
            } catch (const Error& error) {
                failed.push_back(layer);
                errors.push_back(error);
            } catch (const std::bad_alloc&) {
                failed.push_back(layer);
                errors.push_back(Error::inFile(path, "There is not enough memory."));
            }
        }
    });
    const Level& level = m_session.level();
    const QString savedText = saved.empty() ? "" : "Saved " + describe(level, saved) + ". ";
    if (failed.empty()) {
        m_session.tell(savedText.trimmed());
        return true;
    }
    Targets elsewhere;
    return ask(m_window, {describe(level, failed) + " could not be saved",
                          savedText + "Your work is still here, and no file was damaged.",
                          describeErrors(errors),
                          {"Save &As…", "Cancel"}}) == 0 &&
           choosePlaces(failed, elsewhere) && write(elsewhere);
}

} // namespace setpiece
