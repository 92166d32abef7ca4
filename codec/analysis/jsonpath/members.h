#pragma once

#include "codec/analysis/jsonpath/effort.h"
#include "codec/analysis/jsonpath/syntax.h"
#include "codec/navigation/cursor.h"

/// What the children of an item are to a query, which knows only arrays and objects.
namespace cbor::jsonpath {

/// Moves a cursor through tags and embedded CBOR, to the item that selectors apply to, and back when it goes.
class OpenedItem {
public:
    /// What is opened `byKey` is entered as a path would. Otherwise only the byte strings that the tree shows open are,
    /// so that neither a hash nor a text of JSON data gets children by chance.
    OpenedItem(Cursor& cursor, bool byKey, Effort& effort);
    ~OpenedItem();
    OpenedItem(const OpenedItem&) = delete;
    OpenedItem& operator=(const OpenedItem&) = delete;

    [[nodiscard]] const Item& item() const { return m_item; }
    [[nodiscard]] bool hasChildren() const { return m_item.isContainer() || !m_fields.empty(); }

    /// The child that a key selects: by index, by key, as a field, or by its name from a protocol or a schema.
    std::optional<Step> childBy(const KeySelector& selector);
    /// The next of the elements, values or fields; nothing after the last, or when the effort is over.
    std::optional<Step> nextChild();

private:
    std::optional<Step> childByName(const QString& name);

    Cursor& m_cursor;
    Effort& m_effort;
    std::size_t m_stepsBefore;
    Item m_item;
    /// Empty unless the item is a string with a layout.
    StringContents m_fields;
    std::size_t m_nextField = 0;
    std::optional<Children> m_children;
};

/// Whether an item can have children for some selector.
inline bool mayHaveChildren(const Item& item)
{
    return item.kind() >= Kind::ByteString && item.kind() != Kind::Simple && item.kind() != Kind::Float;
}

} // namespace cbor::jsonpath
