#include "model/document/unsaved_bytes.h"

#include "model/document/document.h"
#include "model/document/document_change.h"

#include <QUndoStack>

#include <algorithm>

namespace cbor {

UnsavedBytes::UnsavedBytes(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::aboutToSplice, this, &UnsavedBytes::add);
    connect(&document, &Document::spliceWithdrawn, this, [this] { m_ranges = m_rangesAtStep[m_step]; });
    connect(&document.history(), &QUndoStack::indexChanged, this, &UnsavedBytes::followHistory);
    connect(&document, &Document::saved, this, &UnsavedBytes::forget);
    connect(&document, &Document::loaded, this, &UnsavedBytes::forget);
}

std::span<const ByteRange> UnsavedBytes::near(ByteRange range) const
{
    return {std::ranges::lower_bound(m_ranges, range.begin, {}, &ByteRange::end),
            std::ranges::upper_bound(m_ranges, range.end, {}, &ByteRange::begin)};
}

bool UnsavedBytes::areIn(ByteRange range) const
{
    return std::ranges::any_of(near(range),
                               [range](ByteRange each) { return each.begin < range.end && each.end > range.begin; });
}

void UnsavedBytes::add(const Edit& edit)
{
    const DocumentChange change = DocumentChange::of(edit, std::nullopt);
    // An end within replaced bytes moves to the new ones, which are marked anyway.
    const auto moved = [&change](Offset offset) {
        const auto move = std::ranges::upper_bound(change.moves, offset, {},
                                                   [](const DocumentChange::Move& each) { return each.before.end; });
        return move != change.moves.end() && move->before.contains(offset) ? move->after.begin : change.shifted(offset);
    };
    std::vector<ByteRange> all;
    all.reserve(m_ranges.size() + change.moves.size());
    for (const ByteRange range : m_ranges) {
        all.push_back({moved(range.begin), moved(range.end)});
    }
    for (const DocumentChange::Move& move : change.moves) {
        all.push_back(move.after);
    }
    std::ranges::inplace_merge(all, all.begin() + std::ssize(m_ranges), {}, &ByteRange::begin);
    m_ranges.clear();
    for (const ByteRange range : all) {
        if (!m_ranges.empty() && range.begin <= m_ranges.back().end) {
            m_ranges.back().end = std::max(m_ranges.back().end, range.end);
        } else {
            m_ranges.push_back(range);
        }
    }
}

void UnsavedBytes::followHistory(int step)
{
    const QUndoStack& history = m_document.history();
    if (history.count() == 0 && m_document.isLoading()) {
        forget();
        return;
    }
    // A step forward beyond the saved state may be a new edit, which replaces the steps that were undone.
    const bool mayBeNew = step >= std::exchange(m_step, step) && step > history.cleanIndex();
    if (mayBeNew || history.count() == 0) {
        m_rangesAtStep.erase(m_rangesAtStep.lower_bound(step), m_rangesAtStep.end());
    }
    m_ranges = m_rangesAtStep.try_emplace(step, m_ranges).first->second;
    emit changed();
}

void UnsavedBytes::forget()
{
    m_ranges.clear();
    m_step = m_document.history().index();
    m_rangesAtStep = {{m_step, {}}};
    emit changed();
}

} // namespace cbor
