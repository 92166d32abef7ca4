#pragma once

#include <QApplication>
#include <QPointer>

class QMessageBox;

namespace cbor {

/// Turns a shortage of memory on the GUI thread into a message. Jobs report their own.
class Application : public QApplication {
    Q_OBJECT
public:
    Application(int& argc, char** argv);

    bool notify(QObject* receiver, QEvent* event) override;

private:
    void warnOfShortage();

    bool m_warningIsDue = false;
    QPointer<QMessageBox> m_warning;
};

} // namespace cbor
