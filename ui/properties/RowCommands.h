#pragma once

#include "ui/properties/FieldLayout.h"
#include "ui/properties/PropertyModel.h"

class QMenu;

namespace setpiece {

class Viewport;

/// What can be done to one row of the grid, each as one undo step. It holds copies, since the
/// rows are replaced as soon as anything changes.
class RowCommands {
public:
    RowCommands(Session& session, Viewport& viewport, QWidget& view, PropertyModel& rows,
                PropertyRow row);

    void enter(std::size_t component, const QString& text) const;
    /// Adds `steps` of the field's step to a number, as a preview.
    void scrub(std::size_t component, double steps) const;
    [[nodiscard]] QString stepName() const;
    void rename(const QString& key) const;
    void remove() const;
    void moveBy(int places) const;
    void press(RowButton button, const QPoint& below) const;
    /// For a field that has no text to edit: toggles it, opens its list, or follows it.
    void activate(const QPoint& below) const;
    void fillMenu(QMenu& menu, const std::function<void()>& startRenaming) const;

private:
    void run(const QString& verb, const Session::Work& work) const;
    [[nodiscard]] Session::Work keepingPaths(const Session::Work& work) const;
    void link(ObjectId target) const;
    void offerChoices(const QPoint& below) const;
    void askForMember() const;
    void addItem(const Value& item) const;
    void editAsText() const;

    Session* m_session;
    Viewport* m_viewport;
    QWidget* m_view;
    PropertyModel* m_rows;
    Subject m_subject;
    PropertyRow m_row;
    std::shared_ptr<const Template> m_types;
};

} // namespace setpiece
