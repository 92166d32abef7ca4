#include "model/tree/row_arena.h"

#include "codec/navigation/frames.h"

namespace cbor {
namespace {

ChildListing listingOf(const TreeNode& node)
{
    return node.type == TreeNode::Type::Group ? listGroup(node.group) : listChildren(node.row->childCount());
}

/// Null unless the node lists the items of a framed input.
const Frames* framesListedBy(const TreeNode& node)
{
    const Item& container = RowArena::ownerOf(node).row->item();
    return container.isSequenceOfParts() ? Frames::of(*container.source()) : nullptr;
}

/// Each item has its headers before it. Those after the last item end the top row's own children.
std::uint64_t countHeaders(const TreeNode& node, ChildRange items)
{
    const Frames* const frames = framesListedBy(node);
    if (frames == nullptr) {
        return 0;
    }
    std::uint64_t count = node.row ? frames->headerCountBefore(frames->count()) : 0;
    for (std::uint64_t index = items.first; index < items.end; ++index) {
        count += frames->headerCountBefore(index);
    }
    return count;
}

int countRows(const TreeNode& node)
{
    const ChildListing listing = listingOf(node);
    return clampToInt((node.hasKeyRow ? 1 : 0) + listing.direct.size() + listing.groups.size() +
                      countHeaders(node, listing.direct));
}

} // namespace

RowArena::RowArena(const Item& top, const GuidePtr& guide, ReadOptions options)
    : m_options(std::move(options)), m_nodes(1), m_top(&root())
{
    const SourcePtr source = top.site().source();
    const Frames* const aroundTop = top.isSequenceOfParts() ? nullptr : Frames::of(*source);
    if (aroundTop != nullptr) {
        addHeaders(root(), aroundTop->headersBefore(0));
    }
    if (!source->range().empty()) {
        addRow(root(), Row::top(top, guide, m_options));
        m_top = root().children.back();
    }
    if (const auto& fault = source->index().fault; fault && fault->range.end < source->range().end) {
        add(root(), TreeNode::Type::Undecoded).range = {fault->range.end, source->range().end};
    }
    if (aroundTop != nullptr) {
        addHeaders(root(), aroundTop->headersBefore(1));
    }
    root().childCount = clampToInt(root().children.size());
}

TreeNode& RowArena::add(TreeNode& parent, TreeNode::Type type)
{
    TreeNode& node = m_nodes.emplace_back();
    node.type = type;
    node.parent = &parent;
    node.number = clampToInt(parent.children.size());
    parent.children.push_back(&node);
    return node;
}

void RowArena::addRow(TreeNode& parent, Row row)
{
    TreeNode& node = add(parent, TreeNode::Type::Item);
    node.range = row.range();
    node.hasKeyRow = row.hasKeyRow();
    node.row = std::move(row);
    node.childCount = countRows(node);
}

void RowArena::addHeaders(TreeNode& parent, const std::vector<FrameHeader>& headers)
{
    for (const FrameHeader& header : headers) {
        TreeNode& node = add(parent, TreeNode::Type::Header);
        node.range = header.range;
        node.header = std::make_unique<const FrameHeader>(header);
    }
}

const std::vector<TreeNode*>& RowArena::childrenOf(TreeNode& node)
{
    if (node.childCount == 0 || !node.children.empty()) {
        return node.children;
    }
    if (node.hasKeyRow) {
        addRow(node, node.row->keyRow(m_options));
    }
    const ChildListing listing = listingOf(node);
    const Frames* const frames = framesListedBy(node);
    if (listing.direct.size() > 0) {
        RowCursor cursor(*ownerOf(node).row, listing.direct.first, m_options);
        for (std::uint64_t left = listing.direct.size(); left > 0; --left) {
            if (frames != nullptr) {
                addHeaders(node, frames->headersBefore(listing.direct.end - left));
            }
            addRow(node, cursor.next());
        }
    }
    for (const ChildRange& group : listing.groups) {
        TreeNode& child = add(node, TreeNode::Type::Group);
        child.group = group;
        child.childCount = countRows(child);
    }
    if (frames != nullptr && node.row) {
        addHeaders(node, frames->headersBefore(frames->count()));
    }
    return node.children;
}

ByteRange RowArena::rangeOf(TreeNode& node)
{
    if (!node.range) {
        const Row& owner = *ownerOf(node).row;
        const Item& container = owner.innermost();
        const std::uint64_t slotsEach = container.kind() == Kind::Map ? 2 : 1;
        if (container.isString()) {
            const auto rangeOfField = [&](std::uint64_t position) {
                return RowCursor(owner, position, m_options).next().range();
            };
            node.range = {rangeOfField(node.group.first).begin, rangeOfField(node.group.end - 1).end};
            return *node.range;
        }
        node.range = container.isComposed() && !container.isSequenceOfParts()
                         ? owner.range()
                         : ByteRange{container.child(slotsEach * node.group.first).site().offset(),
                                     container.child((slotsEach * node.group.end) - 1).site().range().end};
    }
    return *node.range;
}

const TreeNode& RowArena::ownerOf(const TreeNode& node)
{
    const TreeNode* owner = &node;
    while (owner->type == TreeNode::Type::Group) {
        owner = owner->parent;
    }
    return *owner;
}

Route RowArena::routeOf(const TreeNode& node)
{
    Route backwards;
    for (const TreeNode* at = &ownerOf(node); at->row && at->row->role() != Row::Role::Top;) {
        backwards.push_back(at->row->slot());
        // A key's row hangs under that of its entry, but both stand in the same map.
        at = &ownerOf(at->row->role() == Row::Role::Key ? *at->parent->parent : *at->parent);
        const Route layers = at->row->routeThroughLayers();
        backwards.insert(backwards.end(), layers.rbegin(), layers.rend());
    }
    return {backwards.rbegin(), backwards.rend()};
}

TreeNode* RowArena::childAt(TreeNode& container, std::uint64_t position)
{
    for (TreeNode* node = &container;;) {
        const std::vector<TreeNode*>& children = childrenOf(*node);
        if (const ChildRange direct = listingOf(*node).direct; direct.contains(position)) {
            // Header rows may stand before it.
            const auto rest = std::span(children).subspan(position - direct.first + (node->hasKeyRow ? 1 : 0));
            return *std::ranges::find_if(
                rest, [position](const TreeNode* child) { return child->row && child->row->position() == position; });
        }
        const auto group = std::ranges::find_if(
            children, [position](const TreeNode* child) { return child->group.contains(position); });
        if (group == children.end()) {
            return nullptr;
        }
        node = *group;
    }
}

TreeNode& RowArena::nodeAt(const Route& route)
{
    if (!m_top->row) {
        return root();
    }
    TreeNode* node = m_top;
    for (std::size_t step = node->row->layers().size() - 1; step < route.size(); step += node->row->layers().size()) {
        const bool inMap = node->row->innermost().kind() == Kind::Map;
        TreeNode* const child = childAt(*node, node->row->positionOfSlot(route[step]));
        if (child == nullptr) {
            break;
        }
        const bool isKey = inMap && route[step] % 2 == 0;
        if (isKey && !child->hasKeyRow) {
            return *child;
        }
        node = isKey ? childrenOf(*child).front() : child;
    }
    return *node;
}

} // namespace cbor
