#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/spelling/text_error.h"

/// Bytes as text: the encodings of RFC 4648, and base45 (RFC 9285).
namespace cbor {

enum class Base : std::uint8_t { Hex, UpperHex, Base32, Base32Hex, Base64, Base64Url };

enum class Padding : std::uint8_t { Without, With, Either };

/// Encodes what is written to it into another sink. The owner calls finish() at the end, and then flushes that sink.
class BaseSink final : public Sink {
public:
    /// Pads only for Padding::With.
    BaseSink(Sink& out, Base base, Padding padding);
    void finish();

private:
    bool consume(std::string_view piece) override;

    Sink& m_out;
    Base m_base;
    Padding m_padding;
    unsigned m_bits = 0;
    unsigned m_bitCount = 0;
    std::uint64_t m_digitCount = 0;
};

void writeBase(Bytes bytes, Sink& sink, Base base, Padding padding = Padding::Without);
std::string encodeBase(Bytes bytes, Base base, Padding padding = Padding::Without);

/// What decodeBase() tolerates; by default, only what encodeBase() writes, with or without padding.
struct BaseRules {
    Padding padding = Padding::Either;
    /// Letters of either case in hex and base32, and the digits of both alphabets in base64.
    bool anyAlphabet = false;
    /// The unused bits of the last digit need not be zero.
    bool anySpareBits = false;
    /// Gives the offset behind whatever may stand between digits, such as ascii::skipBlanks.
    std::size_t (*skip)(std::string_view text, std::size_t offset) = nullptr;
};

Result<ByteVector, TextError> decodeBase(std::string_view text, Base base, const BaseRules& rules = {});

std::string encodeBase45(Bytes bytes);
Result<ByteVector, TextError> decodeBase45(std::string_view text);

} // namespace cbor
