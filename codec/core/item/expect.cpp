#include "codec/core/item/expect.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/kind_phrase.h"
#include "codec/core/item/value.h"

namespace cbor {

namespace {

Problem unexpected(ProblemCode code, const QStringList& alternatives, const QString& found)
{
    const QString expected =
        alternatives.size() == 1
            ? alternatives.first()
            : Tr::tr("%1 or %2")
                  .arg(alternatives.first(alternatives.size() - 1).join(QStringLiteral(", ")), alternatives.last());
    return {code, Tr::tr("expected %1, found %2"), expected, found};
}

} // namespace

Status expectKind(const Item& item, std::initializer_list<Kind> kinds)
{
    const auto allows = [kinds](Kind kind) { return std::ranges::find(kinds, kind) != kinds.end(); };
    if (allows(item.kind())) {
        return {};
    }
    QStringList alternatives;
    for (const Kind kind : kinds) {
        const bool anyInteger = kind <= Kind::Negative && allows(Kind::Unsigned) && allows(Kind::Negative);
        alternatives.append(anyInteger ? Tr::tr("an integer") : kindPhrase(kind));
    }
    alternatives.removeDuplicates();
    const bool isPhrased = item.kind() < Kind::Tag || item.kind() == Kind::Float;
    return unexpected(codes::wrongType, alternatives, isPhrased ? kindPhrase(item.kind()) : typeName(item));
}

Status expectArray(const Item& item, std::uint64_t fewest, std::uint64_t most)
{
    if (item.kind() != Kind::Array) {
        return expectKind(item, {Kind::Array});
    }
    const std::uint64_t count = item.count();
    if (count >= fewest && count <= most) {
        return {};
    }
    const QString bound = counted(count < fewest ? fewest : most, Tr::tr("element"), Tr::tr("elements"));
    const QString qualified = (count < fewest ? Tr::tr("at least %1") : Tr::tr("at most %1")).arg(bound);
    return unexpected(codes::wrongLength, {fewest == most ? bound : qualified}, groupedNumber(count));
}

Status expectBytes(const Item& item, std::initializer_list<std::uint64_t> sizes)
{
    if (item.kind() != Kind::ByteString) {
        return expectKind(item, {Kind::ByteString});
    }
    if (std::ranges::find(sizes, item.stringSize()) != sizes.end()) {
        return {};
    }
    QStringList alternatives;
    for (const std::uint64_t size : sizes) {
        alternatives.append(size == *std::rbegin(sizes) ? byteCount(size) : groupedNumber(size));
    }
    return unexpected(codes::wrongLength, alternatives, groupedNumber(item.stringSize()));
}

} // namespace cbor
