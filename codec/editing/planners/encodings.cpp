#include "codec/editing/planners/encodings.h"

#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"

#include <algorithm>
#include <cmath>

namespace cbor {
namespace {

/// Whether normalizing may join a character to the one before it, or move it (Unicode Standard Annex 15).
bool leansOnPrevious(char32_t character)
{
    constexpr char32_t firstHangulVowel = 0x1160;
    constexpr char32_t lastHangulFinal = 0x11ff;
    return QChar::isMark(character) || (character >= firstHangulVowel && character <= lastHangulFinal);
}

/// Takes a piece that can be normalized alone off some UTF-8, since Qt may need quadratic time for one string.
/// Only a run of over a thousand marks is cut at a place where that matters.
QString takePiece(Bytes& text)
{
    constexpr qsizetype usualSize = 256;
    constexpr qsizetype largestSize = 2048;
    QString piece;
    while (const auto next = decodeUtf8(text)) {
        if (piece.size() >= (leansOnPrevious(next->value) ? largestSize : usualSize)) {
            break;
        }
        piece += QStringView(QChar::fromUcs4(next->value));
        text = text.subspan(next->size);
    }
    return piece;
}

} // namespace

QStringList encodingNames()
{
    return {"preferred", "deterministic", "length-first", "ctap2", "dag-cbor", "dcbor"};
}

QString encodingName(Encoding encoding)
{
    return encodingNames().at(static_cast<qsizetype>(encoding));
}

std::optional<Encoding> encodingNamed(const QString& name)
{
    const qsizetype index = encodingNames().indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<Encoding>(index));
}

EncodingRules rulesOf(Encoding encoding)
{
    static constexpr std::array<EncodingRules, 6> byEncoding{{
        {},
        {.keyOrder = KeyOrder::Bytewise},
        {.keyOrder = KeyOrder::LengthFirst},
        {.keyOrder = KeyOrder::TypeThenLength, .floats = FloatRule::AsWritten, .tags = TagRule::None},
        {.keyOrder = KeyOrder::Bytewise,
         .floats = FloatRule::FiniteDouble,
         .tags = TagRule::OnlyCid,
         .onlyTextKeys = true,
         .onlyJsonLiterals = true,
         .onlyOneItem = true},
        {.keyOrder = KeyOrder::Bytewise,
         .floats = FloatRule::Reduced,
         .onlyJsonLiterals = true,
         .onlyInt64Negatives = true,
         .onlyNormalText = true},
    }};
    return byEncoding.at(static_cast<std::size_t>(encoding));
}

bool EncodingRules::allowsTag(std::uint64_t tag) const
{
    constexpr std::uint64_t cidTag = 42;
    return tags == TagRule::Any || (tags == TagRule::OnlyCid && tag == cidTag);
}

bool EncodingRules::excludesValues() const
{
    return tags != TagRule::Any || floats == FloatRule::FiniteDouble || onlyTextKeys || onlyJsonLiterals ||
           onlyInt64Negatives || onlyOneItem;
}

Head EncodingRules::dueFloat(const Head& written) const
{
    constexpr Head quietNan{MajorType::Simple, Width::Two, 0x7e00};
    if (floats == FloatRule::Shortest) {
        return shortestFloat(doubleBits(written));
    }
    const double value = floatValue(written);
    if (floats != FloatRule::Reduced) {
        const bool widens = floats == FloatRule::FiniteDouble && std::isfinite(value);
        return widens ? Head{MajorType::Simple, Width::Eight, doubleBits(written)} : written;
    }
    if (value >= -0x1p63 && value < 0x1p64 && value == std::trunc(value)) {
        return value < 0 ? shortestHead(MajorType::Negative, static_cast<std::uint64_t>(-value) - 1)
                         : shortestHead(MajorType::Unsigned, static_cast<std::uint64_t>(value));
    }
    return std::isnan(value) ? quietNan : shortestFloat(doubleBits(written));
}

std::optional<ByteVector> normalizedText(Bytes text)
{
    // All characters below U+0300 are normal in any order, and their UTF-8 has no byte from this one on.
    constexpr Byte firstLeadOfMarks = 0xcc;
    if (std::ranges::all_of(text, [](Byte byte) { return byte < firstLeadOfMarks; }) || !isUtf8(text)) {
        return std::nullopt;
    }
    ByteVector normal;
    for (Bytes rest = text; !rest.empty();) {
        append(normal, asBytes(takePiece(rest).normalized(QString::NormalizationForm_C).toUtf8()));
    }
    return std::ranges::equal(normal, text) ? std::nullopt : std::optional(std::move(normal));
}

} // namespace cbor
