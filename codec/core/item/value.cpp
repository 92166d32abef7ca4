#include "codec/core/item/value.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/cbor_writer.h"
#include "codec/core/item/context.h"
#include "codec/core/item/walk.h"
#include "codec/core/wire/float.h"

#include <cmath>

namespace cbor {
namespace {

class Canonicalizer {
public:
    Canonicalizer(std::uint64_t limit, bool asKey) : m_limit(limit), m_asKey(asKey) {}

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot)
    {
        if (!item.isComplete() || item.kind() == Kind::Unresolved) {
            return Visit::Stop;
        }
        if (parent != nullptr && parent->kind() == Kind::Map && slot % 2 == 0) {
            m_entryStarts.back().push_back(m_bytes.size());
        }
        if (item.isString()) {
            const std::uint64_t size = item.stringSize();
            if (size > m_limit - m_bytes.size()) {
                return Visit::Stop;
            }
            appendString(m_bytes, item.head().major, item.payload().bytes());
        } else if (item.kind() == Kind::Float) {
            const double value = floatValue(item.head());
            constexpr std::uint64_t signBit = std::uint64_t{1} << 63U;
            const bool signless = m_asKey && (value == 0 || std::isnan(value));
            appendHead(m_bytes, shortestFloat(doubleBits(item.head()) & ~(signless ? signBit : 0)));
        } else if (item.kind() != Kind::Sequence) {
            appendHead(m_bytes, item.head().major, item.isContainer() ? item.count() : item.argument());
        }
        if (item.kind() == Kind::Map) {
            m_entryStarts.emplace_back();
        }
        return m_bytes.size() > m_limit ? Visit::Stop : Visit::Children;
    }

    void leave(const Item& item)
    {
        if (item.kind() == Kind::Map) {
            sortEntries(m_entryStarts.back());
            m_entryStarts.pop_back();
        }
    }

    ByteVector take() { return std::move(m_bytes); }

private:
    void sortEntries(const std::vector<Offset>& starts)
    {
        std::vector<std::string_view> entries;
        entries.reserve(starts.size());
        for (std::size_t i = 0; i < starts.size(); ++i) {
            entries.push_back(
                asText(slice(m_bytes, {starts[i], i + 1 < starts.size() ? starts[i + 1] : m_bytes.size()})));
        }
        if (std::ranges::is_sorted(entries)) {
            return;
        }
        std::ranges::sort(entries);
        ByteVector sorted;
        for (const std::string_view entry : entries) {
            append(sorted, asBytes(entry));
        }
        std::ranges::copy(sorted, m_bytes.data() + starts.front());
    }

    std::uint64_t m_limit;
    bool m_asKey;
    ByteVector m_bytes;
    /// For each open map, where its entries start.
    std::vector<std::vector<Offset>> m_entryStarts;
};

} // namespace

std::optional<ByteVector> canonicalBytes(const Item& item, std::uint64_t limit, bool asKey)
{
    Canonicalizer canonicalizer(limit, asKey);
    if (walk(item, canonicalizer) != WalkEnd::Finished) {
        return std::nullopt;
    }
    return canonicalizer.take();
}

bool sameValue(const Item& first, const Item& second)
{
    if (first.kind() != second.kind()) {
        return false;
    }
    if (first.isInteger() || first.kind() == Kind::Simple) {
        return first.argument() == second.argument();
    }
    const auto firstBytes = canonicalBytes(first, limits::expansionBytes);
    return firstBytes && firstBytes == canonicalBytes(second, firstBytes->size());
}

Status writeCbor(const Item& item, Sink& sink)
{
    CborWriter writer(sink);
    return writer.status(walk(item, writer));
}

Problem tooDeepFailure()
{
    return {codes::tooDeep, Tr::tr("the expanded item is nested deeper than the limit of %1 levels"),
            groupedNumber(limits::nesting)};
}

Problem unresolvedProblem(const Item& item)
{
    return item.reference()->problem->within(Tr::tr("%2 (at offset %1)"), hexOffset(item.offset()));
}

QString typeName(const Item& item)
{
    switch (item.kind()) {
    case Kind::Unsigned:
        return QStringLiteral("uint");
    case Kind::Negative:
        return QStringLiteral("nint");
    case Kind::ByteString:
        return QStringLiteral("bytes");
    case Kind::TextString:
        return QStringLiteral("text");
    case Kind::Array:
        return QStringLiteral("array");
    case Kind::Map:
        return QStringLiteral("map");
    case Kind::Tag:
        return QStringLiteral("tag %1").arg(item.argument());
    case Kind::Float:
        return QStringLiteral("float%1").arg(8 * argumentSize(item.head().width));
    case Kind::Simple:
        if (item.argument() == simpleFalse || item.argument() == simpleTrue) {
            return QStringLiteral("bool");
        }
        if (item.argument() == simpleNull || item.argument() == simpleUndefined) {
            return item.argument() == simpleNull ? QStringLiteral("null") : QStringLiteral("undefined");
        }
        return QStringLiteral("simple");
    case Kind::Sequence:
        return Tr::tr("sequence");
    case Kind::Malformed:
        return item.range().empty() ? Tr::tr("missing") : Tr::tr("malformed");
    case Kind::Unresolved:
        return Tr::tr("reference");
    }
    return {};
}

} // namespace cbor
