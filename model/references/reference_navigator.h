#pragma once

#include "codec/navigation/trail.h"

#include <QObject>

namespace cbor {

class Document;
class Selection;

/// A table entry, by where it is written. It holds until the document's bytes or its dictionary change.
struct EntryAddress {
    Offset offset = 0;
    bool inDictionary = false;
    /// The payload of the byte string in which it lies, if it is in embedded CBOR.
    std::optional<ByteRange> embeddedIn;

    friend bool operator==(const EntryAddress&, const EntryAddress&) = default;
};

/// Nothing for an entry in a byte string that is not stored in one piece.
std::optional<EntryAddress> addressOf(const Document& document, const Item& entry);

/// The trail to the row that the document, as it is shown, has for the item that is written at an offset.
std::optional<Trail> rowWrittenAt(const Document& document, Offset offset);

/// Moves the selection between references and their entries.
class ReferenceNavigator : public QObject {
    Q_OBJECT
public:
    ReferenceNavigator(Document& document, Selection& selection, QObject* parent = nullptr);

    /// A quick test for menus: if false, definition() has nothing.
    [[nodiscard]] bool mayHaveDefinition() const;
    /// The entry that the selected row takes its value from, or else its key, or else the nearest row around it.
    [[nodiscard]] std::optional<EntryAddress> definition() const;

    /// Jumps to the item that is written at an offset. Where the expanded view has no row for the item, as in a table,
    /// the document is shown as stored.
    void reveal(Offset offset);

private:
    [[nodiscard]] std::optional<Item> expandedDefinition() const;
    [[nodiscard]] std::optional<Item> storedDefinition() const;

    Document& m_document;
    Selection& m_selection;
};

} // namespace cbor
