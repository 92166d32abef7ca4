#include "codec/core/spelling/multiformats.h"

#include "codec/core/base/wording.h"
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

Result<Cid> takeCid(Bytes& bytes)
{
    Cid cid;
    if (!asText(bytes).starts_with(cidVersion0Start)) {
        const auto version = takeVarint(bytes);
        const auto codec = takeVarint(bytes);
        if (version != 1 || !codec) {
            return Problem(codes::wrongValue, Tr::tr("it is neither of version 0 nor of version 1"));
        }
        cid = {*version, *codec};
    }
    const auto hash = takeVarint(bytes);
    const auto length = takeVarint(bytes);
    if (!hash || !length || *length > bytes.size()) {
        return Problem(codes::wrongLength, Tr::tr("its digest does not have the length that it states"));
    }
    cid.hash = *hash;
    cid.digest = std::exchange(bytes, bytes.subspan(*length)).first(*length);
    return cid;
}

QString cidText(Bytes binary)
{
    return asText(binary).starts_with(cidVersion0Start) ? toQString(base58Text(binary))
                                                        : u'b' + toQString(encodeBase(binary, Base::Base32)).toLower();
}

} // namespace cbor
