#pragma once

#include "app/cli/console.h"
#include "codec/core/wire/splice.h"

namespace cbor::cli {

struct Command {
    QString name;
    QStringList operands;
    QString help;
    Exit (*run)(const Options&);
};

const std::vector<Command>& commands();
/// Null if there is none of that name.
const Command* findCommand(const QString& name);

Exit runCheck(const Options& options);
Exit runTree(const Options& options);
Exit runSummary(const Options& options);
Exit runConvert(const Options& options);
Exit runSet(const Options& options);
Exit runRepair(const Options& options);
Exit runFind(const Options& options);
Exit runQuery(const Options& options);
/// `set` with a query in the place of the path.
Exit runSetMatches(const Options& options);
Exit runDiff(const Options& options);
Exit runGenerate(const Options& options);
Exit runVerify(const Options& options);
Exit runSign(const Options& options);
Exit runDecrypt(const Options& options);
Exit runHash(const Options& options);
Exit runProfiles(const Options& options);

/// Puts the profiles in force that the options call for. Comes before any input is read.
Exit installProfiles(const Options& options);

class Operand;
/// Writes a whole input with an edit applied, as `set` does.
Exit writeEdited(const Operand& operand, const Edit& edit, const Options& options);
/// The same for an input that has been edited and checked already.
Exit writeChecked(const Operand& operand, const Options& options);

} // namespace cbor::cli
