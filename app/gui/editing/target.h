#pragma once

#include "app/gui/document/document_view.h"

/// What a command acts on.
namespace cbor {

/// Whether the tree's current row is an item that can be edited, and not a range of them or the undecoded rest.
bool canEditSelection(const DocumentView& view);

/// The trail to the selected item within its tags.
Trail untaggedSelection(const DocumentView& view);

/// Makes a command wait for text that is not applied yet, and shows its failure.
std::function<void(DocumentView&)> editCommand(std::function<Status(DocumentView&)> run);

} // namespace cbor
