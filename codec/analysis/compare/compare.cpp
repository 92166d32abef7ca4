#include "codec/analysis/compare/compare.h"

#include "codec/analysis/compare/pairing.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/float.h"
#include "codec/navigation/cursor.h"
#include "codec/references/expansion/skimmer.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

#include <set>

namespace cbor {
namespace {

constexpr std::uint64_t shownValueBytes = 100;
constexpr std::uint64_t stepsPerComparedItem = 4;

class OnlyChildPairer final : public Pairer {
public:
    OnlyChildPairer(Step left, Step right) : m_pairing(Pairing{std::move(left), std::move(right)}) {}
    std::optional<Pairing> next() override { return std::exchange(m_pairing, std::nullopt); }

private:
    std::optional<Pairing> m_pairing;
};

/// Pairs the fields of one layout by their ids. The cursors are at the two strings whenever next() is called.
class FieldPairer final : public Pairer {
public:
    struct Side {
        Cursor& cursor;
        StringContents fields;
        std::size_t next = 0;

        [[nodiscard]] std::uint64_t nextSlot() const { return next < fields.size() ? fields.slotAt(next) : noSlot; }
        std::optional<Step> takeIfAt(std::uint64_t slot)
        {
            return nextSlot() == slot ? std::optional(cursor.open(fields, next++)) : std::nullopt;
        }
    };

    FieldPairer(Side left, Side right) : m_left(std::move(left)), m_right(std::move(right)) {}

    std::optional<Pairing> next() override
    {
        const std::uint64_t slot = std::min(m_left.nextSlot(), m_right.nextSlot());
        return slot == noSlot ? std::nullopt : std::optional(Pairing{m_left.takeIfAt(slot), m_right.takeIfAt(slot)});
    }

private:
    static constexpr std::uint64_t noSlot = std::numeric_limits<std::uint64_t>::max();

    Side m_left;
    Side m_right;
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

/// The guide of the sequence that an OnlyItemContext makes.
class OnlyItemGuide final : public Guide {
public:
    explicit OnlyItemGuide(GuidePtr ofItem) : m_ofItem(std::move(ofItem)) {}
    [[nodiscard]] Label label() const override { return {}; }
    [[nodiscard]] GuidePtr child(std::uint64_t /*slot*/, const Item& /*item*/, const Item* /*key*/) const override
    {
        return m_ofItem;
    }

private:
    GuidePtr m_ofItem;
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

/// One whole document against a sequence is a sequence of one.
bool needsLifting(const ComparedSide& side, const ComparedSide& other)
{
    return side.trail.size() == 1 && other.trail.size() == 1 && side.trail.front().item.kind() != Kind::Sequence &&
           other.trail.front().item.kind() == Kind::Sequence;
}

Cursor cursorOn(const ComparedSide& side, bool lifted, WorkBudget& budget)
{
    const Item& top = side.trail.front().item;
    budget.allowFor(*top.site().source());
    if (!lifted) {
        return {side.trail, guideAlong(side.trail, side.guide), side.options, &budget};
    }
    const Item sequence = Item::sequence(top.site().source(), std::make_shared<const OnlyItemContext>(top));
    return {Trail{{sequence}}, std::make_shared<const OnlyItemGuide>(side.guide), side.options, &budget};
}

class Comparer {
public:
    Comparer(const ComparedSide& left, const ComparedSide& right, Progress& progress,
             const std::function<bool(const Difference&)>& found)
        : m_liftsLeft(needsLifting(left, right)),
          m_liftsRight(needsLifting(right, left)),
          m_readsAlike(left.options.dictionary == right.options.dictionary &&
                       left.options.dialects == right.options.dialects),
          m_left(cursorOn(left, m_liftsLeft, m_budget)),
          m_right(cursorOn(right, m_liftsRight, m_budget)),
          m_progress(progress),
          m_found(found),
          m_pace(left.options.pace == Pace::Fast ? right.options.pace : Pace::General)
    {
    }

    Status run()
    {
        const bool isWhole = m_left.trail().size() == 1 && m_right.trail().size() == 1;
        const auto mismatch = isWhole ? firstMismatch(bytesOf(m_left), bytesOf(m_right), m_progress) : std::nullopt;
        if (m_pace == Pace::Fast && isWhole && !mismatch && m_readsAlike &&
            sourceOf(m_left).content() == SourceContent::Cbor && sourceOf(m_right).content() == SourceContent::Cbor) {
            return {};
        }
        compareLast();
        while (!m_levels.empty() && !m_stopped && !m_progress.cancelled()) {
            if (m_budget.isSpent()) {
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
                   Tr::tr("the bytes differ from offset %1 on")
                       .arg(hexOffset(sourceOf(m_left).range().begin + *mismatch)));
        }
        return {};
    }

private:
    struct Level {
        std::unique_ptr<Pairer> pairer;
        std::uint64_t reportedBefore;
        std::uint64_t valueDifferencesBefore;
    };
    using EntryPair = std::pair<const void*, const void*>;

    static const Source& sourceOf(const Cursor& side) { return *side.trail().front().item.site().source(); }
    static Bytes bytesOf(const Cursor& side) { return slice(sourceOf(side).buffer(), sourceOf(side).range()); }
    [[nodiscard]] const Item& left() const { return m_left.item(); }
    [[nodiscard]] const Item& right() const { return m_right.item(); }

