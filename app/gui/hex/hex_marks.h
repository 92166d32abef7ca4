#pragma once

#include "app/gui/widgets/theme.h"

namespace cbor {

class Document;
class Selection;

/// Bytes that the hex view tints.
struct HexMark {
    ByteRange range;
    theme::Ink ink;
    double strength;
};

/// The selected item's key, heads and payload, and the table entries that it refers to. Later marks lie on top.
std::vector<HexMark> marksOfSelection(const Document& document, const Selection& selection);

} // namespace cbor
