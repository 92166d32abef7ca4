#include "app/gui/shell/application.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/number_memory.h"
#include "codec/core/io/os.h"

#include <QAbstractEventDispatcher>
#include <QMessageBox>

namespace cbor {

Application::Application(int& argc, char** argv) : QApplication(argc, argv)
{
    os::surviveFileSizeLimit();
    reserveMemoryForNumbers();
    // Connected now, since there may be no memory to post an event with when it matters.
    connect(eventDispatcher(), &QAbstractEventDispatcher::awake, this, &Application::warnOfShortage);
}

bool Application::notify(QObject* receiver, QEvent* event)
{
    try {
        return QApplication::notify(receiver, event);
    } catch (const std::bad_alloc&) {
        m_warningIsDue = true;
        eventDispatcher()->wakeUp();
        return true;
    }
}

void Application::warnOfShortage()
{
    if (!std::exchange(m_warningIsDue, false) || m_warning) {
        return;
    }
    try {
        m_warning = new QMessageBox(QMessageBox::Warning, Tr::tr("Not Enough Memory"),
                                    Tr::tr("There is not enough memory for the last step, so it was abandoned. "
                                           "Save your work, and close some documents or other programs."),
                                    QMessageBox::Ok, activeWindow());
        m_warning->setAttribute(Qt::WA_DeleteOnClose);
        m_warning->open();
    } catch (const std::bad_alloc&) {
        m_warningIsDue = true;
    }
}

} // namespace cbor
