#include "model/meaning/seal_watch.h"

#include "codec/meaning/protocols/meaning.h"
#include "model/document/document.h"

#include <ranges>
#include <utility>

namespace cbor {

namespace {

constexpr std::size_t maxRememberedDocument = std::size_t{1} << 20U;
/// Each takes a walk from the top, and a change of the whole document may have millions.
constexpr std::size_t maxExaminedMoves = 64;

/// The first and the last byte of `now` that differ from `before`.
std::vector<Offset> differingEnds(Bytes before, Bytes now)
{
    const auto first = static_cast<Offset>(std::ranges::mismatch(now, before).in1 - now.begin());
    const auto backwards = now | std::views::reverse;
    const auto same =
        static_cast<Offset>(std::ranges::mismatch(backwards, before | std::views::reverse).in1 - backwards.begin());
    std::vector<Offset> ends;
    if (first < now.size()) {
        ends = {first, std::max(first, now.size() - std::min(now.size(), same + 1))};
    }
    return ends;
}

} // namespace

SealWatch::SealWatch(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::aboutToChange, this, [this] {
        const Bytes bytes = m_document.bytes();
        m_before = bytes.size() <= maxRememberedDocument ? toVector(bytes) : ByteVector();
    });
    connect(&document.history(), &QUndoStack::indexChanged, this, &SealWatch::followHistory);
}

void SealWatch::followHistory(int step)
{
    if (step < std::exchange(m_step, step) || step == 0) {
        if (m_firstBreakingStep > step) {
            m_firstBreakingStep.reset();
            emit restored();
        }
    } else if (const auto warning = warningForLastChange()) {
        m_firstBreakingStep = m_firstBreakingStep.value_or(step);
        emit broken(*warning);
    }
}

std::optional<QString> SealWatch::warningForLastChange() const
{
    const Bytes bytes = m_document.bytes();
    const ReadOptions& options = m_document.readOptions();
    for (const Change::Move& move : m_document.lastChange().moves | std::views::take(maxExaminedMoves)) {
        // A removal shows in the length of what encloses it.
        if (move.after.empty() || move.after.end > bytes.size()) {
            continue;
        }
        const bool comparable = !m_before.empty() && move.before.end <= m_before.size();
        for (const Offset offset : comparable ? differingEnds(slice(m_before, move.before), slice(bytes, move.after))
                                              : std::vector<Offset>{0}) {
            const Trail trail = trailAt(m_document.top(), move.after.begin + offset, options, m_document.guide());
            if (auto warning = signatureWarning(trail, options, m_document.interpretations())) {
                return warning;
            }
        }
    }
    return std::nullopt;
}

} // namespace cbor
