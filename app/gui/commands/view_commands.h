#pragma once

namespace cbor {

class Workbench;

/// Moving between rows, findings, panes and tabs; the tree's columns; the theme.
void installViewCommands(Workbench& workbench);

void applyRememberedTheme();

} // namespace cbor
