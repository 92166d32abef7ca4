#include "model/tree/tree_model.h"

#include "codec/analysis/outline/row_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/tool_tip.h"
#include "model/signatures/document_verdicts.h"
#include "model/tree/row_arena.h"

#include <unordered_set>

namespace cbor {
namespace {

RowDisplay displayOfRow(const Row& row, const ReadOptions& options)
{
    RowDisplay display;
    display.key = keyText(row);
    display.name = nameText(row);
    display.value = valueText(row);
    display.preview = row.innermost().isContainer() ? previewText(row, options) : QString();
    display.meaning = meaningText(row);
    display.reference = referenceText(row);
    display.type = typeText(row);
    display.kind = row.innermost().kind();
    display.keyIsPosition = row.role() != Row::Role::Entry;
    display.faulty = isFaulty(row);
    display.unusualEncoding = hasUnusualEncoding(row);
    return display;
}

/// Finds, for the nodes of a former arena, the nodes that show the same items now.
class Counterparts {
public:
    Counterparts(RowArena& former, RowArena& current, const DocumentChange& change)
        : m_current(current), m_change(change), m_found{{&former.root(), &current.root()}}
    {
    }

    TreeNode* of(const TreeNode& former)
    {
        std::vector<const TreeNode*> unknown;
        for (const TreeNode* node = &former; !m_found.contains(node); node = node->parent) {
            unknown.push_back(node);
        }
        for (; !unknown.empty(); unknown.pop_back()) {
            TreeNode* const parent = m_found.at(unknown.back()->parent);
            TreeNode* const match = parent != nullptr ? among(m_current.childrenOf(*parent), *unknown.back()) : nullptr;
            // Two persistent indexes must not come to name one row.
            m_found[unknown.back()] = match != nullptr && m_taken.insert(match).second ? match : nullptr;
        }
        return m_found.at(&former);
    }

private:
    [[nodiscard]] TreeNode* among(const std::vector<TreeNode*>& candidates, const TreeNode& former) const
    {
        const auto number = static_cast<std::size_t>(former.number);
        TreeNode* const sameNumber =
            number < candidates.size() && candidates[number]->type == former.type ? candidates[number] : nullptr;
        if (former.type != TreeNode::Type::Item || m_change.moves.empty()) {
            return sameNumber;
        }
        if (m_change.removed(*former.range)) {
            return nullptr;
        }
        const Offset begin = m_change.shifted(former.range->begin);
        const auto startsThere = [begin](const TreeNode* node) {
            return node != nullptr && node->row && node->range->begin == begin;
        };
        const auto moved = startsThere(sameNumber) ? candidates.end() : std::ranges::find_if(candidates, startsThere);
        return moved != candidates.end() ? *moved : sameNumber;
    }

