#include "codec/analysis/compare/compare.h"

#include "codec/analysis/compare/pairing.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/float.h"
#include "codec/references/expansion/skimmer.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

#include <set>

namespace cbor {
namespace {

constexpr std::uint64_t shownValueBytes = 100;

class OnlyChildPairer final : public Pairer {
public:
    OnlyChildPairer(const Item& left, const Item& right) : m_pairing(Pairing{Step{left, 0}, Step{right, 0}}) {}
    std::optional<Pairing> next() override { return std::exchange(m_pairing, std::nullopt); }

private:
    std::optional<Pairing> m_pairing;
};

/// Makes a source's only item, as it has been resolved already, the child of a sequence.
class OnlyItemContext final : public Context {
public:
    explicit OnlyItemContext(Item item) : m_item(std::move(item)) {}
    [[nodiscard]] Item resolve(const ContextPtr& /*self*/, const SourcePtr& /*source*/,
                               Offset /*offset*/) const override
    {
        return m_item;
    }

private:
    Item m_item;
};

/// Where two runs of bytes first differ; nothing if they do not.
std::optional<std::uint64_t> firstMismatch(Bytes left, Bytes right, const Progress& progress)
{
    constexpr std::size_t portion = std::size_t{64} << 10U;
    std::size_t at = 0;
    while (at + portion < std::min(left.size(), right.size()) && !progress.cancelled() &&
           asText(left).substr(at, portion) == asText(right).substr(at, portion)) {
        at += portion;
    }
    const auto [inLeft, inRight] = std::ranges::mismatch(left.subspan(at), right.subspan(at));
    return inLeft == left.end() && inRight == right.end()
               ? std::nullopt
               : std::optional(static_cast<std::uint64_t>(inLeft - left.begin()));
}

bool borrowsValue(const Item& item)
{
    return item.reference() && item.reference()->borrowsValue;
}

class Comparer {
public:
    Comparer(ComparedSide left, ComparedSide right, Progress& progress,
             const std::function<bool(const Difference&)>& found)
        : m_left(std::move(left)),
          m_right(std::move(right)),
          m_progress(progress),
          m_found(found),
          m_budget((4 * (sourceOf(m_left).index().itemCount + sourceOf(m_right).index().itemCount)) +
                   limits::referencedRows)
    {
    }

    Status run()
    {
        const bool isWhole = m_left.trail.size() == 1 && m_right.trail.size() == 1;
        const auto mismatch =
            isWhole ? firstMismatch(sourceOf(m_left).buffer(), sourceOf(m_right).buffer(), m_progress) : std::nullopt;
        if (isWhole && !mismatch && m_left.options.dictionary == m_right.options.dictionary &&
            m_left.options.dialects == m_right.options.dialects) {
            return {};
        }
        if (isWhole) {
            liftToSequences();
        }
        compareLast();
        while (!m_levels.empty() && !m_stopped && !m_progress.cancelled()) {
            if (m_budget == 0) {
                return Problem(codes::overLimit,
                               Tr::tr("stopped, since references have added %1 items beyond the files' own"),
                               groupedNumber(limits::referencedRows));
            }
            if (m_levels.size() > limits::nesting + 1) {
                return tooDeepFailure();
            }
            step();
        }
        if (mismatch && m_reported == 0 && !m_progress.cancelled()) {
            const bool damaged = !sourceOf(m_left).isWellFormed() || !sourceOf(m_right).isWellFormed();
            report(damaged ? DifferenceKind::Changed : DifferenceKind::Encoding,
                   Tr::tr("the bytes differ from offset %1 on").arg(hexOffset(*mismatch)));
        }
        return {};
    }

private:
    struct Level {
        std::unique_ptr<Pairer> pairer;
        std::uint64_t reportedBefore;
        std::uint64_t changesBefore;
    };
    using EntryPair = std::pair<const void*, const void*>;

    static const Source& sourceOf(const ComparedSide& side) { return *side.trail.front().item.site().source(); }
    [[nodiscard]] const Item& left() const { return m_left.trail.back().item; }
    [[nodiscard]] const Item& right() const { return m_right.trail.back().item; }

