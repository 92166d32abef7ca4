#include "codec/analysis/cddl/match/content.h"

#include "codec/analysis/cddl/budget/budget.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/core/wire/fault_text.h"
#include "codec/core/wire/float.h"
#include "codec/navigation/trail.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/parse/parser.h"

#include <bit>

namespace cbor::cddl {
namespace {

class SingleElement final : public Composed {
public:
    explicit SingleElement(Item element) : m_element(std::move(element)) {}

    [[nodiscard]] std::unique_ptr<SlotCursor> cursor(std::uint64_t /*firstSlot*/) const override
    {
        return std::make_unique<Cursor>(m_element);
    }
    bool forEachPiece(const std::function<bool(Bytes)>& /*take*/) const override { return true; }

private:
    struct Cursor final : SlotCursor {
        explicit Cursor(Item only) : element(std::move(only)) {}
        Item next() override { return element; }
        Item element;
    };

    Item m_element;
};

/// RFC 9741 2.1, but for base45.
std::pair<Base, BaseRules> baseOf(Operator op)
{
    switch (op) {
    case Operator::Base64Url:
    case Operator::Base64UrlSloppy:
        return {Base::Base64Url, {.padding = Padding::Without, .anySpareBits = op == Operator::Base64UrlSloppy}};
    case Operator::Base64:
    case Operator::Base64Sloppy:
        return {Base::Base64, {.padding = Padding::With, .anySpareBits = op == Operator::Base64Sloppy}};
    case Operator::Base32:
    case Operator::Base32Hex:
        return {op == Operator::Base32 ? Base::Base32 : Base::Base32Hex, {.padding = Padding::Without}};
    default:
        return {op == Operator::HexUpper ? Base::UpperHex : Base::Hex,
                {.padding = Padding::Without, .anyAlphabet = op == Operator::Hex}};
    }
}

Result<Item> embeddedContent(Operator op, const Item& string, const ReadOptions& options)
{
    const auto top = openEmbedded(string, options);
    if (!top) {
        return Problem(codes::overLimit, Tr::tr("is too large to open"));
    }
    const Item site = top->site();
    if (!site.source()->isWellFormed()) {
        return Problem(codes::schemaFailedControl, Tr::tr("is not well-formed CBOR: %1"),
                       faultProblem(*site.source()).sentence());
    }
    if (op == Operator::CborSequence) {
        return asSequence(*top);
    }
    if (top->kind() == Kind::Sequence) {
        return Problem(codes::schemaFailedControl, Tr::tr("holds %1 instead of one"),
                       counted(top->count(), Tr::tr("item"), Tr::tr("items")));
    }
    return *top;
}

Result<ByteVector> encodedArcs(Operator op, Bytes payload)
{
    const auto arcs = oidArcs(payload, op != Operator::Oid);
    if (!arcs || (op == Operator::Sdnv && arcs->size() != 1)) {
        return Problem(codes::schemaFailedControl, op == Operator::Oid ? Tr::tr("is not an object identifier")
                                                   : op == Operator::Sdnv
                                                       ? Tr::tr("is not one base-128 number")
                                                       : Tr::tr("is not a sequence of base-128 numbers"));
    }
    ByteVector encoded;
    if (op != Operator::Sdnv) {
        appendHead(encoded, MajorType::Array, arcs->size());
    }
    for (const std::string& arc : *arcs) {
        appendInteger(encoded, *parseInteger(arc));
    }
    return encoded;
}

Result<ByteVector> encodedContent(Operator op, std::string_view text)
{
    ByteVector encoded;
    if (op <= Operator::Oid) {
        return encodedArcs(op, asBytes(text));
    }
    if (op == Operator::Base10) {
        const auto value = text.size() <= limits::bignumBytes ? parseInteger(text) : std::nullopt;
        if (!value || value->get_str() != text) {
            return Problem(codes::schemaFailedControl, Tr::tr("is not a decimal integer without leading zeros"));
        }
        appendInteger(encoded, *value);
        return encoded;
    }
    if (op == Operator::Json) {
        auto parsed = parseJson(text);
        if (!parsed || parsed->itemCount != 1) {
            return parsed ? Problem(codes::schemaFailedControl, Tr::tr("is not one JSON value"))
                          : Problem(codes::schemaFailedControl, Tr::tr("is not JSON: %1"), parsed.error().sentence());
        }
        return std::move(parsed->bytes);
    }
    const auto [base, rules] = baseOf(op);
    const auto bytes = op == Operator::Base45 ? decodeBase45(text) : decodeBase(text, base, rules);
    if (!bytes) {
        return Problem(codes::schemaFailedControl, Tr::tr("cannot be decoded: %1"), bytes.error().message);
    }
    appendString(encoded, MajorType::ByteString, *bytes);
    return encoded;
}

std::optional<ByteVector> spellArcs(Operator op, const Item& value)
{
    std::string dotted;
    const Item arcs = op == Operator::Sdnv ? asSequence(value) : value;
    for (const Item& arc : arcs.children()) {
        const auto number = integerOf(arc);
        dotted += (dotted.empty() && op == Operator::Oid ? "" : ".") + (number ? number->get_str() : "?");
    }
    const auto bytes = dotted.empty() ? ByteVector() : oidBytes(dotted);
    return bytes ? std::optional(*bytes) : std::nullopt;
}

} // namespace

Result<Item> contentOf(Operator op, const Item& string, const ReadOptions& options)
{
    if (embedsCbor(op)) {
        return embeddedContent(op, string, options);
    }
    if (string.stringSize() > limits::expansionBytes) {
        return Problem(codes::overLimit, Tr::tr("is too large to decode"));
    }
    auto encoded = encodedContent(op, string.payload().text());
    if (!encoded) {
        return encoded.error();
    }
    return Item::top(Source::own(std::move(*encoded)));
}

std::optional<ByteVector> spellContent(Operator op, const Item& value)
{
    if (op <= Operator::Oid) {
        return spellArcs(op, value);
    }
    if (op == Operator::Base10) {
        const auto number = integerOf(value);
        return number ? std::optional(toVector(asBytes(number->get_str()))) : std::nullopt;
    }
    if (op == Operator::Json) {
        MemorySink sink;
        const JsonReport report = writeJson(value, sink, {.bigNumbers = true});
        return report.status && report.losses.isEmpty() ? std::optional(sink.takeBytes()) : std::nullopt;
    }
    const auto [base, rules] = baseOf(op);
    const Payload payload = value.payload();
    return toVector(asBytes(op == Operator::Base45 ? encodeBase45(payload.bytes())
                                                   : encodeBase(payload.bytes(), base, rules.padding)));
}

Item asSequence(const Item& top)
{
    return top.kind() == Kind::Sequence
               ? top
               : Item::composed(top.site(), MajorType::Array, 1, std::make_shared<SingleElement>(top));
}

std::optional<Number> numberOf(const Item& item)
{
    if (item.isInteger() || item.kind() == Kind::Float) {
        return Number::of(item.head());
    }
    const auto value = integerOf(item);
    if (!value) {
        return std::nullopt;
    }
    const ByteVector magnitude = integerToBytes(*value);
    if (mpz_sizeinbase(value->get_mpz_t(), 2) > literalBits) {
        constexpr std::size_t finiteBytes = 127;
        return Number::ofFloat(magnitude.size() > finiteBytes ? sgn(*value) * std::numeric_limits<double>::max()
                                                              : value->get_d());
    }
    Integer exact = 0;
    for (const Byte byte : magnitude) {
        exact = (exact << 8) | byte;
    }
    return Number::ofInteger(sgn(*value) * exact);
}

namespace {

std::optional<std::uint64_t> firstForbiddenBitFrom(const Node& control, std::uint64_t value, std::uint64_t lowestBit)
{
    for (; value != 0; value &= value - 1) {
        const std::uint64_t bit = lowestBit + static_cast<std::uint64_t>(std::countr_zero(value));
        if (!control.arguments.contains(bit)) {
            return bit;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::uint64_t> firstForbiddenBit(const Node& control, std::uint64_t value)
{
    return firstForbiddenBitFrom(control, value, 0);
}

std::optional<std::uint64_t> firstForbiddenBit(const Node& control, const Item& byteString, Budget& budget)
{
    std::optional<std::uint64_t> forbidden;
    std::uint64_t lowestBit = 0;
    byteString.forEachPiece([&](Bytes piece) {
        return std::ranges::all_of(piece, [&](Byte byte) {
            forbidden = firstForbiddenBitFrom(control, byte, std::exchange(lowestBit, lowestBit + 8));
            return !forbidden && budget.spend();
        });
    });
    return forbidden;
}

Item scalarItem(const Head& head)
{
    return Item::top(Source::own(encodeHead(head)));
}

ByteVector encodedNumber(const Number& number)
{
    if (const auto head = number.isFloat ? shortestFloatOf(number.real) : integerHead(number.integer)) {
        return encodeHead(*head);
    }
    ByteVector bignum;
    appendInteger(bignum, *parseInteger(number.text().toStdString()));
    return bignum;
}

ByteVector encodedString(MajorType major, std::string_view payload)
{
    ByteVector encoded;
    appendString(encoded, major, asBytes(payload));
    return encoded;
}

Item stringItem(MajorType major, std::string_view payload)
{
    return Item::top(Source::own(encodedString(major, payload)));
}

} // namespace cbor::cddl
