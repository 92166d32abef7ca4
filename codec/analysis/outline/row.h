#pragma once

#include "codec/navigation/fields.h"

/// A document as the tree and the `tree` command show it: one row for each array element, map entry or field of a
/// byte string, with tags and embedded CBOR folded into their item's row.
namespace cbor {

class Row {
public:
    enum class Role : std::uint8_t {
        Top,
        Element,
        Entry,
        /// The key of the entry above, if that is a container.
        Key,
        Field,
    };

    static Row top(const Item& item, const GuidePtr& guide, const ReadOptions& options);
    /// The last item of a trail as a top row. Unlike top(), this knows where a raw field is written.
    static Row at(const Trail& trail, const GuidePtr& guide, const ReadOptions& options);

    [[nodiscard]] Role role() const { return m_role; }
    /// Its position among the elements or entries; the slot of a Field.
    [[nodiscard]] std::uint64_t position() const { return m_position; }
    /// Set for an Entry.
    [[nodiscard]] const std::optional<Item>& key() const { return m_key; }
    /// The item and what is folded into it, from the outermost tag inwards.
    [[nodiscard]] const std::vector<Item>& layers() const { return m_layers; }
    [[nodiscard]] const Item& item() const { return m_layers.front(); }
    [[nodiscard]] const Item& innermost() const { return m_layers.back(); }
    /// For all layers together. `embedding` is that of the first byte string that was opened, if any was.
    [[nodiscard]] const Label& label() const { return m_label; }
    [[nodiscard]] const GuidePtr& guide() const { return m_guide; }
    /// The bytes at the row's place, an entry's key included.
    [[nodiscard]] ByteRange range() const;
    /// The source that range() refers to.
    [[nodiscard]] const Source& source() const;
    /// Whether the item only stands in for the bytes in range(), which have no head.
    [[nodiscard]] bool isRawField() const { return m_rawPlace.has_value(); }

    /// The elements, entries or fields of the innermost item.
    [[nodiscard]] std::uint64_t childCount() const { return m_childCount; }
    /// The position of the child row that shows a slot of the innermost item; childCount() or more if none does.
    [[nodiscard]] std::uint64_t positionOfSlot(std::uint64_t slot) const;
    /// Whether the key is a container, which has a row of its own.
    [[nodiscard]] bool hasKeyRow() const;
    [[nodiscard]] Row keyRow(const ReadOptions& options) const;

    /// The slot of item() in the innermost item of the parent row, or for a Key, of the grandparent.
    [[nodiscard]] std::uint64_t slot() const;

private:
    friend class RowCursor;

    struct RawPlace {
        SourcePtr source;
        ByteRange range;
    };

    Row(Role role, std::uint64_t position, const Item& item, const GuidePtr& guide, const ReadOptions& options);
    void placeRawField(const Item& byteString, const ByteField& field);

    Role m_role;
    std::uint64_t m_position;
    std::optional<Item> m_key;
    GuidePtr m_keyGuide;
    std::vector<Item> m_layers;
    GuidePtr m_guide;
    GuidePtr m_innermostGuide;
    Label m_label;
    std::uint64_t m_childCount = 0;
    /// Of the innermost item, if that is a byte string with a layout.
    std::vector<ByteField> m_fields;
    std::optional<RawPlace> m_rawPlace;
};

/// Steps through the child rows of a row.
class RowCursor {
public:
    RowCursor(const Row& parent, std::uint64_t first, const ReadOptions& options);
    [[nodiscard]] bool atEnd() const { return m_children.atEnd() && m_fields.empty(); }
    Row next();

private:
    Row nextField();
    [[nodiscard]] GuidePtr guideOf(std::uint64_t slot, const Item& item, const Item* key = nullptr) const;

    Item m_parent;
    Children m_children;
    /// Those that are still to come.
    std::vector<ByteField> m_fields;
    GuidePtr m_guide;
    const ReadOptions* m_options;
};

} // namespace cbor
