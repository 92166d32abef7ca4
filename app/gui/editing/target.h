#pragma once

#include "app/gui/document/document_view.h"
#include "app/gui/shell/actions.h"

/// What a command acts on.
namespace cbor {

/// The trail to the selected item within its tags.
Trail untaggedSelection(const DocumentView& view);

/// Makes a command wait for text that is not applied yet, and shows its failure.
std::function<void(DocumentView&)> editCommand(std::function<Status(DocumentView&)> run);

} // namespace cbor