    /// One item against a sequence is a sequence of one.
    void liftToSequences()
    {
        m_liftsLeft = left().kind() != Kind::Sequence && right().kind() == Kind::Sequence;
        m_liftsRight = right().kind() != Kind::Sequence && left().kind() == Kind::Sequence;
        for (ComparedSide* const side : {m_liftsLeft ? &m_left : nullptr, m_liftsRight ? &m_right : nullptr}) {
            if (side != nullptr) {
                Item& top = side->trail.front().item;
                top = Item::sequence(top.site().source(), std::make_shared<const OnlyItemContext>(top));
            }
        }
    }

    void step()
    {
        const std::optional<Pairing> pairing = m_levels.back().pairer->next();
        if (!pairing) {
            close();
            return;
        }
        m_budget -= left().isPlain() && right().isPlain() ? 0U : 1U;
        if (pairing->left) {
            m_left.trail.push_back(*pairing->left);
            m_progress.report(left().site().offset(), sourceOf(m_left).range().end);
        }
        if (pairing->right) {
            m_right.trail.push_back(*pairing->right);
        }
        if (!pairing->left || !pairing->right) {
            report(pairing->left ? DifferenceKind::Removed : DifferenceKind::Added);
            (pairing->left ? m_left : m_right).trail.pop_back();
        } else if (!compareLast()) {
            popTrails();
        }
    }

    void popTrails()
    {
        m_left.trail.pop_back();
        m_right.trail.pop_back();
    }

    [[nodiscard]] EntryPair entries() const
    {
        const bool both = left().reference() && right().reference() && left().reference()->memoKey != nullptr &&
                          right().reference()->memoKey != nullptr;
        return both ? EntryPair(left().reference()->memoKey, right().reference()->memoKey) : EntryPair();
    }

    /// Compares the ends of the two trails. True if it opened a level for their children.
    bool compareLast()
    {
        if (haveSameBytes(left(), right()) || m_equalEntries.contains(entries())) {
            return false;
        }
        if (left().kind() != right().kind() ||
            (left().kind() == Kind::Tag && left().argument() != right().argument())) {
            report(DifferenceKind::Changed);
            return false;
        }
        if (left().isString()) {
            return compareStrings();
        }
        if (left().kind() == Kind::Tag) {
            return open(std::make_unique<OnlyChildPairer>(left().content(), right().content()));
        }
        if (left().isContainer()) {
            return open(left().kind() == Kind::Map ? pairEntries(left(), right(), m_progress)
                                                   : pairElements(left(), right(), m_skimmer, m_progress));
        }
        const bool same = left().kind() <= Kind::Float ? sameValue(left(), right())
                                                       : asText(left().storedBytes()) == asText(right().storedBytes());
        same ? compareEncodings() : report(DifferenceKind::Changed);
        return false;
    }

    bool compareStrings()
    {
        const auto mismatch = firstMismatch(payloadOf(left()).bytes(), payloadOf(right()).bytes(), m_progress);
        if (!mismatch && left().stringSize() == right().stringSize() && left().isComplete() == right().isComplete()) {
            compareEncodings();
            return false;
        }
        if (holdsCborOn(m_left) && holdsCborOn(m_right)) {
            const auto leftTop = openEmbedded(left(), m_left.options);
            const auto rightTop = openEmbedded(right(), m_right.options);
            if (leftTop && rightTop && leftTop->isComplete() && rightTop->isComplete()) {
                // Entries are known by address, so theirs must stay taken.
                if (!leftTop->isPlain() && !rightTop->isPlain()) {
                    m_keptTops.insert(m_keptTops.end(), {*leftTop, *rightTop});
                }
                m_budget += borrowsValue(left())
                                ? 0
                                : 4 * (leftTop->source()->index().itemCount + rightTop->source()->index().itemCount);
                return open(std::make_unique<OnlyChildPairer>(*leftTop, *rightTop));
            }
        }
        const bool hidden = mismatch && *mismatch >= shownValueBytes / 3;
        report(DifferenceKind::Changed, hidden ? Tr::tr("%1 -> %2, which first differ at byte %3")
                                                     .arg(byteCount(left().stringSize()),
                                                          byteCount(right().stringSize()), groupedNumber(*mismatch))
                                               : QString());
        return false;
    }

    static Payload payloadOf(const Item& string)
    {
        return string.payload(string.isComposed() ? limits::expansionBytes : Sink::noCap);
    }

    [[nodiscard]] bool holdsCborOn(const ComparedSide& side) const
    {
        return side.trail.back().item.kind() == Kind::ByteString &&
               holdsCbor(side.trail.back().item, guideAlong(unlifted(side), side.guide));
    }

