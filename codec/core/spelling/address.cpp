#include "codec/core/spelling/address.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/core/wire/head.h"

#include <charconv>

namespace cbor {

namespace {

/// Decimal digits without a leading zero.
std::optional<std::uint64_t> plainNumber(std::string_view digits, std::uint64_t maximum)
{
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc() || end != digits.data() + digits.size() || (digits.size() > 1 && digits[0] == '0') ||
        number > maximum) {
        return std::nullopt;
    }
    return number;
}

bool appendIpv4(ByteVector& out, std::string_view text)
{
    TextReader reader(text);
    for (std::size_t i = 0; i < ipv4Size; ++i) {
        const auto octet = i == 0 || reader.skip(".") ? plainNumber(reader.digits(), 255) : std::nullopt;
        if (!octet) {
            return false;
        }
        out.push_back(static_cast<Byte>(*octet));
    }
    return reader.atEnd();
}

/// The groups on one side of a "::".
bool appendIpv6Groups(ByteVector& out, std::string_view text, bool mayEndInIpv4)
{
    if (text.empty()) {
        return true;
    }
    TextReader reader(text);
    do {
        const std::string_view rest = reader.rest();
        const std::string_view digits = reader.takeWhile(ascii::isHexDigit);
        if (reader.skip(".")) {
            return mayEndInIpv4 && appendIpv4(out, rest);
        }
        if (digits.empty() || digits.size() > 4) {
            return false;
        }
        unsigned group = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), group, 16);
        out.push_back(static_cast<Byte>(group >> 8U));
        out.push_back(static_cast<Byte>(group));
    } while (reader.skip(":"));
    return reader.atEnd();
}

bool appendIpv6(ByteVector& out, std::string_view text)
{
    const std::size_t gap = text.find("::");
    if (gap == std::string_view::npos) {
        return appendIpv6Groups(out, text, true) && out.size() == ipv6Size;
    }
    ByteVector tail;
    if (!appendIpv6Groups(out, text.substr(0, gap), false) || !appendIpv6Groups(tail, text.substr(gap + 2), true) ||
        out.size() + tail.size() >= ipv6Size) {
        return false;
    }
    out.resize(ipv6Size - tail.size());
    append(out, tail);
    return true;
}

std::string ipv4Text(Bytes bytes)
{
    std::string text;
    for (const Byte octet : bytes) {
        text.append(text.empty() ? "" : ".").append(std::to_string(octet));
    }
    return text;
}

std::string ipv6Text(Bytes bytes)
{
    constexpr std::size_t groups = ipv6Size / 2;
    const auto group = [&](std::size_t index) { return loadBigEndian<2>(&bytes[2 * index]); };
    // The first of the longest runs of two or more zero groups is left out.
    std::size_t gap = groups;
    std::size_t gapSize = 1;
    for (std::size_t i = 0, run = 0; i < groups; ++i) {
        run = group(i) == 0 ? run + 1 : 0;
        if (run > gapSize) {
            gap = i + 1 - run;
            gapSize = run;
        }
    }
    if (gap == 0 && gapSize == 5 && group(5) == 0xffff) {
        return "::ffff:" + ipv4Text(bytes.last(ipv4Size));
    }
    std::string text;
    for (std::size_t i = 0; i < groups; ++i) {
        if (i == gap) {
            text += "::";
            i += gapSize - 1;
        } else {
            text += text.empty() || text.back() == ':' ? "" : ":";
            text += QByteArray::number(static_cast<unsigned>(group(i)), 16).toStdString();
        }
    }
    return text;
}

} // namespace

bool IpAddress::hasHostBits() const
{
    const std::size_t length = prefixLength.value_or(bytes.size() * 8);
    for (std::size_t i = length / 8; i < bytes.size(); ++i) {
        if ((bytes[i] & (i == length / 8 ? 0xffU >> (length % 8) : 0xffU)) != 0) {
            return true;
        }
    }
    return false;
}

Result<IpAddress> parseIpAddress(std::string_view text)
{
    TextReader reader(text);
    const std::string_view host = reader.takeWhile([](char next) { return next != '%' && next != '/'; });
    IpAddress address;
    if (host.find(':') == std::string_view::npos) {
        if (!appendIpv4(address.bytes, host)) {
            return Problem(codes::wrongValue, Tr::tr("an IPv4 address is four numbers up to 255, such as 192.0.2.1"));
        }
    } else if (!appendIpv6(address.bytes, host)) {
        return Problem(codes::wrongValue,
                       Tr::tr("an IPv6 address is eight hexadecimal groups, or fewer around one \"::\""));
    }
    if (reader.skip("%")) {
        address.zone = reader.takeWhile([](char next) { return next != '/'; });
    }
    if (reader.skip("/")) {
        const std::size_t bits = address.bytes.size() * 8;
        const auto length = plainNumber(reader.rest(), bits);
        if (!length) {
            return Problem(codes::wrongValue, Tr::tr("the prefix length is a number from 0 to %1"),
                           QString::number(bits));
        }
        address.prefixLength = static_cast<unsigned>(*length);
    }
    return address;
}

std::string ipAddressText(const IpAddress& address)
{
    std::string text = address.tag() == tags::ipv4 ? ipv4Text(address.bytes) : ipv6Text(address.bytes);
    if (address.zone) {
        text += '%' + *address.zone;
    }
    if (address.prefixLength) {
        text += '/' + std::to_string(*address.prefixLength);
    }
    return text;
}

ByteVector encodeIpContent(const IpAddress& address, bool asInterface)
{
    ByteVector out;
    if (!address.prefixLength && !address.zone) {
        appendString(out, MajorType::ByteString, address.bytes);
        return out;
    }
    appendHead(out, MajorType::Array, address.zone ? 3 : 2);
    if (!asInterface && !address.zone && !address.hasHostBits()) {
        Bytes significant = address.bytes;
        while (!significant.empty() && significant.back() == 0) {
            significant = significant.first(significant.size() - 1);
        }
        appendHead(out, MajorType::Unsigned, *address.prefixLength);
        appendString(out, MajorType::ByteString, significant);
        return out;
    }
    appendString(out, MajorType::ByteString, address.bytes);
    appendHead(out, address.prefixLength ? MajorType::Unsigned : MajorType::Simple,
               address.prefixLength.value_or(simpleNull));
    if (address.zone) {
        if (const auto index = plainNumber(*address.zone, std::numeric_limits<std::uint64_t>::max())) {
            appendHead(out, MajorType::Unsigned, *index);
        } else {
            appendString(out, MajorType::TextString, asBytes(*address.zone));
        }
    }
    return out;
}

Result<IpLiteral> encodeIp(std::string_view text)
{
    const auto address = parseIpAddress(text);
    if (!address) {
        return address.error();
    }
    if (address->zone) {
        return Problem(codes::wrongValue, Tr::tr("an address literal cannot have a zone"));
    }
    if (address->hasHostBits()) {
        return Problem(codes::wrongValue, Tr::tr("the address has bits set after its prefix of %1"),
                       QString::number(*address->prefixLength));
    }
    return IpLiteral{address->tag(), encodeIpContent(*address, false)};
}

} // namespace cbor
