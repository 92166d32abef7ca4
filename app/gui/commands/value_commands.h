#pragma once

#include <QString>

namespace cbor {

class DocumentView;
class Workbench;

/// Undo and redo, and editing a value or a key in place.
void installValueCommands(Workbench& workbench);

/// Lets the user type over the selected member, which the undo step of that name has just inserted: first over its
/// key if it has one, and then over its value. What is typed joins that step.
void editNewMember(DocumentView& view, const QString& stepName);

} // namespace cbor
