#include "app/gui/main_window.h"
#include "app/gui/shell/application.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

int main(int argc, char** argv)
{
    // Settings and recovery files go to a folder of their own.
    const QTemporaryDir folder;
    const QString home = qEnvironmentVariable("CBOR_TEST_HOME", folder.path());
    for (const char* variable :
         {"XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(variable, home.toUtf8());
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const cbor::Application application(argc, argv);
    QApplication::setQuitOnLastWindowClosed(false);
    cbor::setUpApplication();
    return cbor::test::runSuites(QCoreApplication::arguments());
}
