#include "codec/analysis/arrays/output/export.h"

#include "codec/analysis/arrays/output/delimited_text.h"
#include "codec/analysis/arrays/output/npy.h"

namespace cbor {
namespace {

Status exportSlice(const Item& item, const QString& slice, Progress& progress,
                   const std::function<Status(const Table&, const ArrayView&)>& write)
{
    const Result<Table> table = Table::open(item, progress);
    if (!table) {
        return table.error();
    }
    const Result<ArrayView> view = ArrayView::of(table->shape()).sliced(slice);
    if (!view) {
        return view.error();
    }
    return write(*table, *view);
}

} // namespace

Status exportCsv(const Item& item, const QString& slice, Sink& sink, Progress& progress, const GuidePtr& guide)
{
    return exportSlice(item, slice, progress, [&](const Table& table, const ArrayView& view) {
        return writeDelimited(table, view, {',', Radix::Decimal, recordTitles(table, guide)}, sink, progress);
    });
}

Status exportNpy(const Item& item, const QString& slice, Sink& sink, Progress& progress)
{
    return exportSlice(item, slice, progress, [&](const Table& table, const ArrayView& view) {
        return writeNpy(table, view, sink, progress);
    });
}

} // namespace cbor
