#include "model/meaning/seal_watch.h"

#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "model/document/document.h"

#include <QByteArrayView>

#include <ranges>
#include <utility>

namespace cbor {

namespace {

constexpr std::size_t maxRememberedDocument = std::size_t{1} << 20U;
/// Each takes a walk from the top, and a change of the whole document may have millions.
constexpr std::size_t maxExaminedMoves = 64;

struct ChangedBytes {
    ByteRange before;
    ByteRange after;
};

/// A replacement without the bytes at either end that stayed as they were.
ChangedBytes narrowed(ChangedBytes wide, Bytes oldDocument, Bytes newDocument)
{
    Bytes before = slice(oldDocument, wide.before);
    Bytes after = slice(newDocument, wide.after);
    const auto atStart = static_cast<Offset>(std::ranges::mismatch(before, after).in1 - before.begin());
    before = before.subspan(atStart);
    after = after.subspan(atStart);
    const auto backwards = before | std::views::reverse;
    const auto atEnd =
        static_cast<Offset>(std::ranges::mismatch(backwards, after | std::views::reverse).in1 - backwards.begin());
    return {{wide.before.begin + atStart, wide.before.end - atEnd},
            {wide.after.begin + atStart, wide.after.end - atEnd}};
}

/// The sealed message around the first or last of some bytes, unless those bytes hold all of the message.
std::optional<SealedMessage> messageEnclosing(ByteRange place, const Item& top, const GuidePtr& guide,
                                              const Document& document)
{
    for (const Offset offset : {place.begin, place.end - 1}) {
        const Trail trail = trailAt(top, offset, document.readOptions(), guide);
        auto message = sealedMessageAround(trail, document.readOptions(), document.interpretations());
        if (message &&
            !(message->item.source()->sharesBufferWith(*top.source()) && place.contains(message->item.range()))) {
            return message;
        }
    }
    return std::nullopt;
}

bool holdsBytes(Bytes whole, Bytes part)
{
    return QByteArrayView(whole.data(), std::ssize(whole)).contains(QByteArrayView(part.data(), std::ssize(part)));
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

void SealWatch::markMended()
{
    if (std::exchange(m_firstBreakingStep, std::nullopt)) {
        emit restored();
    }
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
    std::optional<Item> oldTop;
    for (const DocumentChange::Move& move : m_document.lastChange().moves | std::views::take(maxExaminedMoves)) {
        if (move.after.end > bytes.size()) {
            continue;
        }
        const bool comparable = !m_before.empty() && move.before.end <= m_before.size();
        const ChangedBytes wide{move.before, move.after};
        const auto [before, after] = comparable ? narrowed(wide, m_before, bytes) : wide;
        if (comparable && !before.empty()) {
            if (!oldTop) {
                oldTop = openTop(Source::own(m_before), options);
            }
            const auto message = messageEnclosing(
                before, *oldTop, meaningGuide(*oldTop, options, m_document.interpretations()), m_document);
            // A wide replacement may only have moved the message.
            if (message && !holdsBytes(slice(bytes, move.after), message->item.storedBytes())) {
                return message->warning;
            }
        } else if (!after.empty()) {
            // Without the old bytes, a removal shows in the length of what encloses it.
            if (const auto message = messageEnclosing(after, m_document.top(), m_document.guide(), m_document)) {
                return message->warning;
            }
        }
    }
    return std::nullopt;
}

} // namespace cbor
