#include "ui/Session.h"

#include "core/model/EffectiveValues.h"
#include "core/text/Parallel.h"
#include "ui/Text.h"

#include <algorithm>

namespace setpiece {

/// Every step of the history. It arrives already done.
class Session::Command : public QUndoCommand {
public:
    Command(Session& session, const QString& name, Preview done)
        : QUndoCommand(name), m_session(session), m_step(std::move(done.step)),
          m_before(std::move(done.selectionBefore)), m_after(session.selection()) {}

    void undo() override { toggle(m_before); }
    void redo() override {
        if (!std::exchange(m_justPushed, false))
            toggle(m_after);
    }

private:
    void toggle(const Objects& selection) {
        m_session.cancelPreview();
        m_session.publish(m_step.toggle(m_session.m_level), selection);
    }

    Session& m_session;
    Step m_step;
    Objects m_before;
    Objects m_after;
    bool m_justPushed = true;
};

Session::Session() = default;
Session::~Session() = default;

void Session::open(Document document, Checker checker, std::shared_ptr<const Template> types) {
    settle();
    m_history.clear();
    m_document = std::move(document);
    m_checker = std::move(checker);
    m_catalogue.setTemplate(std::move(types));
    m_catalogue.forgetLearnt();
    m_filter = {};
    m_backdrop = {};
    m_selection.clear();
    m_selected.clear();
    m_activeLayer = noLayer;
    keepALayerActive();
    m_scene.rebuild();
    emit opened();
    emit layersChanged();
}

void Session::updateFileState(const std::function<void(Document&)>& work) {
    // Some rules depend on the format.
    const auto dialects = [&] {
        std::vector<std::pair<bool, std::shared_ptr<const Medium>>> formats;
        for (const LayerId layer : m_level.openLayers())
            formats.emplace_back(hasExtension(m_level.layer(layer).name(), ".hjson"),
                                 m_level.layer(layer).medium);
        return formats;
    };
    const auto before = dialects();
    work(m_document);
    if (dialects() != before)
        setTemplate(m_catalogue.gameTemplate());
    emit layersChanged();
}

void Session::setTemplate(std::shared_ptr<const Template> types) {
    m_catalogue.setTemplate(types);
    m_checker.checkAll(m_level, std::move(types));
    emit typesChanged();
    emit problemsChanged();
}

void Session::setLooks(Looks looks) {
    m_looks = std::move(looks);
    m_scene.rebuild();
    emit sceneChanged();
    emit typesChanged();
}

void Session::setBackdrop(Backdrop backdrop) {
    m_backdrop = std::move(backdrop);
    emit backdropChanged();
}

void Session::changeFilter(const std::function<void(ViewFilter&)>& work) {
    work(m_filter);
    m_scene.update(m_level.allObjects());
    emit sceneChanged();
    emit layersChanged();
}

void Session::changeTools(const std::function<void(ToolSettings&)>& work) {
    work(m_tools);
    emit toolsChanged();
}

Objects Session::replaceSelection(Objects objects) {
    if (objects == m_selection &&
        std::ranges::all_of(objects, [&](ObjectId id) { return m_level.exists(id); }))
        return {};
    std::vector<bool> selected(m_level.idLimit());
    Objects kept;
    Objects toggled;
    for (const ObjectId id : objects) {
        if (!m_level.exists(id) || selected[id])
            continue;
        selected[id] = true;
        kept.push_back(id);
        if (!isSelected(id))
            toggled.push_back(id);
    }
    std::ranges::copy_if(m_selection, std::back_inserter(toggled),
                         [&](ObjectId id) { return !selected[id]; });
    m_selection = std::move(kept);
    m_selected = std::move(selected);
    return toggled;
}

void Session::select(Objects objects) {
    // So that a command, which first abandons the preview, acts on what the user has just picked.
    if (m_preview)
        m_preview->selectionBefore = objects;
    if (const Objects toggled = replaceSelection(std::move(objects)); !toggled.empty())
        emit selectionChanged(toggled);
}

void Session::reveal(LayerId layer, ObjectId object, const ValuePath& path) {
    if (object == noObject)
        setActiveLayer(layer);
    select({object});
    if (m_level.exists(object))
        emit objectRevealed(object);
    emit revealed(path);
}

void Session::setActiveLayer(LayerId layer) {
    if (m_level.layer(layer).isOpen() && std::exchange(m_activeLayer, layer) != layer)
        emit layersChanged();
}

void Session::keepALayerActive() {
    if (m_activeLayer != noLayer && m_level.layer(m_activeLayer).isOpen())
        return;
    const std::vector<LayerId> open = m_level.openLayers();
    const auto size = [&](LayerId layer) { return m_level.layer(layer).objects.size(); };
    m_activeLayer = open.empty() ? noLayer : std::ranges::max(open, {}, size);
}

QString Session::describe(const Objects& objects) const {
    return objects.size() == 1 && m_level.exists(objects[0])
               ? shown(m_level.label(objects[0])).left(60)
               : shown(counted(objects.size(), "object"));
}

void Session::publish(const Report& report, std::optional<Objects> selection) {
    if (report.structural)
        m_catalogue.forgetLearnt();
    keepALayerActive();
    // Neither uses the other, and after a large edit both take a while.
    constexpr std::size_t worthAThread = 5000;
    bool problemsDiffer = false;
    inParallel(2, report.objects.size() < worthAThread ? 2 : 1,
               [&](std::size_t first, std::size_t end) {
                   if (first == 0)
                       problemsDiffer = m_checker.update(m_level, report);
                   if (end == 2)
                       m_scene.update(report.objects);
               });
    const Objects toggled = replaceSelection(selection ? std::move(*selection) : m_selection);
    if (problemsDiffer)
        emit problemsChanged();
    emit changed(report);
    if (!toggled.empty())
        emit selectionChanged(toggled);
    emit layersChanged();
}

void Session::checkLocks(const Step& step) const {
    for (const Change& change : step.changes) {
        for (const Change::LayerState& state : change.layers) {
            if (m_filter.lockedLayers.contains(state.layer))
                throw Error(concat("The layer ", m_level.layer(state.layer).name(), " is locked."));
        }
    }
}

bool Session::preview(const Work& work) {
    Report report = m_preview ? m_preview->step.toggle(m_level) : Report();
    Preview next{{},
                 m_preview ? std::move(m_preview->selectionBefore) : m_selection,
                 m_preview ? m_preview->firstFreeId : m_level.idLimit()};
    std::optional<Objects> selection;
    std::string note;
    bool refused = false;
    const auto giveUp = [&](const char* reason) {
        std::exchange(next.step, {}).toggle(m_level);
        note = reason;
        refused = true;
    };
    try {
        Transaction edit(m_level, next.firstFreeId);
        work(edit);
        next.step = edit.commit();
        report.merge(edit.report());
        checkLocks(next.step);
        selection = std::move(edit.selection);
        note = edit.note;
    } catch (const Error& error) {
        giveUp(error.what());
    } catch (const std::bad_alloc&) {
        giveUp("There is not enough memory for that.");
    }
    if (!selection)
        selection = next.selectionBefore;
    m_preview = std::move(next);
    publish(report, std::move(selection));
    if (!note.empty())
        emit told(shown(note), refused);
    return !refused;
}

void Session::commitPreview(const QString& name) {
    std::optional<Preview> done = std::exchange(m_preview, std::nullopt);
    if (done && !done->step.changes.empty())
        m_history.push(new Command(*this, name, std::move(*done)));
}

void Session::cancelPreview() {
    if (std::optional<Preview> shownSoFar = std::exchange(m_preview, std::nullopt))
        publish(shownSoFar->step.toggle(m_level), std::move(shownSoFar->selectionBefore));
}

bool Session::edit(const QString& name, const Work& work) {
    if (m_preview) {
        refuse(tr("Finish or cancel the change that is in progress first."));
        return false;
    }
    const bool accepted = preview(work);
    commitPreview(name);
    return accepted;
}

void Session::editSelection(const QString& verb, const SelectionWork& work) {
    if (const Objects objects = m_selection; !objects.empty())
        edit(verb + ' ' + describe(objects), [&](Transaction& edit) { work(edit, objects); });
}

void Session::toggleFlag(const Objects& objects, Property flag, bool withChildren) {
    const bool excluding = flag == Property::IsExcluded;
    const bool value =
        !(excluding ? m_level.isExcluded(objects.back()) : m_level.isVisible(objects.back()));
    const QString verb =
        excluding ? (value ? tr("Exclude") : tr("Include")) : (value ? tr("Show") : tr("Hide"));
    edit(verb + ' ' + describe(objects), [&](Transaction& edit) {
        setFlag(edit, withChildren ? withDescendants(m_level, objects) : objects, flag, value);
    });
}

void Session::settle() {
    emit settling();
    cancelPreview();
}

} // namespace setpiece
