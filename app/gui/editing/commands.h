#pragma once

/// The parts of installEditing(), each in a file of its name.
namespace cbor {

class Workbench;

/// Cut, paste, insert, remove, duplicate and move.
void installMemberCommands(Workbench& workbench);
void installTagCommands(Workbench& workbench);
/// Head widths, and encoding anew.
void installEncodingCommands(Workbench& workbench);
/// Typing into the hex view, and Decode from Here.
void installRawEditing(Workbench& workbench);
/// Items and byte strings to and from files.
void installExportCommands(Workbench& workbench);
/// The fixes of the chosen finding, as buttons, in its menu and in the Edit menu.
void installFixCommands(Workbench& workbench);
/// Applies the text of the notation pane.
void installNotationEditing(Workbench& workbench);

} // namespace cbor