    void step()
    {
        std::optional<Pairing> pairing = m_levels.back().pairer->next();
        if (!pairing) {
            close();
            return;
        }
        if (!left().isPlain() || !right().isPlain()) {
            m_budget.spend();
        }
        if (pairing->left) {
            m_left.enter(std::move(*pairing->left));
            if (!m_left.trail().back().field) {
                m_progress.report(left().site().offset(), sourceOf(m_left).range().end);
            }
        }
        if (pairing->right) {
            m_right.enter(std::move(*pairing->right));
        }
        if (!pairing->left || !pairing->right) {
            report(pairing->left ? DifferenceKind::Removed : DifferenceKind::Added);
            (pairing->left ? m_left : m_right).leave();
        } else if (!compareLast()) {
            leaveBoth();
        }
    }

    void leaveBoth()
    {
        m_left.leave();
        m_right.leave();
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
        if ((m_pace == Pace::Fast && haveSameBytes(left(), right())) || m_equalEntries.contains(entries())) {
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
            return open(std::make_unique<OnlyChildPairer>(Step{left().content()}, Step{right().content()}));
        }
        if (left().isContainer()) {
            return open(left().kind() == Kind::Map ? pairEntries(left(), right(), m_progress)
                                                   : pairElements(left(), right(), m_skimmer, m_progress, m_pace));
        }
        const bool same = left().kind() <= Kind::Float ? sameValue(left(), right())
                                                       : asText(left().storedBytes()) == asText(right().storedBytes());
        if (same) {
            compareEncodings();
        } else {
            report(DifferenceKind::Changed);
        }
        return false;
    }

    bool compareStrings()
    {
        const auto mismatch = firstMismatch(payloadOf(left()).bytes(), payloadOf(right()).bytes(), m_progress);
        if (!mismatch && left().stringSize() == right().stringSize() && left().isComplete() == right().isComplete()) {
            compareEncodings();
            return false;
        }
        if (std::unique_ptr<Pairer> inside = pairContents()) {
            return open(std::move(inside));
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

    /// Null unless both strings open in the same way, and what they hold is sound.
    std::unique_ptr<Pairer> pairContents()
    {
        StringContents inLeft = m_left.contents();
        StringContents inRight = inLeft.empty() ? StringContents() : m_right.contents();
        if (inRight.empty() || !inLeft.status() || !inRight.status()) {
            return nullptr;
        }
        if (inLeft.isWrapped() && inRight.isWrapped()) {
            Step leftTop = m_left.open(inLeft, 0);
            Step rightTop = m_right.open(inRight, 0);
            const bool areWhole = leftTop.item.isComplete() && rightTop.item.isComplete();
            return areWhole ? std::make_unique<OnlyChildPairer>(std::move(leftTop), std::move(rightTop)) : nullptr;
        }
        if (inLeft.layout() != inRight.layout()) {
            return nullptr;
        }
        return std::make_unique<FieldPairer>(FieldPairer::Side{m_left, std::move(inLeft)},
                                             FieldPairer::Side{m_right, std::move(inRight)});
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
        if (isWrittenElsewhere(left()) != isWrittenElsewhere(right())) {
            report(DifferenceKind::Encoding, Tr::tr("a reference on the %1 only")
                                                 .arg(isWrittenElsewhere(left()) ? Tr::tr("left") : Tr::tr("right")));
        } else if (widthsDiffer || (chunked && asText(left().storedBytes()) != asText(right().storedBytes()))) {
            report(DifferenceKind::Encoding);
        }
    }

    bool open(std::unique_ptr<Pairer> pairer)
    {
        m_levels.push_back({std::move(pairer), m_reported, m_valueDifferences});
        compareEncodings();
        return true;
    }

    void close()
    {
        const Level& level = m_levels.back();
        if (level.pairer->sawReordering()) {
            report(DifferenceKind::Encoding, Tr::tr("the keys are in another order"));
        }
        if (left().isComplete() != right().isComplete() && m_valueDifferences == level.valueDifferencesBefore) {
            report(DifferenceKind::Changed,
                   Tr::tr("it is damaged on the %1 only").arg(left().isComplete() ? Tr::tr("right") : Tr::tr("left")));
        }
        if (left().isString() && m_reported == level.reportedBefore) {
            report(DifferenceKind::Encoding);
        }
        if (const EntryPair pair = entries();
            pair.first != nullptr && m_valueDifferences == level.valueDifferencesBefore) {
            m_equalEntries.insert(pair);
        }
        m_levels.pop_back();
        if (!m_levels.empty()) {
            leaveBoth();
        }
    }

    /// A side's trail from its real top.
    static Trail unlifted(const Trail& trail, bool lifted)
    {
        if (!lifted) {
            return trail;
        }
        return trail.size() > 1 ? Trail(trail.begin() + 1, trail.end()) : Trail{{trail.front().item.child(0)}};
    }

    void report(DifferenceKind kind, const QString& note = {})
    {
        ++m_reported;
        m_valueDifferences += kind == DifferenceKind::Encoding ? 0U : 1U;
        m_stopped = m_stopped || !m_found({kind, unlifted(m_left.trail(), m_liftsLeft),
                                           unlifted(m_right.trail(), m_liftsRight), note});
    }

    bool m_liftsLeft;
    bool m_liftsRight;
    bool m_readsAlike;
    WorkBudget m_budget{stepsPerComparedItem};
    Cursor m_left;
    Cursor m_right;
    Progress& m_progress;
    const std::function<bool(const Difference&)>& m_found;
    Pace m_pace;
    TwinSkimmer m_skimmer;
    std::vector<Level> m_levels;
    /// Table entries that have been found to have the same value.
    std::set<EntryPair> m_equalEntries;
    std::uint64_t m_reported = 0;
    /// Differences other than of encoding.
    std::uint64_t m_valueDifferences = 0;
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

Status compare(const ComparedSide& left, const ComparedSide& right, Progress& progress,
               const std::function<bool(const Difference&)>& found)
{
    return Comparer(left, right, progress, found).run();
}

} // namespace cbor