    /// Of two items with the same value, or whose children are compared apart.
    void compareEncodings()
    {
        const Head& first = left().head();
        const Head& second = right().head();
        const bool chunked = left().isString() && first.isIndefinite() && second.isIndefinite();
        // A length or count that differs is no matter of encoding, unless only one of the heads is the shortest.
        const bool widthsDiffer =
            first.width != second.width &&
            (first.argument == second.argument || first.isFloat() || !isShortest(first) || !isShortest(second));
        if (borrowsValue(left()) != borrowsValue(right())) {
            report(DifferenceKind::Encoding,
                   Tr::tr("a reference on the %1 only").arg(borrowsValue(left()) ? Tr::tr("left") : Tr::tr("right")));
        } else if (widthsDiffer || (chunked && asText(left().storedBytes()) != asText(right().storedBytes()))) {
            report(DifferenceKind::Encoding);
        }
    }

    bool open(std::unique_ptr<Pairer> pairer)
    {
        m_levels.push_back({std::move(pairer), m_reported, m_changes});
        compareEncodings();
        return true;
    }

    void close()
    {
        const Level& level = m_levels.back();
        if (level.pairer->sawReordering()) {
            report(DifferenceKind::Encoding, Tr::tr("the keys are in another order"));
        }
        if (left().isComplete() != right().isComplete() && m_changes == level.changesBefore) {
            report(DifferenceKind::Changed,
                   Tr::tr("it is damaged on the %1 only").arg(left().isComplete() ? Tr::tr("right") : Tr::tr("left")));
        }
        if (left().kind() == Kind::ByteString && m_reported == level.reportedBefore) {
            report(DifferenceKind::Encoding);
        }
        if (const EntryPair pair = entries(); pair.first != nullptr && m_changes == level.changesBefore) {
            m_equalEntries.insert(pair);
        }
        m_levels.pop_back();
        if (!m_levels.empty()) {
            popTrails();
        }
    }

    /// A side's trail from its real top.
    [[nodiscard]] Trail unlifted(const ComparedSide& side) const
    {
        if (&side == &m_left ? !m_liftsLeft : !m_liftsRight) {
            return side.trail;
        }
        return side.trail.size() > 1 ? Trail(side.trail.begin() + 1, side.trail.end())
                                     : Trail{{side.trail.front().item.child(0), 0}};
    }

    void report(DifferenceKind kind, const QString& note = {})
    {
        ++m_reported;
        m_changes += kind == DifferenceKind::Encoding ? 0U : 1U;
        m_stopped = m_stopped || !m_found({kind, unlifted(m_left), unlifted(m_right), note});
    }

    ComparedSide m_left;
    ComparedSide m_right;
    Progress& m_progress;
    const std::function<bool(const Difference&)>& m_found;
    std::uint64_t m_budget;
    TwinSkimmer m_skimmer;
    std::vector<Level> m_levels;
    /// Table entries that have been found to have the same value.
    std::set<EntryPair> m_equalEntries;
    std::vector<Item> m_keptTops;
    std::uint64_t m_reported = 0;
    /// Differences other than of encoding.
    std::uint64_t m_changes = 0;
    bool m_liftsLeft = false;
    bool m_liftsRight = false;
    bool m_stopped = false;
};

} // namespace

QString differenceName(DifferenceKind kind)
{
    return QStringList{Tr::tr("changed"), Tr::tr("added"), Tr::tr("removed"), Tr::tr("encoding")}.at(
        static_cast<qsizetype>(kind));
}

QString Difference::path() const
{
    return pathText(kind == DifferenceKind::Added ? right : left);
}

QString Difference::text() const
{
    const auto shown = [](const Trail& trail) { return notationText(trail.back().item, shownValueBytes); };
    if (!note.isEmpty()) {
        return note;
    }
    if (kind == DifferenceKind::Added || kind == DifferenceKind::Removed) {
        return shown(kind == DifferenceKind::Added ? right : left);
    }
    return shown(left) + QStringLiteral(" -> ") + shown(right);
}

Status compare(ComparedSide left, ComparedSide right, Progress& progress,
               const std::function<bool(const Difference&)>& found)
{
    return Comparer(std::move(left), std::move(right), progress, found).run();
}

} // namespace cbor
