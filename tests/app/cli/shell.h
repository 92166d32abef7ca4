#pragma once

#include <QString>

namespace cbor::test {

struct ShellResult {
    int status = -1;
    QString output;
    QString errors;
};

/// Runs a script with `sh` in a folder, with the built cbor-inspector-cli on the PATH. The folder is also the
/// home folder, so the profiles of whoever runs the tests stay out of them.
ShellResult runShell(const QString& script, const QString& folder);

} // namespace cbor::test
