#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/meaning/tags/built_in.h"

namespace cbor {

namespace {

/// A multiple of three, so that a cut leaves no padding.
constexpr std::uint64_t shownHintBytes = 48;
constexpr std::uint64_t detailedHintBytes = 3072;

/// Tags 21 to 23 and 108 (RFC 8949 3.4.5.2).
class ConversionHint final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override { return converted(seen, shownHintBytes); }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::ByteString || seen.item.stringSize() <= shownHintBytes) {
            return {};
        }
        return {{Tr::tr("Converted"), converted(seen, detailedHintBytes)}};
    }

    Holds holds() const override { return Holds::Anything; }
    bool reachesNestedBytes() const override { return true; }

private:
    static QString converted(const InterpretedItem& seen, std::uint64_t limit)
    {
        if (seen.item.kind() != Kind::ByteString) {
            return {};
        }
        const Base hex = seen.tag == 23 ? Base::UpperHex : Base::Hex;
        const Base base = seen.tag == 21 ? Base::Base64Url : (seen.tag == 22 ? Base::Base64 : hex);
        const std::string text =
            encodeBase(seen.item.payload(limit).bytes(), base, base == Base::Base64 ? Padding::With : Padding::Without);
        return u'"' + toQString(text) + (seen.item.stringSize() > limit ? u'…' : u'"');
    }
};

/// Tags 33 and 34 (RFC 8949 3.4.5.3).
class Base64Text final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        constexpr std::uint64_t shownDigits = 32;
        if (seen.item.kind() != Kind::TextString) {
            return {};
        }
        const auto bytes = decode(seen, seen.item.payload(shownDigits).text());
        return bytes ? QStringLiteral("h'") + toQString(encodeBase(*bytes, Base::Hex)) +
                           (seen.item.stringSize() > shownDigits ? u'…' : u'\'')
                     : QString();
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::TextString) {
            return expectKind(seen.item, {Kind::TextString});
        }
        const auto bytes = decode(seen, seen.item.payload().text());
        return bytes ? Status() : Problem(codes::wrongValue, bytes.error().message);
    }

    Holds holds() const override { return Holds::Anything; }

private:
    static Result<ByteVector, TextError> decode(const InterpretedItem& seen, std::string_view text)
    {
        return seen.tag == 33 ? decodeBase(text, Base::Base64Url, {Padding::Without})
                              : decodeBase(text, Base::Base64, {Padding::With});
    }
};

} // namespace

void builtIn::baseEncodings(Registry& registry)
{
    registry.add({.name = "conversion-hint", .interpreter = instanceOf<ConversionHint>, .tags = {21, 22, 23, 108}});
    registry.add({.name = "base64-text", .interpreter = instanceOf<Base64Text>, .tags = {33, 34}});
}

} // namespace cbor
