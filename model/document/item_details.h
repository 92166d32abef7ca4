#pragma once

#include "codec/core/item/guide.h"

namespace cbor {

class Document;
class DocumentCheck;
class Selection;

struct DetailSection {
    QString title;
    std::vector<Detail> lines;
    /// The names are bytes in hex.
    bool explainsBytes = false;
};

/// All that is known about the selected item, as plain text: its place, findings, meaning, references, and each of its
/// heads byte by byte.
std::vector<DetailSection> detailsOfSelection(const Document& document, const DocumentCheck& check,
                                              const Selection& selection);

} // namespace cbor
