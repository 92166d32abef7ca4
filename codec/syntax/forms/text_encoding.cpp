#include "codec/syntax/forms/text_encoding.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/spelling/codes.h"

#include <QStringDecoder>
#include <QStringEncoder>

#include <array>

namespace cbor {
namespace {

using namespace std::string_view_literals;

struct KnownEncoding {
    TextEncoding encoding;
    QStringConverter::Encoding converter;
    std::string_view mark;
};

/// The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
constexpr std::array<KnownEncoding, 5> knownEncodings{{
    {TextEncoding::Utf8, QStringConverter::Utf8, "\xef\xbb\xbf"sv},
    {TextEncoding::Utf32Little, QStringConverter::Utf32LE, "\xff\xfe\0\0"sv},
    {TextEncoding::Utf32Big, QStringConverter::Utf32BE, "\0\0\xfe\xff"sv},
    {TextEncoding::Utf16Little, QStringConverter::Utf16LE, "\xff\xfe"sv},
    {TextEncoding::Utf16Big, QStringConverter::Utf16BE, "\xfe\xff"sv},
}};

const KnownEncoding& knownEncoding(TextEncoding encoding)
{
    return *std::ranges::find(knownEncodings, encoding, &KnownEncoding::encoding);
}

/// Escape is none here: text from a terminal can have colour codes, and deserves a message that says so.
bool isControl(char c)
{
    return static_cast<Byte>(c) < ' ' && !ascii::isBlank(c) && c != '\x1b';
}

/// Whether the text starts with `count` characters of Latin-1 in UTF-16, each in the byte at `lowByte`, and
/// the first of them is ASCII.
bool startsAsUtf16(std::string_view text, std::size_t lowByte, std::size_t count)
{
    for (std::size_t unit = 0; unit < 2 * count; unit += 2) {
        if (unit + 1 >= text.size() || text[unit + 1 - lowByte] != '\0' || isControl(text[unit + lowByte]) ||
            (unit == 0 && static_cast<Byte>(text[lowByte]) >= 0x80)) {
            return false;
        }
    }
    return true;
}

TextStyle encodingOf(std::string_view text, std::size_t unmarkedUnits)
{
    for (const KnownEncoding& known : knownEncodings) {
        if (text.starts_with(known.mark)) {
            return {known.encoding, true};
        }
    }
    if (startsAsUtf16(text, 0, unmarkedUnits)) {
        return {TextEncoding::Utf16Little};
    }
    return {startsAsUtf16(text, 1, unmarkedUnits) ? TextEncoding::Utf16Big : TextEncoding::Utf8};
}

QByteArrayView viewOf(std::string_view text)
{
    return {text.data(), static_cast<qsizetype>(text.size())};
}

} // namespace

bool couldBeText(Bytes head)
{
    constexpr std::size_t sample = 4096;
    // Fewer pairs of a letter and a zero are as likely a sequence of small integers.
    constexpr std::size_t convincingUnits = 4;
    const std::string_view text = asText(head).substr(0, sample);
    const TextStyle style = encodingOf(text, convincingUnits);
    if (style.byteOrderMark || style.encoding != TextEncoding::Utf8) {
        return true;
    }
    // The first byte of a character beyond ASCII is also the head of a tag, so such a start needs more proof.
    constexpr std::size_t convincingText = 16;
    return !head.empty() && std::ranges::none_of(text, isControl) &&
           (head.front() < 0x80 || (text.size() >= convincingText && isUtf8(withoutCutCharacter(asBytes(text)))));
}

bool isPrintableText(Bytes input)
{
    const std::string_view text = asText(input);
    return ascii::skipBlanks(text, 0) < text.size() && std::ranges::none_of(text, isControl) && isUtf8(input);
}

Result<InputText> InputText::decode(Bytes input)
{
    InputText text;
    text.m_style = encodingOf(asText(input), 1);
    const KnownEncoding& known = knownEncoding(text.m_style.encoding);
    text.m_original = asText(input).substr(text.m_style.byteOrderMark ? known.mark.size() : 0);
    if (known.encoding != TextEncoding::Utf8) {
        QStringDecoder decoder(known.converter);
        const QString decoded = decoder(viewOf(text.m_original));
        if (text.m_original.size() % known.mark.size() != 0 || decoder.hasError() || !decoded.isValidUtf16()) {
            return Problem(codes::badTextEncoding,
                           Tr::tr("the text starts as %1, but holds a character that is cut off or invalid"),
                           QLatin1String(QStringConverter::nameForEncoding(known.converter)));
        }
        text.m_converted = decoded.toUtf8();
    }
    const std::size_t lineFeed = text.utf8().find('\n');
    if (lineFeed == std::string_view::npos && text.utf8().find('\r') != std::string_view::npos) {
        text.m_converted = toByteArray(asBytes(text.utf8())).replace('\r', '\n');
    }
    text.m_style.crlf = lineFeed != std::string_view::npos && text.utf8().substr(0, lineFeed).ends_with('\r');
    text.m_style.finalLineBreak = text.utf8().ends_with('\n');
    return text;
}

ByteVector encodeText(std::string_view utf8, const TextStyle& style)
{
    QByteArray text = toByteArray(asBytes(utf8));
    if (style.finalLineBreak) {
        text += '\n';
    }
    if (style.crlf) {
        text.replace("\n", "\r\n");
    }
    const KnownEncoding& known = knownEncoding(style.encoding);
    if (style.encoding != TextEncoding::Utf8) {
        text = QStringEncoder(known.converter)(QString::fromUtf8(text));
    }
    ByteVector bytes = toVector(asBytes(style.byteOrderMark ? known.mark : ""sv));
    append(bytes, asBytes(text));
    return bytes;
}

} // namespace cbor
