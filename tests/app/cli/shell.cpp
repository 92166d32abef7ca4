#include "tests/app/cli/shell.h"

#include <QFileInfo>
#include <QProcess>

namespace cbor::test {

ShellResult runShell(const QString& script, const QString& folder)
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", QFileInfo(CBOR_CLI).path() + u':' + environment.value("PATH"));
    environment.insert("HOME", folder);
    environment.remove("XDG_DATA_HOME");
    QProcess shell;
    shell.setProcessEnvironment(environment);
    shell.setWorkingDirectory(folder);
    shell.start("sh", {"-c", script});
    shell.closeWriteChannel();
    shell.waitForFinished(-1);
    return {shell.exitCode(), QString::fromUtf8(shell.readAllStandardOutput()),
            QString::fromUtf8(shell.readAllStandardError())};
}

} // namespace cbor::test
