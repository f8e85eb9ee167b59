#include "core/edit/Groups.h"
#include "core/edit/Tally.h"
#include "core/model/EffectiveValues.h"
#include "core/space/WholePaths.h"
#include "ui/Session.h"
#include "ui/Text.h"

#include <algorithm>

// The session's edits: previews, guards, the history, and what the user is told.
namespace setpiece {

/// Every step of the history. It arrives already done.
class Session::Command : public QUndoCommand {
public:
    Command(Session& session, const QString& name, Step step, Objects selectionBefore)
        : QUndoCommand(name), m_session(session), m_step(std::move(step)),
          m_before(std::move(selectionBefore)), m_after(session.selection()) {}

    void undo() override { toggle("Undo %1", m_before); }
    void redo() override {
        if (!std::exchange(m_justPushed, false))
            toggle("Redo %1", m_after);
    }

private:
    void toggle(const QString& phrase, const Objects& selection) {
        m_session.cancelPreview();
        const Report report = m_step.toggle(m_session.levelToChange());
        const Objects wereShown = m_session.shownOf(report);
        m_session.publish(report, selection);
        m_session.announce(phrase.arg(text()), m_step, wereShown, {});
    }

    Session& m_session;
    Step m_step;
    Objects m_before;
    Objects m_after;
    bool m_justPushed = true;
};

Objects Session::shownOf(const Report& report) const {
    Objects objects = report.objects;
    std::erase_if(objects, [&](ObjectId id) { return !m_scene.isShown(id); });
    return objects;
}

void Session::announce(const QString& name, const Step& step, const Objects& wereShown,
                       const std::string& note) {
    const Tally tally(m_level, step);
    const ObjectSet wasShown(wereShown);
    const Camera camera = m_camera();
    const Projector project(camera);
    // A removed object still knows where it was.
    const auto unseen = std::ranges::count_if(tally.entries, [&](const Tally::Entry& entry) {
        return !(wasShown.contains(entry.object) || m_scene.isShown(entry.object)) ||
               !project.sees(m_level.position(entry.object), m_scene.radius(entry.object));
    });
    QString text = name;
    if (step.changes.empty())
        text += ": nothing changed";
    else if (!tally.entries.empty())
        text += ": " + shown(tally.summary());
    if (unseen > 0)
        text += QString("; %L1 out of sight").arg(unseen);
    tell(text + '.' + (note.empty() ? "" : ' ' + shown(note)));
}

void Session::checkGuards(const Step& step) const {
    const auto refusal = [&](LayerId layer, const char* state) {
        return Error(concat("The layer ", m_level.layer(layer).name(), " is ", state, '.'));
    };
    for (const Change& change : step.changes) {
        for (const Change::LayerState& state : change.layers) {
            if (m_filter.lockedLayers.contains(state.layer))
                throw refusal(state.layer, "locked");
        }
    }
    if (m_filter.hiddenLayers.empty())
        return;
    // Objects may be put away into a hidden layer, and the whole of one may go.
    for (const Tally tally(m_level, step); const Tally::Entry& entry : tally.entries) {
        if (m_filter.hiddenLayers.contains(entry.layer) && m_level.layer(entry.layer).isOpen())
            throw refusal(entry.layer, "hidden");
    }
}

bool Session::attempt(const Work& work, Source source) {
    Report report = m_preview ? m_preview->step.toggle(levelToChange()) : Report();
    Preview next{{},
                 m_preview ? std::move(m_preview->selectionBefore) : m_selection,
                 m_preview ? m_preview->firstFreeId : m_level.idLimit()};
    std::optional<Objects> selection;
    std::optional<std::string> refusal;
    try {
        Transaction edit(levelToChange(), next.firstFreeId);
        work(edit);
        next.step = edit.commit();
        report.merge(edit.report());
        if (source == Source::User)
            checkGuards(next.step);
        selection = std::move(edit.selection);
        next.note = edit.note;
    } catch (const Error& error) {
        refusal = error.what();
    } catch (const std::bad_alloc&) {
        refusal = "There is not enough memory for that.";
    }
    if (refusal)
        std::exchange(next.step, {}).toggle(levelToChange());
    if (!selection)
        selection = next.selectionBefore;
    next.wereShown = shownOf(report);
    m_preview = std::move(next);
    publish(report, std::move(selection));
    if (refusal)
        refuse(shown(*refusal));
    return !refusal;
}

void Session::commit(const QString& name, Source source) {
    std::optional<Preview> done = std::exchange(m_preview, std::nullopt);
    if (!done)
        return;
    if (source == Source::User)
        announce(name, done->step, done->wereShown, done->note);
    if (!done->step.changes.empty())
        m_history.push(
            new Command(*this, name, std::move(done->step), std::move(done->selectionBefore)));
}

bool Session::perform(const QString& name, const Work& work, Source source) {
    if (m_preview) {
        refuse("Finish or cancel the change that is in progress first.");
        return false;
    }
    if (!attempt(work, source)) {
        m_preview.reset();
        return false;
    }
    commit(name, source);
    return true;
}

bool Session::edit(const QString& name, const Work& work) {
    return perform(name, work, Source::User);
}

bool Session::reload(const QString& name, const Work& work) {
    return perform(name, work, Source::Disk);
}

bool Session::preview(const Work& work) {
    return attempt(work, Source::User);
}

void Session::commitPreview(const QString& name) {
    // Why the last attempt was refused stays on show.
    if (m_preview && m_preview->step.changes.empty())
        m_preview.reset();
    commit(name, Source::User);
}

void Session::cancelPreview() {
    if (std::optional<Preview> shownSoFar = std::exchange(m_preview, std::nullopt))
        publish(shownSoFar->step.toggle(levelToChange()), std::move(shownSoFar->selectionBefore));
}

void Session::editSelection(const QString& verb, const SelectionWork& work) {
    if (const Objects objects = m_selection; !objects.empty())
        edit(verb + ' ' + describe(objects), [&](Transaction& edit) {
            keepingPathsWhole(edit, m_looks, objects, [&] { work(edit, objects); });
        });
}

void Session::toggleFlag(const Objects& objects, Property flag, bool withChildren) {
    const bool excluding = flag == Property::IsExcluded;
    const Objects members = excluding ? withGroupsOpened(m_level, {objects.back()}) : Objects();
    const ObjectId model = members.empty() ? objects.back() : members.back();
    const bool value = !(excluding ? m_level.isExcluded(model) : m_level.isVisible(model));
    const QString verb = excluding ? (value ? "Exclude" : "Include") : (value ? "Show" : "Hide");
    edit(verb + ' ' + describe(objects), [&](Transaction& edit) {
        setFlagOfWhole(edit, m_looks, withChildren ? withDescendants(m_level, objects) : objects,
                       flag, value);
    });
}

void Session::settle() {
    emit settling();
    cancelPreview();
}

void Session::settleFiles() {
    settle();
    emit settlingFiles();
}

} // namespace setpiece
