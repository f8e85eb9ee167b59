#include "ui/properties/PropertyPanel.h"

#include "ui/Text.h"
#include "ui/look/Widgets.h"
#include "ui/properties/PropertyView.h"
#include "ui/viewport/Viewport.h"

#include <QLabel>
#include <QLineEdit>

namespace setpiece {

QWidget* makePropertyPanel(Session& session, Viewport& viewport) {
    auto* panel = new QWidget;
    auto* view = new PropertyView(session, viewport);
    QLabel* subject = lineLabel("propertySubject");
    QFont bold = subject->font();
    bold.setBold(true);
    subject->setFont(bold);
    QLineEdit* filter = searchField("Filter");
    filter->setMaximumWidth(filter->fontMetrics().averageCharWidth() * 18);
    stackInPanel(*panel, {subject, filter}, {view});
    QObject::connect(filter, &QLineEdit::textChanged, view, &PropertyView::setFilter);
    QObject::connect(filter, &QLineEdit::returnPressed, &viewport, qOverload<>(&QWidget::setFocus));
    const auto describe = [&session, subject] {
        subject->setText(!session.hasLevel() ? ""
                         : session.selection().empty()
                             ? shown(session.level().layer(session.activeLayer()).name())
                             : session.describe(session.selection()));
        subject->setToolTip(asToolTip(subject->text()));
    };
    QObject::connect(&session, &Session::selectionChanged, panel, describe);
    QObject::connect(&session, &Session::layersChanged, panel, describe);
    return panel;
}

} // namespace setpiece
