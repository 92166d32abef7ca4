#pragma once

#include "codec/path/trail.h"

/// A document as the tree and the `tree` command show it: one row for each array element or map entry, with tags and
/// embedded CBOR folded into their item's row.
namespace cbor {

class Row {
public:
    enum class Role : std::uint8_t {
        Top,
        Element,
        Entry,
        /// The key of the entry above, if that is a container.
        Key,
    };

    static Row top(const Item& item, const GuidePtr& guide, const ReadOptions& options);

    [[nodiscard]] Role role() const { return m_role; }
    /// Its position among the elements or entries.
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

    /// The elements or entries of the innermost item.
    [[nodiscard]] std::uint64_t childCount() const { return m_childCount; }
    /// Whether the key is a container, which has a row of its own.
    [[nodiscard]] bool hasKeyRow() const;
    [[nodiscard]] Row keyRow(const ReadOptions& options) const;

    /// The slot of item() in the innermost item of the parent row, or for a Key, of the grandparent.
    [[nodiscard]] std::uint64_t slot() const;

private:
    friend class RowCursor;

    Row(Role role, std::uint64_t position, const Item& item, const GuidePtr& guide, const ReadOptions& options);

    Role m_role;
    std::uint64_t m_position;
    std::optional<Item> m_key;
    GuidePtr m_keyGuide;
    std::vector<Item> m_layers;
    GuidePtr m_guide;
    GuidePtr m_innermostGuide;
    Label m_label;
    std::uint64_t m_childCount = 0;
};

/// Steps through the child rows of a row.
class RowCursor {
public:
    RowCursor(const Row& parent, std::uint64_t first, const ReadOptions& options);
    [[nodiscard]] bool atEnd() const { return m_children.atEnd(); }
    Row next();

private:
    bool m_inMap;
    Children m_children;
    GuidePtr m_guide;
    const ReadOptions* m_options;
};

} // namespace cbor
