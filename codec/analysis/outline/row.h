#pragma once

#include "codec/navigation/fields.h"

/// A document as the tree and the `tree` command show it: one row for each array element, map entry or field of a
/// string, with tags and embedded CBOR folded into their item's row.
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
    /// The position among the elements, entries or fields.
    [[nodiscard]] std::uint64_t position() const { return m_position; }
    /// The name of a Field, or else its position.
    [[nodiscard]] QString fieldKey() const;
    /// Set for an Entry.
    [[nodiscard]] const std::optional<Item>& key() const { return m_key; }
    /// The item and what is folded into it, from the outermost tag inwards.
    [[nodiscard]] const std::vector<Item>& layers() const { return m_layers; }
    [[nodiscard]] const Item& item() const { return m_layers.front(); }
    [[nodiscard]] const Item& innermost() const { return m_layers.back(); }
    /// For all layers together. `embedding` is that of the first string that was opened, if any was.
    [[nodiscard]] const Label& label() const { return m_label; }
    [[nodiscard]] const GuidePtr& guide() const { return m_guide; }
    /// The bytes at the row's place, an entry's key included.
    [[nodiscard]] ByteRange range() const;
    /// The source that range() refers to.
    [[nodiscard]] const Source& source() const;
    /// Whether the item only stands in for the bytes in range(), which have no head.
    [[nodiscard]] bool isRawField() const;

    /// Whether the innermost item is a byte string that is known to be something other than text or CBOR.
    [[nodiscard]] bool isOpaque() const { return m_isOpaque; }

    /// The elements, entries or fields of the innermost item.
    [[nodiscard]] std::uint64_t childCount() const { return m_childCount; }
    /// The position of the child row that shows a slot of the innermost item; childCount() or more if none does.
    [[nodiscard]] std::uint64_t positionOfSlot(std::uint64_t slot) const;
    /// Whether the key is a container, which has a row of its own.
    [[nodiscard]] bool hasKeyRow() const;
    [[nodiscard]] Row keyRow(const ReadOptions& options) const;

    /// The slot of item() in the innermost item of the parent row, or for a Key, of the grandparent.
    [[nodiscard]] std::uint64_t slot() const;
    /// The slots that lead from item() to innermost().
    [[nodiscard]] Route routeThroughLayers() const;

private:
    friend class RowCursor;

    Row(Role role, std::uint64_t position, const Step& step, const GuidePtr& guide, const ReadOptions& options);
    void foldLayers(const Step& step, const ReadOptions& options);

    Role m_role;
    std::uint64_t m_position;
    std::optional<Item> m_key;
    GuidePtr m_keyGuide;
    std::vector<Item> m_layers;
    GuidePtr m_guide;
    GuidePtr m_innermostGuide;
    Label m_label;
    bool m_isOpaque = false;
    std::uint64_t m_childCount = 0;
    /// Set if item() is a field.
    std::shared_ptr<const FieldSite> m_field;
    /// Set if the innermost item is a string with a layout.
    std::shared_ptr<const StringContents> m_fields;
    /// As routeThroughLayers(), without the zeros at its end.
    Route m_layerSlots;
};

/// Steps through the child rows of a row.
class RowCursor {
public:
    RowCursor(const Row& parent, std::uint64_t first, const ReadOptions& options);
    [[nodiscard]] bool atEnd() const { return m_fields ? m_nextField >= m_fields->size() : m_children.atEnd(); }
    Row next();

private:
    Row nextField();
    [[nodiscard]] GuidePtr guideOf(std::uint64_t slot, const Item& item, const Item* key = nullptr) const;

    Item m_parent;
    Children m_children;
    std::shared_ptr<const StringContents> m_fields;
    std::size_t m_nextField;
    GuidePtr m_guide;
    const ReadOptions* m_options;
};

} // namespace cbor
