#pragma once

#include "core/check/Checker.h"
#include "core/document/Document.h"
#include "core/edit/ValueEdits.h"
#include "core/space/Backdrop.h"
#include "core/space/Gizmo.h"
#include "core/space/Scene.h"
#include "core/types/Catalogue.h"

#include <QObject>
#include <QUndoStack>

#include <future>

namespace setpiece {

class Comparison;

/// The open level and all that the window's parts share about it. They change it only through
/// here, and hear of changes only through these signals.
class Session : public QObject {
    Q_OBJECT
public:
    using Work = std::function<void(Transaction&)>;
    using SelectionWork = std::function<void(Transaction&, const Objects&)>;

    Session();
    ~Session() override;

    /// `checker` has checked `document` against `types`.
    void open(Document document, Checker checker, std::shared_ptr<const Template> types);
    [[nodiscard]] bool hasLevel() const { return !m_level.openLayers().empty(); }
    [[nodiscard]] bool isModified() const { return m_document.isModified(); }
    [[nodiscard]] const Document& document() const { return m_document; }
    [[nodiscard]] const Level& level() const { return m_level; }
    /// For saving, and recording what is on disk, which are no edits.
    void updateFileState(const std::function<void(Document&)>& work);
    /// Another thread reads the document until `returned` is ready. Any change waits for that.
    void lend(std::shared_future<void> returned) { m_loan = std::move(returned); }
    [[nodiscard]] const Checker& checker() const { return m_checker; }
    [[nodiscard]] const Catalogue& catalogue() const { return m_catalogue; }
    [[nodiscard]] const Scene& scene() const { return m_scene; }
    [[nodiscard]] const Looks& looks() const { return m_looks; }
    [[nodiscard]] const Backdrop& backdrop() const { return m_backdrop; }
    [[nodiscard]] const ViewFilter& filter() const { return m_filter; }
    [[nodiscard]] const ToolSettings& tools() const { return m_tools; }
    /// With another version of the level, or null. It may lag a moment behind the edits.
    [[nodiscard]] const std::shared_ptr<const Comparison>& comparison() const {
        return m_comparison;
    }
    QUndoStack& history() { return m_history; }

    void setTemplate(std::shared_ptr<const Template> types);
    void setLooks(Looks looks);
    void setComparison(std::shared_ptr<const Comparison> comparison);
    void setStage(Stage stage);
    void setModels(std::shared_ptr<const ModelShelf> models);
    void changeBackdrop(const std::function<void(Backdrop&)>& work);
    void changeFilter(const std::function<void(ViewFilter&)>& work);
    void changeTools(const std::function<void(ToolSettings&)>& work);

    /// The last one is the one that was picked last. None is in a hidden layer.
    [[nodiscard]] const Objects& selection() const { return m_selection; }
    [[nodiscard]] bool isSelected(ObjectId id) const {
        return id < m_selected.size() && m_selected[id];
    }
    void select(Objects objects);
    /// Selects one object, or with `noObject` a layer, and shows it and the field.
    void reveal(LayerId layer, ObjectId object, const ValuePath& path = {});
    /// Where new objects go. Unless it is pinned, it follows the selection.
    [[nodiscard]] LayerId activeLayer() const { return m_activeLayer; }
    void setActiveLayer(LayerId layer);
    [[nodiscard]] bool isLayerPinned() const { return m_isLayerPinned; }
    void pinLayer(bool pinned);
    [[nodiscard]] Subject subject() const { return {m_selection, m_activeLayer}; }
    /// From the view, to tell what is on the screen.
    void setSight(std::function<Camera()> camera) { m_camera = std::move(camera); }
    [[nodiscard]] bool isAnyInSight(const Objects& objects) const;
    /// "Spring3" or "12 objects", for the name of a step.
    [[nodiscard]] QString describe(const Objects& objects) const;

    /// One undo step, which says what it did. If the work is refused, says why, changes nothing and
    /// returns false. It is refused in hidden and locked layers, and during a preview, since the
    /// objects that it names may belong to that preview.
    bool edit(const QString& name, const Work& work);
    /// The same for what comes from disk: it works in any layer, and says nothing.
    bool reload(const QString& name, const Work& work);
    /// An edit of the selection, if there is one, named `verb` and what is selected. It keeps paths
    /// whole.
    void editSelection(const QString& verb, const SelectionWork& work);
    /// Turns `flag` of all the objects to the opposite of the last one's.
    void toggleFlag(const Objects& objects, Property flag, bool withChildren = false);
    /// Shows the work in place of the previous preview, outside the history.
    bool preview(const Work& work);
    void commitPreview(const QString& name);
    void cancelPreview();
    [[nodiscard]] bool isPreviewing() const { return m_preview.has_value(); }
    /// Finishes any typing and abandons any gesture, before a command acts.
    void settle();
    /// The same, and ends what goes on in the background with the level's files.
    void settleFiles();

    /// An empty text takes back the last one.
    void tell(const QString& text) { emit told(text, false); }
    void refuse(const QString& reason) { emit told(reason, true); }

signals:
    /// Another level: every ObjectId is void.
    void opened();
    void changed(const setpiece::Report& report);
    /// `toggled` were selected and are not now, or the other way round.
    void selectionChanged(const setpiece::Objects& toggled);
    void problemsChanged();
    /// A layer's name, modified mark, or being active, hidden or locked.
    void layersChanged();
    /// Any object may look different, or be shown or not.
    void sceneChanged();
    void typesChanged();
    void backdropChanged();
    void comparisonChanged();
    void toolsChanged();
    void revealed(const setpiece::ValuePath& path);
    void objectRevealed(setpiece::ObjectId id);
    void settling();
    void settlingFiles();
    void told(const QString& text, bool isRefusal);

private:
    class Command;
    struct Preview {
        Step step;
        Objects selectionBefore;
        /// Each attempt numbers its new objects from here, so that a long drag uses up no ids.
        ObjectId firstFreeId;
        std::string note;
        /// What the scene showed of the changed objects until this attempt.
        Objects wereShown;
    };
    enum class Source { User, Disk };

    Level& levelToChange();
    bool attempt(const Work& work, Source source);
    bool perform(const QString& name, const Work& work, Source source);
    void commit(const QString& name, Source source);
    void announce(const QString& name, const Step& step, const Objects& wereShown,
                  const std::string& note);
    [[nodiscard]] Objects shownOf(const Report& report) const;
    void followSelection();
    void publish(const Report& report, std::optional<Objects> selection);
    Objects replaceSelection(Objects objects);
    void keepALayerActive();
    void checkGuards(const Step& step) const;

    Document m_document;
    const Level& m_level = m_document.level();
    std::shared_future<void> m_loan;
    Checker m_checker;
    Catalogue m_catalogue{m_level};
    Looks m_looks;
    ViewFilter m_filter;
    Scene m_scene{m_level, m_looks, m_filter};
    Backdrop m_backdrop;
    std::shared_ptr<const Comparison> m_comparison;
    ToolSettings m_tools;
    Objects m_selection;
    std::vector<bool> m_selected;
    LayerId m_activeLayer = noLayer;
    bool m_isLayerPinned = false;
    std::function<Camera()> m_camera = [] { return Camera(); };
    std::optional<Preview> m_preview;
    QUndoStack m_history;
};

} // namespace setpiece
