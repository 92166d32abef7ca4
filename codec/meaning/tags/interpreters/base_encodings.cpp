#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/meaning/tags/interpreted_tags.h"

namespace cbor {

namespace {

/// A multiple of three, so that a cut leaves no padding.
constexpr std::uint64_t shownHintBytes = 48;
constexpr std::uint64_t detailedHintBytes = 3072;

/// Tags 21 to 23 and 108 (RFC 8949 3.4.5.2).
class ConversionHint final : public Interpreter {
public:
    QString meaning(const Subject& subject) const override { return converted(subject, shownHintBytes); }

    std::vector<Detail> details(const Subject& subject) const override
    {
        if (subject.item.kind() != Kind::ByteString || subject.item.stringSize() <= shownHintBytes) {
            return {};
        }
        return {{Tr::tr("Converted"), converted(subject, detailedHintBytes)}};
    }

    Holds holds() const override { return Holds::Anything; }
    bool reachesNestedBytes() const override { return true; }

private:
    static QString converted(const Subject& subject, std::uint64_t limit)
    {
        if (subject.item.kind() != Kind::ByteString) {
            return {};
        }
        const Base hex = subject.tag == 23 ? Base::UpperHex : Base::Hex;
        const Base base = subject.tag == 21 ? Base::Base64Url : (subject.tag == 22 ? Base::Base64 : hex);
        const std::string text = encodeBase(subject.item.payload(limit).bytes(), base,
                                            base == Base::Base64 ? Padding::With : Padding::Without);
        return u'"' + toQString(text) + (subject.item.stringSize() > limit ? u'…' : u'"');
    }
};

/// Tags 33 and 34 (RFC 8949 3.4.5.3).
class Base64Text final : public Interpreter {
public:
    QString meaning(const Subject& subject) const override
    {
        constexpr std::uint64_t shownDigits = 32;
        if (subject.item.kind() != Kind::TextString) {
            return {};
        }
        const auto bytes = decode(subject, subject.item.payload(shownDigits).text());
        return bytes ? QStringLiteral("h'") + toQString(encodeBase(*bytes, Base::Hex)) +
                           (subject.item.stringSize() > shownDigits ? u'…' : u'\'')
                     : QString();
    }

    Status check(const Subject& subject) const override
    {
        if (subject.item.kind() != Kind::TextString) {
            return expectKind(subject.item, {Kind::TextString});
        }
        const auto bytes = decode(subject, subject.item.payload().text());
        return bytes ? Status() : Problem{bytes.error().message};
    }

private:
    static Result<ByteVector, TextError> decode(const Subject& subject, std::string_view text)
    {
        return subject.tag == 33 ? decodeBase(text, Base::Base64Url, {Padding::Without})
                                 : decodeBase(text, Base::Base64, {Padding::With});
    }
};

} // namespace

const Interpreter& interpreters::conversionHint()
{
    return instanceOf<ConversionHint>();
}

const Interpreter& interpreters::base64Text()
{
    return instanceOf<Base64Text>();
}

} // namespace cbor
