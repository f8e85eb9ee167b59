#include "ui/Session.h"

#include "core/text/Parallel.h"
#include "ui/Text.h"

#include <algorithm>

namespace setpiece {

Session::Session() = default;
Session::~Session() = default;

void Session::open(Document document, Checker checker, std::shared_ptr<const Template> types) {
    settleFiles();
    setComparison(nullptr);
    m_history.clear();
    m_document = std::move(document);
    m_checker = std::move(checker);
    m_looks.suit(Units::of(m_level));
    m_checker.useLooks(m_level, m_looks);
    m_catalogue.setTemplate(std::move(types));
    m_catalogue.forgetLearnt();
    m_filter = {};
    m_backdrop = {};
    m_scene.setModels(nullptr);
    m_selection.clear();
    m_selected.clear();
    m_activeLayer = noLayer;
    m_isLayerPinned = false;
    keepALayerActive();
    m_scene.rebuild();
    emit opened();
    emit layersChanged();
}

Level& Session::levelToChange() {
    if (m_loan.valid())
        m_loan.wait();
    return m_document.level();
}

void Session::updateFileState(const std::function<void(Document&)>& work) {
    emit settlingFiles();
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
    m_looks.suit(Units::of(m_level));
    m_checker.useLooks(m_level, m_looks);
    m_scene.rebuild();
    emit problemsChanged();
    emit sceneChanged();
    emit typesChanged();
}

void Session::setStage(Stage stage) {
    m_checker.useGround(m_level, stage.terrain, stage.collision);
    m_backdrop.setStage(std::move(stage));
    emit problemsChanged();
    emit backdropChanged();
}

void Session::setModels(std::shared_ptr<const ModelShelf> models) {
    m_scene.setModels(std::move(models));
    m_scene.rebuild();
    emit sceneChanged();
}

void Session::changeBackdrop(const std::function<void(Backdrop&)>& work) {
    work(m_backdrop);
    emit backdropChanged();
}

void Session::setComparison(std::shared_ptr<const Comparison> comparison) {
    if (std::exchange(m_comparison, std::move(comparison)) != m_comparison)
        emit comparisonChanged();
}

void Session::changeFilter(const std::function<void(ViewFilter&)>& work) {
    work(m_filter);
    m_scene.update(m_level.allObjects());
    emit sceneChanged();
    select(m_selection);
    emit layersChanged();
}

void Session::changeTools(const std::function<void(ToolSettings&)>& work) {
    work(m_tools);
    emit toolsChanged();
}

Objects Session::replaceSelection(Objects objects) {
    const auto isSelectable = [&](ObjectId id) {
        return m_level.exists(id) && !m_filter.hiddenLayers.contains(m_level.object(id).layer);
    };
    if (objects == m_selection && std::ranges::all_of(objects, isSelectable))
        return {};
    std::vector<bool> selected(m_level.idLimit());
    Objects kept;
    Objects toggled;
    for (const ObjectId id : objects) {
        if (!isSelectable(id) || selected[id])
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
    const Objects toggled = replaceSelection(std::move(objects));
    if (toggled.empty())
        return;
    const LayerId before = m_activeLayer;
    followSelection();
    emit selectionChanged(toggled);
    if (m_activeLayer != before)
        emit layersChanged();
}

void Session::reveal(LayerId layer, ObjectId object, const ValuePath& path) {
    if (object == noObject)
        setActiveLayer(layer);
    else if (m_filter.hiddenLayers.contains(layer))
        changeFilter([&](ViewFilter& filter) { filter.hiddenLayers.erase(layer); });
    select({object});
    if (m_level.exists(object))
        emit objectRevealed(object);
    emit revealed(path);
}

void Session::setActiveLayer(LayerId layer) {
    if (m_level.layer(layer).isOpen() && std::exchange(m_activeLayer, layer) != layer)
        emit layersChanged();
}

void Session::pinLayer(bool pinned) {
    if (std::exchange(m_isLayerPinned, pinned) != pinned)
        emit layersChanged();
}

void Session::followSelection() {
    const auto layerOf = [&](ObjectId id) { return m_level.object(id).layer; };
    if (!m_isLayerPinned && !m_selection.empty() &&
        std::ranges::find(m_selection, m_activeLayer, layerOf) == m_selection.end() &&
        !m_filter.lockedLayers.contains(layerOf(m_selection.back())))
        m_activeLayer = layerOf(m_selection.back());
}

bool Session::isAnyInSight(const Objects& objects) const {
    const Camera camera = m_camera();
    const Projector project(camera);
    return std::ranges::any_of(objects, [&](ObjectId id) {
        return m_scene.isShown(id) && project.sees(m_level.position(id), m_scene.radius(id));
    });
}

void Session::keepALayerActive() {
    if (m_activeLayer != noLayer && m_level.layer(m_activeLayer).isOpen())
        return;
    m_isLayerPinned = false;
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
    m_catalogue.update(report.objects);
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
    if (report.structural || !toggled.empty())
        followSelection();
    if (problemsDiffer)
        emit problemsChanged();
    emit changed(report);
    if (!toggled.empty())
        emit selectionChanged(toggled);
    emit layersChanged();
}

} // namespace setpiece
