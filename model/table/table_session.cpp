#include "model/table/table_session.h"

#include "codec/analysis/arrays/table/table_lookup.h"
#include "codec/navigation/cursor.h"
#include "model/document/document.h"
#include "model/document/selection.h"

namespace cbor {
namespace {

/// Rows that give a long table of records its first columns, while the rest are still being read.
constexpr std::uint64_t firstRows = 1000;

bool startsWithRoute(const Route& route, const Route& prefix)
{
    return route.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), route.begin());
}

bool isTaggedArray(const Trail& trail)
{
    return !trail.empty() && ArrayDeclaration::of(trail.back().item, 0).tagged;
}

/// A key stands for its entry, as its row in the tree does.
Trail withValueForKey(Trail trail)
{
    const Item* const map = enclosingMap(trail);
    if (map != nullptr && trail.back().slot % 2 == 0 && !trail.back().item.untagged().isContainer()) {
        const std::uint64_t slot = trail.back().slot + 1;
        trail.back() = {map->child(slot), slot};
    }
    return trail;
}

/// One row of the tree shows a byte string together with the CBOR inside it, which may be a tagged array.
std::optional<Trail> intoEmbeddedArray(const Trail& trail, const Document& document)
{
    const Item string = trail.back().item.untagged();
    // Opening a string scans it, which is wasted unless a tag comes first.
    const auto first = string.kind() == Kind::ByteString ? readHead(string.payload(maxHeadSize).bytes()) : std::nullopt;
    if (!first || first->major != MajorType::Tag || isTaggedArray(trail)) {
        return std::nullopt;
    }
    Cursor cursor(trail, guideAlong(trail, document.guide()), document.readOptions());
    cursor.skipTags();
    return cursor.unwrap() && isTaggedArray(cursor.trail()) ? std::optional(cursor.trail()) : std::nullopt;
}

bool suits(const Slicing& slicing, const Shape& shape)
{
    return std::ranges::equal(slicing.indexes, shape.dimensions, std::less());
}

} // namespace

TableSession::TableSession(Document& document, Selection& selection, QObject* parent)
    : QObject(parent), m_document(document), m_selection(selection)
{
    connect(&document, &Document::itemsExpired, this, &TableSession::release);
    connect(&selection, &Selection::changed, this, &TableSession::followSelection);
    // Queued, since an edit cancels the job too, but then releases it.
    connect(&jobs(), &Jobs::activityChanged, this, &TableSession::noticeCancelledOrdering, Qt::QueuedConnection);
}

bool TableSession::isSmallAndPlain(const Item& item)
{
    constexpr std::uint64_t smallBytes = 64'000;
    return item.isPlain() && item.range().size() <= smallBytes;
}

bool TableSession::isQuickToOpen(const Item& item)
{
    const ArrayDeclaration declaration = ArrayDeclaration::of(item, 0);
    return !declaration.elements || (!declaration.compressed &&
                                     (declaration.elements->payloadRange() || isSmallAndPlain(*declaration.elements)));
}

Jobs& TableSession::jobs() const
{
    return m_document.jobs();
}

void TableSession::cancel(JobPtr& job)
{
    if (const JobPtr running = std::exchange(job, nullptr)) {
        running->cancel();
    }
}

void TableSession::setActive(bool active)
{
    if (std::exchange(m_active, active) != active && active) {
        followSelection(nullptr);
    }
}

void TableSession::seekArray()
{
    if (m_document.isLoading() || !tableTrail().empty()) {
        return;
    }
    if (const std::optional<Route> inner = routeToLargestArray(m_selection.item())) {
        Route route = m_selection.route();
        route.insert(route.end(), inner->begin(), inner->end());
        m_selection.select(route);
    }
}

void TableSession::release()
{
    cancel(m_openJob);
    cancel(m_orderJob);
    m_order.reset();
    m_orderedBy = {};
    m_opening = false;
    m_failure.clear();
    m_trail.clear();
    m_opened.reset();
    m_table.reset();
    emit released();
}

Trail TableSession::tableTrail() const
{
    const Route selected = m_selection.route();
    if (selected == m_published) {
        return follow(m_document.top(), m_route, m_document.readOptions());
    }
    Trail trail = withValueForKey(m_selection.trail());
    if (std::optional<Trail> embedded = intoEmbeddedArray(trail, m_document)) {
        return std::move(*embedded);
    }
    trail.resize(stepsToTable(trail).value_or(0));
    // Moving through the bytes of a table, or deep into one of its cells, does not leave it.
    const bool isInside = m_table && !m_table->type() && startsWithRoute(selected, m_route);
    return isInside && (trail.empty() || (m_selection.focus() && !isTaggedArray(trail))) ? m_trail : trail;
}

