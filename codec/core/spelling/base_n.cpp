#include "codec/core/spelling/base_n.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/head.h"

#include <array>

namespace cbor {
namespace {

constexpr Byte noDigit = 0xff;
using DigitValues = std::array<Byte, 256>;

constexpr DigitValues digitValuesOf(std::string_view digits, std::string_view alternatives = {})
{
    DigitValues values{};
    values.fill(noDigit);
    for (const std::string_view alphabet : {digits, alternatives}) {
        for (std::size_t value = 0; value < alphabet.size(); ++value) {
            values[static_cast<Byte>(alphabet[value])] = static_cast<Byte>(value);
        }
    }
    return values;
}

struct Alphabet {
    constexpr Alphabet(const char* title, unsigned digitBits, unsigned groupDigits, std::string_view own,
                       std::string_view alternatives)
        : name(title),
          bits(digitBits),
          group(groupDigits),
          digits(own),
          strict(digitValuesOf(own)),
          lenient(digitValuesOf(own, alternatives))
    {
    }

    const char* name;
    unsigned bits;
    /// Digits that make a whole number of bytes.
    unsigned group;
    std::string_view digits;
    DigitValues strict;
    DigitValues lenient;
};

const Alphabet& alphabetOf(Base base)
{
    static constexpr std::string_view lowerHex = "0123456789abcdef";
    static constexpr std::string_view upperHex = "0123456789ABCDEF";
    static constexpr std::string_view classic = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static constexpr std::string_view urlSafe = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    static constexpr std::array<Alphabet, 6> alphabets{{
        {"hex", 4, 2, lowerHex, upperHex},
        {"hex", 4, 2, upperHex, lowerHex},
        {"base32", 5, 8, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "abcdefghijklmnopqrstuvwxyz234567"},
        {"base32hex", 5, 8, "0123456789ABCDEFGHIJKLMNOPQRSTUV", "0123456789abcdefghijklmnopqrstuv"},
        {"base64", 6, 4, classic, urlSafe},
        {"base64url", 6, 4, urlSafe, classic},
    }};
    return alphabets.at(static_cast<std::size_t>(base));
}

std::uint64_t paddingAfter(std::uint64_t digitCount, const Alphabet& alphabet)
{
    return (alphabet.group - (digitCount % alphabet.group)) % alphabet.group;
}

TextError notADigit(std::string_view text, std::size_t offset, const char* base)
{
    return {offset, Tr::tr("%1 is not a %2 digit").arg(characterName(text, offset), QLatin1String(base))};
}

/// Checks what follows the last digit, which is due `missing` padding characters.
std::optional<TextError> checkEnding(std::string_view text, std::size_t offset, std::uint64_t missing,
                                     const BaseRules& rules)
{
    const std::size_t start = offset;
    std::uint64_t found = 0;
    while (ascii::at(text, offset) == '=') {
        ++found;
        offset = rules.skip != nullptr ? rules.skip(text, offset + 1) : offset + 1;
    }
    if (offset < text.size()) {
        return TextError{offset, Tr::tr("%1 follows the padding").arg(characterName(text, offset))};
    }
    if (found != 0 && rules.padding == Padding::Without) {
        return TextError{start, Tr::tr("padding is not allowed here")};
    }
    if (found != missing && (found != 0 || rules.padding == Padding::With)) {
        return TextError{start, Tr::tr("the padding should be %1 '=', not %2").arg(missing).arg(found)};
    }
    return std::nullopt;
}

constexpr std::string_view base45Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

} // namespace

BaseSink::BaseSink(Sink& out, Base base, Padding padding)
    : Sink(minimumCapacity), m_out(out), m_base(base), m_padding(padding)
{
}

bool BaseSink::consume(std::string_view piece)
{
    const Alphabet& alphabet = alphabetOf(m_base);
    const unsigned digitBits = alphabet.bits;
    const char* const digits = alphabet.digits.data();
    // No base needs more than two digits for a byte.
    constexpr std::size_t batch = minimumCapacity / 2;
    for (; !piece.empty() && !m_out.stopped(); piece.remove_prefix(std::min(batch, piece.size()))) {
        char* const start = m_out.reserve(minimumCapacity);
        char* next = start;
        unsigned bits = m_bits;
        unsigned bitCount = m_bitCount;
        for (const Byte byte : asBytes(piece.substr(0, batch))) {
            bits = bits << 8U | byte;
            for (bitCount += 8; bitCount >= digitBits;) {
                bitCount -= digitBits;
                *next++ = digits[(bits >> bitCount) & ((1U << digitBits) - 1)];
            }
        }
        m_bits = bits;
        m_bitCount = bitCount;
        m_digitCount += static_cast<std::uint64_t>(next - start);
        m_out.commit(next);
    }
    return !m_out.stopped();
}

void BaseSink::finish()
{
    flush();
    const Alphabet& alphabet = alphabetOf(m_base);
    if (m_bitCount != 0) {
        m_out.put(alphabet.digits[(m_bits << (alphabet.bits - m_bitCount)) & ((1U << alphabet.bits) - 1)]);
        ++m_digitCount;
    }
    if (m_padding == Padding::With) {
        m_out.write(std::string(paddingAfter(m_digitCount, alphabet), '='));
    }
    m_bitCount = 0;
    m_digitCount = 0;
}

void writeBase(Bytes bytes, Sink& sink, Base base, Padding padding)
{
    BaseSink encoder(sink, base, padding);
    encoder.write(bytes);
    encoder.finish();
}

std::string encodeBase(Bytes bytes, Base base, Padding padding)
{
    MemorySink sink;
    writeBase(bytes, sink, base, padding);
    return std::string(asText(sink.bytes()));
}

Result<ByteVector, TextError> decodeBase(std::string_view text, Base base, const BaseRules& rules)
{
    const Alphabet& alphabet = alphabetOf(base);
    const DigitValues& values = rules.anyAlphabet ? alphabet.lenient : alphabet.strict;
    ByteVector bytes;
    bytes.reserve(text.size() * alphabet.bits / 8);
    unsigned bits = 0;
    unsigned bitCount = 0;
    std::size_t offset = 0;
    std::size_t lastDigit = 0;
    while (offset < text.size()) {
        if (const Byte value = values[static_cast<Byte>(text[offset])]; value != noDigit) {
            bits = bits << alphabet.bits | value;
            bitCount += alphabet.bits;
            if (bitCount >= 8) {
                bitCount -= 8;
                bytes.push_back(static_cast<Byte>(bits >> bitCount));
            }
            lastDigit = offset++;
        } else if (const std::size_t next = rules.skip != nullptr ? rules.skip(text, offset) : offset; next != offset) {
            offset = next;
        } else if (text[offset] == '=' && alphabet.bits != 4) {
            break;
        } else {
            return notADigit(text, offset, alphabet.name);
        }
    }
    if (bitCount >= alphabet.bits) {
        return TextError{lastDigit,
                         alphabet.bits == 4
                             ? Tr::tr("the number of hex digits is odd")
                             : Tr::tr("the %1 text ends in the middle of a byte").arg(QLatin1String(alphabet.name))};
    }
    if (!rules.anySpareBits && (bits & ((1U << bitCount) - 1)) != 0) {
        return TextError{lastDigit,
                         Tr::tr("the unused bits of the last %1 digit are not zero, so the text may be cut off")
                             .arg(QLatin1String(alphabet.name))};
    }
    const std::uint64_t digitCount = ((bytes.size() * 8) + bitCount) / alphabet.bits;
    if (std::optional<TextError> error = checkEnding(text, offset, paddingAfter(digitCount, alphabet), rules)) {
        return std::move(*error);
    }
    return bytes;
}

std::string encodeBase45(Bytes bytes)
{
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 2) {
        const bool isPair = offset + 1 < bytes.size();
        std::uint64_t value = isPair ? loadBigEndian<2>(&bytes[offset]) : bytes[offset];
        for (int digit = isPair ? 3 : 2; digit > 0; --digit, value /= 45) {
            text += base45Digits[value % 45];
        }
    }
    return text;
}

Result<ByteVector, TextError> decodeBase45(std::string_view text)
{
    static constexpr DigitValues values = digitValuesOf(base45Digits);
    ByteVector bytes;
    for (std::size_t start = 0; start < text.size(); start += 3) {
        const std::size_t size = std::min<std::size_t>(3, text.size() - start);
        unsigned value = 0;
        unsigned weight = 1;
        for (std::size_t offset = start; offset < start + size; ++offset, weight *= 45) {
            const Byte digit = values[static_cast<Byte>(text[offset])];
            if (digit == noDigit) {
                return notADigit(text, offset, "base45");
            }
            value += digit * weight;
        }
        if (size == 1) {
            return TextError{start, Tr::tr("the base45 text ends in the middle of a byte")};
        }
        if (value > (size == 3 ? 0xffffU : 0xffU)) {
            return TextError{start, Tr::tr("this group of base45 digits is out of range")};
        }
        if (size == 3) {
            bytes.push_back(static_cast<Byte>(value >> 8U));
        }
        bytes.push_back(static_cast<Byte>(value));
    }
    return bytes;
}

} // namespace cbor
