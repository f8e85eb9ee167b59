#include "ui/panels/ActiveLayerBox.h"

#include "core/edit/Outline.h"
#include "ui/Session.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"

#include <QComboBox>

namespace setpiece {

QWidget* makeActiveLayerBox(Session& session) {
    auto* box = new QComboBox;
    box->setObjectName("activeLayer");
    box->setToolTip(QObject::tr("The active layer: new and pasted objects go here"));
    box->setFocusPolicy(Qt::NoFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(14);
    box->setMaxVisibleItems(30);
    box->setEnabled(false);
    QObject::connect(box, &QComboBox::activated, box, [&session, box](int index) {
        session.setActiveLayer(box->itemData(index).toUInt());
    });
    QObject::connect(&session, &Session::layersChanged, box,
                     [&session, box, listed = std::vector<std::string>()]() mutable {
                         if (std::vector<std::string> names = shortLayerNames(session.level());
                             names != listed) {
                             listed = std::move(names);
                             box->clear();
                             for (const LayerId layer : session.level().openLayers())
                                 box->addItem(icon("layer"), shown(listed[layer]), layer);
                         }
                         box->setEnabled(session.hasLevel());
                         box->setCurrentIndex(box->findData(session.activeLayer()));
                     });
    return box;
}

} // namespace setpiece
