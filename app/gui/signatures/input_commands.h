#pragma once

#include "model/signatures/given_inputs.h"

class QMimeData;

namespace cbor {

class DocumentView;
class Workbench;

/// The commands that add keys, trust anchors, and what a message does not carry. Their menu is named "add-input".
void installInputCommands(Workbench& workbench);

/// Asks for a password if the file needs one, and reports a failure in a banner. `role` is as for
/// GivenInput::ofKeyFile(). Returns whether the file was added.
bool addKeyFile(DocumentView& view, const QString& path, std::optional<GivenInput::Role> role = {});

/// Adds the files or the text of a paste or a drop as keys or anchors, once control has returned to the event loop.
void addKeysFrom(DocumentView& view, const QMimeData& data, const QString& nameOfText);

/// Gives one tab the keys and anchors of another.
void shareKeys(const DocumentView& from, DocumentView& to);

} // namespace cbor
