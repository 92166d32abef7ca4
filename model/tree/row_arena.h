#pragma once

#include "codec/analysis/outline/row.h"
#include "codec/navigation/framing.h"
#include "model/tree/row_groups.h"

#include <deque>

namespace cbor {

/// A row of the tree that the user has reached. One stored item can have many, through references.
struct TreeNode {
    enum class Type : std::uint8_t {
        Item,
        /// A range of the children of a large container.
        Group,
        /// The bytes behind a fault.
        Undecoded,
        /// Bytes of a framing between its items.
        Header,
    };

    Type type = Type::Item;
    TreeNode* parent = nullptr;
    /// The node's position among its siblings.
    int number = 0;
    /// Set for an Item.
    std::optional<Row> row;
    /// Set for a Header.
    std::unique_ptr<const FrameHeader> header;
    /// For a Group.
    ChildRange group;
    /// The row's bytes, which unlike `row` can still be read after an edit. A Group gets a range on demand.
    std::optional<ByteRange> range;
    bool hasKeyRow = false;
    int childCount = 0;
    /// Empty until RowArena::childrenOf() is called.
    std::vector<TreeNode*> children;
};

/// The rows of one revision of a document, made as they are reached.
class RowArena {
public:
    RowArena(const Item& top, const GuidePtr& guide, ReadOptions options);

    /// The invisible parent of the top row, of the undecoded rest, and of the headers around a lone item.
    [[nodiscard]] TreeNode& root() { return m_nodes.front(); }
    /// The child nodes: at most about 1,100, made together on the first call.
    const std::vector<TreeNode*>& childrenOf(TreeNode& node);
    ByteRange rangeOf(TreeNode& node);

    /// The route of an Item's value, or of the container that a Group belongs to.
    [[nodiscard]] static Route routeOf(const TreeNode& node);
    /// The row that shows the item at the end of a route, or else the last row on the way there.
    TreeNode& nodeAt(const Route& route);
    /// The row of an Item's element, entry or field, in whichever Group that is; null if there is none.
    TreeNode* childAt(TreeNode& container, std::uint64_t position);
    /// The Item whose children a node lists: itself, or for a Group the nearest above.
    [[nodiscard]] static const TreeNode& ownerOf(const TreeNode& node);

private:
    TreeNode& add(TreeNode& parent, TreeNode::Type type);
    void addRow(TreeNode& parent, Row row);
    void addHeaders(TreeNode& parent, const std::vector<FrameHeader>& headers);

    ReadOptions m_options;
    std::deque<TreeNode> m_nodes;
    /// The row of the top item; the root if there is none.
    TreeNode* m_top;
};

} // namespace cbor
