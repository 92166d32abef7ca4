#include "codec/core/spelling/multiformats.h"

#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/decimal.h"

namespace cbor {
namespace {

/// For bytes that do not start with zero.
std::string base58Text(Bytes bytes)
{
    constexpr std::string_view gmpDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuv";
    constexpr std::string_view bitcoinDigits = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
    std::string text = integerFromBytes(bytes).get_str(58);
    for (char& digit : text) {
        digit = bitcoinDigits[gmpDigits.find(digit)];
    }
    return text;
}

} // namespace

std::optional<std::uint64_t> takeVarint(Bytes& bytes)
{
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 63 && !bytes.empty(); shift += 7) {
        const Byte byte = bytes.front();
        bytes = bytes.subspan(1);
        number |= std::uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) {
            return number;
        }
    }
    return std::nullopt;
}

ByteVector varintBytes(std::uint64_t number, std::uint64_t size)
{
    ByteVector bytes;
    for (; number >= 0x80 || bytes.size() + 1 < size; number >>= 7U) {
        bytes.push_back(static_cast<Byte>(number | 0x80U));
    }
    bytes.push_back(static_cast<Byte>(number));
    return bytes;
}

QString cidText(Bytes binary)
{
    return asText(binary).starts_with(cidVersion0Start) ? toQString(base58Text(binary))
                                                        : u'b' + toQString(encodeBase(binary, Base::Base32)).toLower();
}

} // namespace cbor