void TableSession::followSelection(QObject* origin)
{
    if (origin == this) {
        return;
    }
    if (origin != nullptr) {
        m_published.reset();
    }
    Trail trail = m_document.isLoading() ? Trail() : tableTrail();
    const std::optional<Route> tagged = isTaggedArray(trail) ? std::optional(routeOf(trail)) : std::nullopt;
    if (std::exchange(m_announced, tagged) != tagged && tagged) {
        emit arraySelected();
    }
    if (!m_active) {
        return;
    }
    const bool isSame = !trail.empty() && routeOf(trail) == m_route;
    if (isSame && !m_trail.empty()) {
        revealSelection();
        return;
    }

    release();
    if (trail.empty()) {
        m_opening = m_document.isLoading();
        emit tableChanged();
        return;
    }
    if (!isSame) {
        m_route = routeOf(trail);
        m_slicing = {};
        m_published.reset();
    }
    m_trail = std::move(trail);
    m_opening = true;
    open(isQuickToOpen(m_trail.back().item) ? Table::allRows : firstRows);
    if (m_opening) {
        emit tableChanged();
    }
}

void TableSession::open(std::uint64_t rowsToRead)
{
    const Item item = m_trail.back().item;
    compute(
        m_openJob, isQuickToOpen(item), this,
        [item, rowsToRead](Progress& progress) { return Table::open(item, progress, rowsToRead); },
        [this](Result<Table> opened) {
            const bool wasOpening = std::exchange(m_opening, false);
            if (!opened) {
                m_failure = opened.error().isCancelled() ? QString() : opened.error().sentence();
                emit tableChanged();
                return;
            }
            const bool isNews = wasOpening || opened->shape() != m_opened->shape() || opened->shortfall();
            m_opened = std::move(*opened);
            if (m_opened->isArrangeable() && !arrangement().rows.empty()) {
                // Rows in another order would put another item under the current cell for a while.
                m_opening = wasOpening;
                if (!m_opened->isProvisional()) {
                    orderRows(!wasOpening);
                    return;
                }
            } else if (isNews) {
                present();
                revealSelection();
            } else {
                m_table = asChosen();
            }
            if (m_opened->isProvisional()) {
                open(Table::allRows);
            }
        });
}

Table TableSession::asChosen() const
{
    Table table = m_opened->isArrangeable() ? arranged(*m_opened) : *m_opened;
    const auto found = m_choices.find(m_route);
    const ViewChoice choice = found != m_choices.end() ? found->second : ViewChoice();
    if (choice.type && table.type() && choice.type != table.type()) {
        table = table.withType(*choice.type);
    }
    if (choice.shape && !table.hasFields() && choice.shape->holds(table.count())) {
        table = table.withShape(*choice.shape);
    }
    const QString entry = choice.mask.value_or(customaryMask(table));
    if (entry.isEmpty()) {
        return table;
    }
    const Result<Mask> mask = Mask::parse(entry, table.type());
    return mask ? table.withMask(*mask) : table;
}

void TableSession::present()
{
    m_table = asChosen();
    if (!suits(m_slicing, m_table->shape())) {
        m_slicing = Slicing::initial(m_table->shape());
        m_current = {};
        m_block = {};
    }
    if (!plane().contains(m_block.last())) {
        m_current = {};
        m_block = {};
    }
    emit tableChanged();
}

void TableSession::chooseType(const ElementType& type)
{
    if (m_opened) {
        m_choices[m_route] = {type, std::nullopt, std::nullopt};
        present();
        publishSelection();
    }
}

void TableSession::chooseShape(std::optional<Shape> shape)
{
    if (m_opened) {
        m_choices[m_route].shape = std::move(shape);
        m_slicing = {};
        present();
        publishSelection();
    }
}

Status TableSession::chooseMask(const QString& entry)
{
    if (!m_table) {
        return {};
    }
    if (const Result<Mask> mask = Mask::parse(entry, m_table->type()); !mask && !entry.trimmed().isEmpty()) {
        return mask.error();
    }
    m_choices[m_route].mask = entry.trimmed();
    present();
    return {};
}

Route TableSession::fromTop(const Route& inner) const
{
    Route route = m_route;
    route.insert(route.end(), inner.begin(), inner.end());
    return route;
}

GuidePtr TableSession::guide() const
{
    return m_trail.empty() ? GuidePtr() : guideAlong(m_trail, m_document.guide());
}

Status TableSession::applyStep(const QString& name, const std::function<Status(EditStep)>& apply)
{
    publishSelection();
    Status applied = apply({name, m_selection.route(), m_selection.route()});
    publishSelection();
    return applied;
}

