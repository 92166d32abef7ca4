#include "codec/references/expansion/measure.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/items.h"
#include "codec/references/resolver/measurer.h"

#include <cmath>

namespace cbor {
namespace {

/// Why the reference at `where` keeps an item from being written out.
Problem flatteningFailure(const Problem& problem, ByteRange where, bool inDictionary)
{
    const Problem cause =
        problem.code() == codes::sharingCycle ? problem.within(Tr::tr("%1; it cannot be written out flat")) : problem;
    const QString offset = hexOffset(where.begin);
    return inDictionary ? cause.within(Tr::tr("%2 (at offset %1 of the dictionary)"), offset)
                        : cause.within(Tr::tr("%2 (at offset %1)"), offset).at(where);
}

} // namespace

std::optional<std::uint64_t> HugeCount::exact() const
{
    const int exactBits = std::min(std::numeric_limits<long double>::digits, 64);
    return value < std::ldexp(1.0L, exactBits) ? std::optional(static_cast<std::uint64_t>(value)) : std::nullopt;
}

QString HugeCount::text() const
{
    if (const auto number = exact()) {
        return groupedNumber(*number);
    }
    if (value > std::numeric_limits<double>::max()) {
        return Tr::tr("more than 1e+308");
    }
    return Tr::tr("about %1").arg(static_cast<double>(value), 0, 'e', 1);
}

QString HugeCount::bytesText() const
{
    const auto number = exact();
    return number ? byteCount(*number) : Tr::tr("%1 bytes").arg(text());
}

Result<HugeCount> expandedSize(const Item& item, Progress& progress)
{
    using namespace references;
    if (item.kind() == Kind::Unresolved) {
        return flatteningFailure(*item.reference()->problem, item.range(), false);
    }
    if (item.isSequenceOfParts()) {
        HugeCount sum{0};
        for (Children parts = item.children(); !parts.atEnd(); parts.advance()) {
            auto size = progress.cancelled() ? Problem::cancelled() : expandedSize(parts.current(), progress);
            if (!size) {
                return size;
            }
            sum.value += size->value;
        }
        return sum;
    }
    const auto origin = originOf(item);
    if (!origin) {
        return HugeCount{static_cast<long double>(item.range().size())};
    }
    std::optional<Problem> failure;
    Measurer measurer(origin->resolver, progress, [&](const Flaw& flaw) {
        failure = flatteningFailure(flaw.problem, flaw.where.range(),
                                    flaw.where.environment->source != origin->resolver->root()->source);
        return false;
    });
    const Totals totals = item.kind() == Kind::Sequence ? measurer.measureSource() : measurer.measure(origin->value);
    if (failure) {
        return *failure;
    }
    if (measurer.stopped()) {
        return measurer.overBudget() ? unmeasuredFailure({totals.bytes}) : Problem::cancelled();
    }
    if (totals.depth > limits::nesting) {
        return tooDeepFailure();
    }
    return HugeCount{totals.bytes};
}

Status checkExpandable(const Item& item, Progress& progress)
{
    const auto size = expandedSize(item, progress);
    if (!size) {
        return size.error();
    }
    return checkExpandedSize(*size, item.site().range().size());
}

Status checkExpandedSize(HugeCount size, std::uint64_t storedSize)
{
    if (size.value <= static_cast<long double>(std::max(limits::expansionBytes, storedSize))) {
        return {};
    }
    return Problem(codes::overLimit, Tr::tr("this would expand to %1, over the limit of 1 GiB"), size.bytesText());
}

Problem unmeasuredFailure(HugeCount sizeSoFar)
{
    return {codes::overLimit, Tr::tr("the references take too much work to follow; they expand to more than %1"),
            sizeSoFar.bytesText()};
}

} // namespace cbor
