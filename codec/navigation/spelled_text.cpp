#include "codec/navigation/spelled_text.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"

#include <algorithm>
#include <array>

namespace cbor {
namespace {

constexpr std::size_t longestSpellingPrefix = 64;

/// The classes of characters, as bits.
namespace digitClass {
constexpr unsigned lowerHex = 1;
constexpr unsigned upperHex = 2;
constexpr unsigned otherLetter = 4;
constexpr unsigned classic = 8;
constexpr unsigned urlSafe = 16;
constexpr unsigned foreign = 32;
} // namespace digitClass

constexpr std::array<Byte, 256> digitClasses = [] {
    std::array<Byte, 256> classes{};
    classes.fill(digitClass::foreign);
    const auto mark = [&classes](std::string_view characters, Byte bit) {
        for (const char character : characters) {
            classes[static_cast<Byte>(character)] = bit;
        }
    };
    mark("0123456789", 0);
    mark("abcdef", digitClass::lowerHex);
    mark("ABCDEF", digitClass::upperHex);
    mark("ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", digitClass::otherLetter);
    mark("+/", digitClass::classic);
    mark("-_", digitClass::urlSafe);
    return classes;
}();

std::string_view spellingPrefixOf(std::string_view text)
{
    const std::string_view start = text.substr(0, longestSpellingPrefix);
    if (const std::size_t end = start.find_last_of(":,"); end != std::string_view::npos) {
        return start.substr(0, start.find(' ') < end ? 0 : end + 1);
    }
    return start.substr(0, start.starts_with("0x") || start.starts_with("0X") || start.starts_with("\\x") ? 2 : 0);
}

Result<ByteVector> spelledLike(Bytes oldText, Bytes bytes)
{
    const Spelling spelling = spellingOf(asText(oldText)).value_or(Spelling());
    const std::string text = spelling.prefix + encodeBase(bytes, spelling.base, spelling.padding);
    // A few digits of base64 may all be hex digits too.
    if (const auto readBack = spelledBytes(text); !bytes.empty() && (!readBack || asText(*readBack) != asText(bytes))) {
        return Problem(codes::notApplicable,
                       Tr::tr("in %1 this value would be read as other bytes; change the text itself"),
                       spelling.name());
    }
    return toVector(asBytes(text));
}

class SpelledLayout final : public Layout {
public:
    explicit SpelledLayout(bool addsHead) : m_addsHead(addsHead) {}

    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        std::optional<ByteVector> decoded = spelledBytes(asText(bytes));
        if (!decoded) {
            return {{}, Problem(codes::wrongValue, Tr::tr("the text is neither hex nor base64"))};
        }
        if (m_addsHead) {
            const ByteVector head = encodeHead(shortestHead(MajorType::ByteString, decoded->size()));
            decoded->insert(decoded->begin(), head.begin(), head.end());
        }
        FieldList list;
        list.fields.push_back(
            {1, {}, {0, bytes.size()}, FieldForm::Wrapped, LayoutField::anySize, nullptr, std::move(decoded)});
        return list;
    }

    [[nodiscard]] Result<ByteVector> spell(Bytes bytes, const LayoutField& /*field*/, Bytes decoded) const override
    {
        if (!m_addsHead) {
            return spelledLike(bytes, decoded);
        }
        const Item string = Item::top(Source::own(toVector(decoded)));
        if (string.kind() != Kind::ByteString) {
            return Problem(codes::wrongType, Tr::tr("this text holds a byte string"));
        }
        return spelledLike(bytes, string.payload().bytes());
    }

private:
    bool m_addsHead;
};

} // namespace

QString Spelling::name() const
{
    if (isHex()) {
        return QStringLiteral("hex");
    }
    return base == Base::Base64 ? QStringLiteral("base64") : QStringLiteral("base64url");
}

std::optional<Spelling> spellingOf(std::string_view text)
{
    const std::string_view prefix = spellingPrefixOf(text);
    const bool isPadded = text.ends_with('=');
    text = text.substr(0, text.find_last_not_of('=') + 1).substr(prefix.size());
    unsigned seen = 0;
    for (const Byte character : asBytes(text)) {
        seen |= digitClasses[character];
        if (seen >= digitClass::foreign) {
            return std::nullopt;
        }
    }
    if (text.empty() || seen >= (digitClass::classic | digitClass::urlSafe)) {
        return std::nullopt;
    }
    if (seen <= digitClass::upperHex && !isPadded) {
        return Spelling{std::string(prefix), seen == digitClass::upperHex ? Base::UpperHex : Base::Hex};
    }
    // The classic alphabet usually comes with padding, and the other without.
    const bool isClassic = (seen & digitClass::classic) != 0 || (isPadded && (seen & digitClass::urlSafe) == 0) ||
                           (prefix.starts_with("data:") && (seen & digitClass::urlSafe) == 0);
    const bool pads = isPadded || (isClassic && text.size() % 4 == 0);
    return Spelling{std::string(prefix), isClassic ? Base::Base64 : Base::Base64Url,
                    pads ? Padding::With : Padding::Without};
}

std::optional<ByteVector> spelledBytes(std::string_view text)
{
    const auto spelling = text.size() <= maxSpelledText ? spellingOf(text) : std::nullopt;
    if (!spelling) {
        return std::nullopt;
    }
    auto bytes = decodeBase(text.substr(spelling->prefix.size()), spelling->base, {spelling->padding});
    return bytes ? std::optional(std::move(*bytes)) : std::nullopt;
}

bool maySpellBytes(const Item& item)
{
    return item.kind() == Kind::TextString && spellingOf(item.payload(2 * longestSpellingPrefix).text()).has_value();
}

const Layout& spelledCborLayout()
{
    static const SpelledLayout layout(false);
    return layout;
}

const Layout& spelledBytesLayout()
{
    static const SpelledLayout layout(true);
    return layout;
}

} // namespace cbor
