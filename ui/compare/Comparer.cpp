#include "ui/compare/Comparer.h"

#include "core/compare/Projection.h"
#include "core/compare/TakeBack.h"
#include "core/storage/mods/Mod.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Merging.h"
#include "ui/files/Paths.h"

#include <QFileDialog>

namespace setpiece {
namespace {

/// With its folder, since the versions of a level mostly have one name.
QString versionTitleOf(const std::string& path) {
    const QFileInfo file(qtPath(path));
    const std::optional<Mod> mod = Mod::holding(path);
    return shown(mod && !file.isDir() && file.fileName().toLower() == "mod.ini"
                     ? mod->title
                     : concat(mod ? mod->title : file.dir().dirName().toStdString(), '/',
                              file.fileName().toStdString()));
}

} // namespace

Comparer::Comparer(Session& session, QWidget& window) : m_session(session), m_window(window) {
    m_later.setSingleShot(true);
    m_later.setInterval(100);
    connect(&m_later, &QTimer::timeout, this, [this] {
        if (m_session.isPreviewing())
            m_later.start();
        else
            refresh();
    });
    connect(&session, &Session::changed, this, [this] {
        if (m_other.level)
            m_later.start();
    });
    connect(&session, &Session::layersChanged, this, [this] {
        const bool isModified = m_session.isModified();
        if (!std::exchange(m_wasModified, isModified) || isModified || !m_followsSaves)
            return;
        m_other.level = std::make_shared<const Level>(copyOf(m_session.level()));
        m_later.start();
    });
    connect(&session, &Session::opened, this, &Comparer::stop);
}

void Comparer::refresh() {
    m_later.stop();
    m_session.setComparison(m_other.level ? std::make_shared<const Comparison>(
                                                m_other.level, m_session.level(), m_other.extent)
                                          : nullptr);
}

void Comparer::stop() {
    m_other = {};
    m_title.clear();
    m_followsSaves = false;
    refresh();
}

std::optional<OtherVersion> Comparer::read(const QString& title, const Reader& reader) {
    m_session.settleFiles();
    try {
        OtherVersion version;
        if (Job::run(m_window, QString("Reading %1…").arg(title),
                     [&](const Progress&) { version = reader(); }))
            return version;
    } catch (const Error& error) {
        if (error.file.empty())
            m_session.refuse(shown(error.what()));
        else
            ask(m_window, {QString("Cannot read %1").arg(title), "The level is as it was.",
                           describeErrors({error})});
    }
    return std::nullopt;
}

void Comparer::compareWith(const QString& title, std::optional<OtherVersion> version) {
    if (!version)
        return;
    m_other = std::move(*version);
    m_title = title;
    m_followsSaves = false;
    refresh();
    emit started();
}

std::string Comparer::choose(Pick pick, const QString& question) {
    const std::vector<std::string> paths = m_session.document().paths();
    const QString folder =
        !m_lastFolder.isEmpty() || paths.empty() ? m_lastFolder : folderOf(qtPath(paths[0]));
    const QString path =
        pick == Pick::Folder
            ? QFileDialog::getExistingDirectory(&m_window, question, folder)
            : QFileDialog::getOpenFileName(&m_window, question, folder, levelFilter());
    if (!path.isEmpty())
        m_lastFolder = folderOf(path);
    return path.toStdString();
}

void Comparer::compareWithChosen(Pick pick) {
    const std::string path = choose(pick, "Compare With");
    if (path.empty())
        return;
    const QString title = versionTitleOf(path);
    compareWith(title, read(title, [&] { return OtherVersion::at(m_session.document(), path); }));
}

void Comparer::compareWithLastSave() {
    const QString title = "the last save";
    compareWith(title, read(title, [&] { return OtherVersion::lastSaved(m_session.document()); }));
    m_followsSaves = m_title == title;
}

void Comparer::followSave(const LayerFiles& contents) {
    if (!m_followsSaves || !m_session.isModified())
        return;
    std::vector<std::pair<Layer, LayerFile>> files;
    for (const LayerId id : m_session.document().housedLayers()) {
        if (!contents.contains(id))
            return;
        const Layer& layer = m_session.level().layer(id);
        files.emplace_back(Layer{.path = layer.path, .medium = layer.medium}, *contents.at(id));
    }
    const auto saved = std::make_shared<Level>();
    saved->addLayers(std::move(files));
    m_other.level = saved;
    m_later.start();
}

void Comparer::compareWithGame() {
    const QString title = "the game's own copy";
    compareWith(title, read(title, [&] { return OtherVersion::ofGame(m_session.document()); }));
}

void Comparer::compareWithGit() {
    const QString title = "git's HEAD";
    compareWith(title, read(title, [&] { return OtherVersion::inGit(m_session.document()); }));
}

std::shared_ptr<const Comparison> Comparer::current() {
    if (m_later.isActive())
        refresh();
    if (!m_session.comparison())
        m_session.refuse("Compare the level with another version first.");
    return m_session.comparison();
}

void Comparer::takeBack(const std::vector<const ObjectChange*>& changes) {
    const std::shared_ptr<const Comparison> comparison = m_session.comparison();
    // The user has not seen what the last edit made of these.
    if (m_later.isActive() || !comparison) {
        refresh();
        return;
    }
    const ObjectChange& first = *changes.at(0);
    const QString what = changes.size() > 1        ? shown(counted(changes.size(), "object"))
                         : first.after == noObject ? shown(comparison->before().label(first.before))
                                                   : m_session.describe({first.after});
    m_session.edit(QString("Take back %1").arg(what),
                   [&](Transaction& edit) { setpiece::takeBack(edit, *comparison, changes); });
    refresh();
}

void Comparer::takeBackSelection() {
    const std::shared_ptr<const Comparison> comparison = current();
    if (!comparison)
        return;
    std::vector<const ObjectChange*> changes;
    for (const ObjectId id : m_session.selection()) {
        if (const ObjectChange* change = comparison->changeOf(id))
            changes.push_back(change);
    }
    if (changes.empty())
        m_session.refuse(QString("Nothing that is selected differs from %1.").arg(m_title));
    else
        takeBack(changes);
}

void Comparer::selectChanged() {
    if (const std::shared_ptr<const Comparison> comparison = current()) {
        Objects objects = m_session.level().allObjects();
        std::erase_if(objects, [&](ObjectId id) { return !comparison->changeOf(id); });
        m_session.select(std::move(objects));
    }
}

std::optional<OtherVersion> Comparer::chooseBase(Pick pick, const QString& theirs) {
    const Document& document = m_session.document();
    QStringList buttons;
    std::vector<Reader> readers;
    const auto offer = [&](const QString& text, Reader reader) {
        buttons << text;
        readers.push_back(std::move(reader));
    };
    if (!gamesOwnCopy(document).empty())
        offer("The &Game's Own Copy", [&] { return OtherVersion::ofGame(document); });
    offer(pick == Pick::File ? "Choose a &File…" : "Choose a &Folder…", {});
    if (isInRepository(document))
        offer("Git's &HEAD", [&] { return OtherVersion::inGit(document); });
    offer("The &Last Save", [&] { return OtherVersion::lastSaved(document); });
    const auto chosen = static_cast<std::size_t>(
        ask(m_window,
            {"What did both start from?",
             QString("What differs between that version and %1 is brought into this level. For "
                     "two mods of one stage, it is the game's own copy.")
                 .arg(theirs),
             {},
             buttons << "Cancel"}));
    if (chosen >= readers.size())
        return std::nullopt;
    if (readers[chosen])
        return read("the base", readers[chosen]);
    const std::string path = choose(pick, "The Version That Both Started From");
    if (path.empty())
        return std::nullopt;
    return read(versionTitleOf(path), [&] { return OtherVersion::at(document, path); });
}

void Comparer::mergeFromChosen(Pick pick) {
    const std::string path = choose(pick, "Merge From");
    if (path.empty())
        return;
    const QString title = versionTitleOf(path);
    const auto theirs = read(title, [&] { return OtherVersion::at(m_session.document(), path); });
    const auto base = theirs ? chooseBase(pick, title) : std::nullopt;
    if (!theirs || !base)
        return;
    const auto before = std::make_shared<const Level>(copyOf(m_session.level()));
    try {
        if (mergeIntoSession(
                m_session, m_window,
                {*base->level,
                 *theirs->level,
                 theirs->extent == Extent::WholeLevel ? base->extent : Extent::SharedLayers,
                 QString("Merge from %1").arg(title),
                 {QString("This level and %1 changed the same things").arg(title),
                  "Ours is the open level. All other changes of both are merged, as one step "
                  "that Undo takes back."}}) == MergeAnswer::Merge)
            compareWith("the level before the merge", OtherVersion{before, Extent::WholeLevel});
    } catch (const Error& error) {
        ask(m_window, {"Nothing was merged", shown(error.what())});
    }
}

void Comparer::settleUnmerged() {
    m_session.settleFiles();
    if (offerToSettle(m_session, m_window, m_session.document().paths()) == 0)
        m_session.refuse("Git has left none of this level's files unmerged.");
}

} // namespace setpiece
