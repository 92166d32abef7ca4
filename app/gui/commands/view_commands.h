#pragma once

namespace cbor {

class Workbench;

/// Moving between rows, findings, panes and tabs; expanded or as stored; the theme.
void installViewCommands(Workbench& workbench);

void applyRememberedTheme();

} // namespace cbor
