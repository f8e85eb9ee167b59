#pragma once

#include "ui/Session.h"

#include <QStatusBar>
#include <QTimer>

class QLabel;

namespace setpiece {

class ProblemsModel;

/// What the mouse will do or, for a while, what just happened; then the selection and the problems.
class StatusBar : public QStatusBar {
    Q_OBJECT
public:
    StatusBar(const Session& session, const ProblemsModel& problems);
    void setHint(const QString& hint);

signals:
    void problemsClicked();

private:
    void showText(const QString& text, const QColor& colour);
    void showCounts();

    const Session& m_session;
    QLabel* m_text;
    QLabel* m_counts;
    QString m_hint;
    QTimer m_messageTimer;
};

} // namespace setpiece