    RowArena& m_current;
    const DocumentChange& m_change;
    std::unordered_map<const TreeNode*, TreeNode*> m_found;
    std::unordered_set<const TreeNode*> m_taken;
};

} // namespace

TreeModel::TreeModel(Document& document, const DocumentCheck& check, QObject* parent)
    : QAbstractItemModel(parent),
      m_document(document),
      m_check(check),
      m_arena(std::make_unique<RowArena>(document.top(), document.guide(), document.readOptions()))
{
    connect(&document, &Document::aboutToChange, this, [this] { emit layoutAboutToBeChanged(); });
    connect(&document, &Document::itemsExpired, this, &TreeModel::rebuild);
    connect(&document, &Document::changed, this, [this] { emit layoutChanged(); });
    connect(&check, &DocumentCheck::changed, this, &TreeModel::findingsChanged);
}

TreeModel::~TreeModel() = default;

void TreeModel::rebuild()
{
    const auto former = std::exchange(
        m_arena, std::make_unique<RowArena>(m_document.top(), m_document.guide(), m_document.readOptions()));
    m_displays.clear();
    Counterparts counterparts(*former, *m_arena, m_document.lastChange());
    const QModelIndexList from = persistentIndexList();
    QModelIndexList to;
    for (const QModelIndex& index : from) {
        const TreeNode* const node = counterparts.of(nodeOf(index));
        to.append(node != nullptr ? indexOf(*node, index.column()) : QModelIndex());
    }
    changePersistentIndexList(from, to);
}

TreeNode& TreeModel::nodeOf(const QModelIndex& index) const
{
    return index.isValid() ? *static_cast<TreeNode*>(index.internalPointer()) : m_arena->root();
}

QModelIndex TreeModel::indexOf(const TreeNode& node, int column) const
{
    return node.parent != nullptr ? createIndex(node.number, column, &node) : QModelIndex();
}

QModelIndex TreeModel::indexOf(const Route& route) const
{
    return indexOf(m_arena->nodeAt(route), 0);
}

QModelIndex TreeModel::index(int row, int column, const QModelIndex& parent) const
{
    if (!hasIndex(row, column, parent)) {
        return {};
    }
    return indexOf(*m_arena->childrenOf(nodeOf(parent)).at(static_cast<std::size_t>(row)), column);
}

QModelIndex TreeModel::parent(const QModelIndex& child) const
{
    return child.isValid() ? indexOf(*nodeOf(child).parent, 0) : QModelIndex();
}

int TreeModel::rowCount(const QModelIndex& parent) const
{
    return parent.column() > 0 ? 0 : nodeOf(parent).childCount;
}

int TreeModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

std::optional<MemberRun> TreeModel::runAt(const QModelIndex& index) const
{
    const TreeNode& node = nodeOf(index);
    if (node.type == TreeNode::Type::Group && RowArena::ownerOf(node).row->innermost().isContainer()) {
        return MemberRun{node.group.first, node.group.end};
    }
    if (node.row && (node.row->role() == Row::Role::Element || node.row->role() == Row::Role::Entry)) {
        return MemberRun{node.row->position(), node.row->position() + 1};
    }
    return std::nullopt;
}

std::optional<RowMembers> TreeModel::membersAt(const QModelIndex& index) const
{
    const std::optional<MemberRun> run = runAt(index);
    if (!run) {
        return std::nullopt;
    }
    const TreeNode& owner = RowArena::ownerOf(*nodeOf(index).parent);
    Route container = RowArena::routeOf(owner);
    std::ranges::copy(owner.row->routeThroughLayers(), std::back_inserter(container));
    return RowMembers{std::move(container), *run, owner.row->childCount()};
}

Route TreeModel::routeOf(const QModelIndex& index) const
{
    return RowArena::routeOf(nodeOf(index));
}

ByteRange TreeModel::rangeOf(const QModelIndex& index) const
{
    return m_arena->rangeOf(nodeOf(index));
}

bool TreeModel::isItem(const QModelIndex& index) const
{
    return nodeOf(index).type == TreeNode::Type::Item;
}

const Row& TreeModel::rowOf(const QModelIndex& index) const
{
    return *nodeOf(index).row;
}

QModelIndex TreeModel::memberOf(const QModelIndex& index, std::uint64_t position) const
{
    const TreeNode* const member = m_arena->childAt(nodeOf(index), position);
    return member != nullptr ? indexOf(*member, 0) : QModelIndex();
}

const RowDisplay& TreeModel::display(const QModelIndex& index) const
{
    constexpr std::uint64_t shownRawBytes = 32;
    TreeNode& node = nodeOf(index);
    const auto [place, isNew] = m_displays.try_emplace(&node);
    RowDisplay& display = place->second;
    if (!isNew) {
        return display;
    }
    const ByteRange range = m_arena->rangeOf(node);
    if (node.row) {
        display = displayOfRow(*node.row, m_document.readOptions());
    } else if (node.header) {
        display.key = u'(' + node.header->name + u')';
        display.value = node.header->value;
        display.type = Tr::tr("framing");
        display.keyIsPosition = true;
    } else if (node.type == TreeNode::Type::Group) {
        const bool inMap = RowArena::ownerOf(node).row->innermost().kind() == Kind::Map;
        display.key = QStringLiteral("[%1 … %2]").arg(node.group.first).arg(node.group.end - 1);
        display.value = inMap ? counted(node.group.size(), Tr::tr("entry"), Tr::tr("entries"))
                              : counted(node.group.size(), Tr::tr("item"), Tr::tr("items"));
    } else {
        const Bytes shown = m_document.bytes().subspan(range.begin, std::min(range.size(), shownRawBytes));
        display.key = Tr::tr("(undecoded)");
        display.value = QString::fromLatin1(toByteArray(shown).toHex(' ')) +
                        (range.size() > shownRawBytes ? QStringLiteral(" …") : QString());
        display.type = Tr::tr("raw bytes");
        display.kind = Kind::Malformed;
    }
    const ByteRange whole =
        node.parent->parent != nullptr ? m_arena->rangeOf(*node.parent) : m_document.source()->range();
    display.share = whole.contains(range) && !whole.empty()
                        ? static_cast<double>(range.size()) / static_cast<double>(whole.size())
                        : 0;
    return display;
}

const Finding* TreeModel::findingIn(const QModelIndex& index, bool own) const
{
    TreeNode& node = nodeOf(index);
    const ByteRange range = m_arena->rangeOf(node);
    if (!node.row) {
        return own ? nullptr : m_check.gravestIn(range);
    }
    if (!node.row->source().sharesBufferWith(*m_document.source())) {
        return nullptr;
    }
    const Item& container = node.row->innermost();
    if (!own || node.row->childCount() == 0 || !range.contains(container.offset())) {
        return m_check.gravestIn(range);
    }
    return m_check.gravestIn({range.begin, container.offset() + (container.kind() == Kind::Sequence ? 0 : 1)});
}

void TreeModel::markVerdicts(const DocumentVerdicts& verdicts)
{
    m_verdicts = &verdicts;
    connect(&verdicts, &DocumentVerdicts::changed, this, &TreeModel::findingsChanged);
}

VerdictMark TreeModel::verdictOn(const QModelIndex& index, bool isOpen) const
{
    if (m_verdicts == nullptr || m_verdicts->checks().empty()) {
        return {};
    }
    const TreeNode& node = nodeOf(index);
    if (node.row) {
        const Route route = RowArena::routeOf(node);
        return m_verdicts->markOf(RouteRange::ofLayers(route, node.row->routeThroughLayers()),
                                  isOpen && node.childCount > 0 ? std::nullopt
                                                                : std::optional(RouteRange::within(route)));
    }
    const std::optional<RowMembers> group = isOpen ? std::nullopt : membersAt(index);
    if (!group) {
        return {};
    }
    const std::uint64_t slotsEach = RowArena::ownerOf(node).row->innermost().kind() == Kind::Map ? 2 : 1;
    return m_verdicts->markOf(
        {}, RouteRange::ofSlots(group->container, slotsEach * group->run.first, slotsEach * group->run.end));
}

QString TreeModel::text(const QModelIndex& index) const
{
    const RowDisplay& row = display(index);
    const TreeNode& owner = RowArena::ownerOf(nodeOf(index));
    switch (index.column()) {
    case KeyColumn:
        return row.name.isEmpty() ? row.key : row.key + u' ' + row.name;
    case ValueColumn:
        return row.meaning.isEmpty() ? row.value : row.value + QStringLiteral("  ") + row.meaning;
    case TypeColumn:
        return row.type;
    case OffsetColumn:
        // Rows from a dictionary or from joined chunks have no place in the file.
        return !owner.row || owner.row->source().sharesBufferWith(*m_document.source())
                   ? hexOffset(rangeOf(index).begin)
                   : QString();
    default:
        return groupedNumber(rangeOf(index).size());
    }
}

QString TreeModel::toolTip(const QModelIndex& index) const
{
    const RowDisplay& row = display(index);
    QStringList lines{text(index)};
    if (index.column() == ValueColumn) {
        lines = {row.value, row.preview, row.meaning, row.reference};
    } else if (index.column() == TypeColumn && row.unusualEncoding) {
        lines.append(Tr::tr("Legal, but not the preferred encoding"));
    } else if (index.column() == SizeColumn && row.share > 0) {
        lines = {Tr::tr("%1, %2% of its parent").arg(byteCount(rangeOf(index).size())).arg(100 * row.share, 0, 'f', 1)};
    }
    if (const Finding* finding = findingIn(index, false)) {
        lines.append(severityName(finding->severity) + QStringLiteral(": ") + finding->sentence());
    }
    if (const VerdictMark mark = verdictOn(index, false); mark.check != nullptr) {
        lines.append(mark.text() + QStringLiteral(": ") + mark.check->sentence);
    }
    lines.removeAll(QString());
    return plainToolTip(lines.join(u'\n'));
}

QVariant TreeModel::data(const QModelIndex& index, int role) const
{
    if (index.column() == ValueColumn && role == Qt::AccessibleTextRole) {
        const VerdictMark mark = verdictOn(index, false);
        return mark.check != nullptr ? Tr::tr("%1, %2").arg(text(index), mark.text()) : text(index);
    }
    if (index.isValid() && (role == Qt::DisplayRole || role == Qt::AccessibleTextRole)) {
        return text(index);
    }
    return index.isValid() && role == Qt::ToolTipRole ? toolTip(index) : QVariant();
}

QVariant TreeModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole) {
        return static_cast<int>(Qt::AlignVCenter | (section >= OffsetColumn ? Qt::AlignRight : Qt::AlignLeft));
    }
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Key"), Tr::tr("Value"), Tr::tr("Type"), Tr::tr("Offset"), Tr::tr("Size")}.value(section);
}

} // namespace cbor
