#pragma once

#include "tests/support/TestSupport.h"
#include "tests/ui/support/Sandbox.h"
#include "ui/files/Exporter.h"

#include <QApplication>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTimer>

#include <deque>

namespace setpiece::test {

inline std::string textIn(const QWidget& dialog) {
    QStringList parts;
    for (const QLabel* label : dialog.findChildren<QLabel*>())
        parts << label->text();
    for (const QPlainTextEdit* view : dialog.findChildren<QPlainTextEdit*>())
        parts << view->toPlainText();
    return parts.join('\n').toStdString();
}

inline void click(QDialog& dialog, const QString& text) {
    for (QPushButton* button : dialog.findChildren<QPushButton*>()) {
        if (button->text().remove('&') == text && button->isEnabled())
            return button->click();
    }
    dialog.reject();
    QFAIL(qPrintable("No button " + text + " in: " + QString::fromStdString(textIn(dialog))));
}

/// Answers modal dialogs from a script. One too many, or one too few, fails the test.
class User {
public:
    using Answer = std::function<void(QDialog&)>;

    User() {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        QObject::connect(&m_glance, &QTimer::timeout, [this] { answerDialog(); });
        m_glance.start(10);
    }
    ~User() { QVERIFY2(isDone(), "An expected dialog did not appear."); }

    void will(Answer answer) { m_script.push_back(std::move(answer)); }
    void willClick(const QString& button) {
        will([button](QDialog& dialog) { click(dialog, button); });
    }
    void willChoose(const QString& path) {
        will([path](QDialog& dialog) {
            auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
            if (!name)
                return click(dialog, "for choosing a file");
            name->setText(path);
            dialog.accept();
        });
    }
    [[nodiscard]] bool isDone() const { return m_script.empty(); }

    /// The text of every dialog so far.
    std::string read;

private:
    void answerDialog() {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog || dialog->objectName() == "progress")
            return;
        read += textIn(*dialog) + '\n';
        if (isDone())
            return click(*dialog, "was expected");
        const Answer answer = std::move(m_script.front());
        m_script.pop_front();
        answer(*dialog);
    }

    std::deque<Answer> m_script;
    QTimer m_glance;
};

/// The parts of one editor that files need.
struct BareEditor {
    BareEditor() {
        window.show();
        QObject::connect(&session, &Session::told,
                         [this](const QString& text) { told += text.toStdString() + '\n'; });
    }

    void rename(std::string_view from, std::string_view to) {
        const ObjectId id = named(session.level(), from);
        QVERIFY(session.edit("Rename", [&](Transaction& edit) {
            edit.edit(id, [&](TextEditor& text) { text.set({"name"}, Value::string(to)); });
        }));
    }
    bool save() { return documents.save() && documents.finishSaving(); }
    bool saveAs() { return documents.saveAs() && documents.finishSaving(); }
    void addLayer(const char* name) {
        QVERIFY(session.edit("Add", [&](Transaction& edit) {
            edit.addLayer({.draftName = name}, LayerFile::empty());
        }));
    }
    /// Of all objects, in file order.
    [[nodiscard]] std::string names() const {
        std::string all;
        for (const ObjectId id : session.level().allObjects())
            all += (all.empty() ? "" : " ") + session.level().name(id);
        return all;
    }

    QWidget window;
    Camera camera;
    std::string told;
    Session session;
    Documents documents{
        session, window, {[this] { return camera; }, [this](const Camera& to) { camera = to; }}};
};

inline std::string layerWith(std::string_view name) {
    return concat(R"({"version": 1, "objects": [{"type": "Ring", "name": ")", name, "\"}]}\n");
}

/// An editor and its user, with fresh settings and an empty folder.
struct Desk : Sandbox, BareEditor {
    [[nodiscard]] QString path(const QString& name) const {
        return QDir(folder.path()).filePath(name);
    }
    [[nodiscard]] std::string bytes(const QString& name) const {
        return bytesOf(path(name).toStdString());
    }
    QString write(const QString& name, std::string_view content) const {
        QDir().mkpath(QFileInfo(path(name)).path());
        replaceFile(path(name).toStdString(), content);
        return path(name);
    }
    QString copy(std::string_view fixtureName, const QString& name) const {
        return write(name, bytesOf(fixture(fixtureName)));
    }
    /// The folder `level`, with A in a.hson and B in b.hson.
    void openTwoLayers() {
        write("level/a.hson", layerWith("A"));
        write("level/b.hson", layerWith("B"));
        QVERIFY(documents.open({{path("level")}}));
    }

    User user;
};

} // namespace setpiece::test
