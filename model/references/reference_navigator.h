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

/// Moves the selection between references and their entries, and remembers the way back.
class ReferenceNavigator : public QObject {
    Q_OBJECT
public:
    ReferenceNavigator(Document& document, Selection& selection, QObject* parent = nullptr);

    /// A quick test for menus: if false, definition() has nothing.
    [[nodiscard]] bool mayHaveDefinition() const;
    /// The entry that the selected row takes its value from, or else its key, or else the nearest row around it.
    [[nodiscard]] std::optional<EntryAddress> definition() const;

    /// Selects the item that is written at an offset. Where the expanded view has no row for it, as in a table, the
    /// document is shown as stored.
    void reveal(Offset offset);

    [[nodiscard]] bool canGoBack() const { return !m_history.empty(); }
    /// Returns to the row and the view from before the last reveal().
    void goBack();

private:
    struct Position {
        Route route;
        bool expanded;
    };

    [[nodiscard]] std::optional<Item> expandedDefinition() const;
    [[nodiscard]] std::optional<Item> storedDefinition() const;
    void setExpanded(bool expanded);

    Document& m_document;
    Selection& m_selection;
    std::vector<Position> m_history;
};

} // namespace cbor