void TableSession::setSlicing(Slicing slicing)
{
    if (!m_table || slicing == m_slicing || !suits(slicing, m_table->shape())) {
        return;
    }
    if (slicing.rowAxis != m_slicing.rowAxis || slicing.columnAxis != m_slicing.columnAxis) {
        // The current cell stays the same element.
        if (!plane().empty()) {
            m_current = slicing.reveal(m_table->shape(), plane().cell(m_current));
        }
        m_block = {m_current};
    }
    m_slicing = std::move(slicing);
    emit planeChanged();
    publishSelection();
}

void TableSession::transpose()
{
    setSlicing({m_slicing.columnAxis, m_slicing.rowAxis, m_slicing.indexes});
}

void TableSession::selectCells(const CellBlock& block, CellPosition current)
{
    if (plane().contains(block.last()) && plane().contains(current)) {
        m_block = block;
        m_current = current;
        emit cellsSelected();
        publishSelection();
    }
}

void TableSession::goToCell(std::uint64_t cell)
{
    Slicing slicing = m_slicing;
    const CellPosition position = slicing.reveal(m_table->shape(), cell);
    setSlicing(std::move(slicing));
    selectCells({position}, position);
}

void TableSession::revealSelection()
{
    if (plane().empty()) {
        return;
    }
    // An edit can move a sorted row.
    const bool isInPlace = m_table->rowOrder() == nullptr || currentRoute() == m_published;
    if (isInPlace && m_selection.route() == m_published && m_selection.focus() == selectedBytes()) {
        return;
    }
    std::optional<std::uint64_t> first;
    std::optional<std::uint64_t> last;
    if (!m_table->type()) {
        const Route route = m_selection.route();
        if (startsWithRoute(route, m_route)) {
            first = CellReader(*m_table).cellAlong(std::span(route).subspan(m_route.size()));
        }
    } else if (const auto& focus = m_selection.focus();
               focus && m_table->elements().source()->sharesBufferWith(*m_document.source())) {
        const auto cellAt = [this](Offset offset) {
            const auto position = m_table->store().positionAt(offset);
            const std::uint64_t cell = position.value_or(0) / m_table->type()->size;
            return position && cell < m_table->count() ? std::optional(cell) : std::nullopt;
        };
        first = cellAt(focus->begin);
        last = cellAt(focus->end - 1);
    }
    if (!first) {
        return;
    }
    const Plane before = plane();
    m_current = m_slicing.reveal(m_table->shape(), *first);
    Slicing toLast = m_slicing;
    const CellPosition end = toLast.reveal(m_table->shape(), last.value_or(*first));
    m_block = CellBlock::between(m_current, toLast.plane(m_table->shape()) == plane() ? end : m_current);
    if (plane() != before) {
        emit planeChanged();
    }
    emit cellsSelected();
}

std::optional<ByteRange> TableSession::selectedBytes() const
{
    if (!m_table->type() || !m_table->store().isStored() ||
        !m_table->elements().source()->sharesBufferWith(*m_document.source())) {
        return std::nullopt;
    }
    // Of cells that are no neighbours in storage, the current one stands for all.
    const Plane shown = plane();
    const std::uint64_t first = shown.cell(m_block.first);
    const std::uint64_t last = shown.cell(m_block.last());
    const bool inOneRun = last - first + 1 == m_block.rows * m_block.columns;
    const auto rangesOf = [this](std::uint64_t cell) { return m_table->store().rangesOf(*m_table->type(), cell); };
    return ByteRange{rangesOf(inOneRun ? first : shown.cell(m_current)).front().begin,
                     rangesOf(inOneRun ? last : shown.cell(m_current)).back().end};
}

Route TableSession::currentRoute() const
{
    return m_table->type() ? m_route : fromTop(CellReader(*m_table).routeTo(plane().cell(m_current)));
}

void TableSession::publishSelection()
{
    if (plane().empty()) {
        return;
    }
    m_selection.select(currentRoute(), this, selectedBytes());
    m_published = m_selection.route();
}

std::optional<std::uint64_t> TableSession::currentField() const
{
    if (plane().empty() || !m_table->hasFields()) {
        return std::nullopt;
    }
    return m_slicing.columnAxis == 1 ? m_current.column : m_current.row;
}

bool TableSession::isQuickToRead(std::uint64_t cells) const
{
    constexpr std::uint64_t fewCells = 20'000;
    return m_table && cells <= fewCells && (m_table->type() || isSmallAndPlain(m_table->elements()));
}

} // namespace cbor
