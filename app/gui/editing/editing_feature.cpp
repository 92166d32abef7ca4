#include "app/gui/editing/editing_feature.h"

#include "app/gui/editing/commands.h"

namespace cbor {

void installEditing(Workbench& workbench)
{
    installMemberCommands(workbench);
    installTagCommands(workbench);
    installEncodingCommands(workbench);
    installFixCommands(workbench);
    installRawEditing(workbench);
    installExportCommands(workbench);
    installNotationEditing(workbench);
}

} // namespace cbor
