#pragma once

namespace cbor {

class DocumentView;

/// Shows a banner when another program changes or removes the view's file, and offers to reload or keep.
void watchDisk(DocumentView& view);

} // namespace cbor
