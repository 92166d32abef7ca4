#include "codec/core/base/wording.h"
#include "codec/core/spelling/address.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

constexpr std::uint64_t maxShownZone = 256;

Result<unsigned> prefixLengthOf(const Item& length, std::size_t addressSize)
{
    if (length.kind() != Kind::Unsigned || length.argument() > addressSize * 8) {
        return Problem(codes::wrongValue, Tr::tr("the prefix length must be a number from 0 to %1"),
                       QString::number(addressSize * 8));
    }
    return static_cast<unsigned>(length.argument());
}

/// `[length, bytes]`, without the zero bytes at the end (RFC 9164 4.3).
Result<IpAddress> readPrefixFormat(const Item& array, std::size_t size)
{
    const auto length = prefixLengthOf(array.child(0), size);
    const Item bytes = array.child(1);
    if (!length) {
        return length.error();
    }
    if (array.count() != 2 || bytes.kind() != Kind::ByteString || bytes.stringSize() > size) {
        return Problem(codes::wrongValue, Tr::tr("a prefix is its length and a byte string of at most %1"),
                       byteCount(size));
    }
    IpAddress address{toVector(bytes.payload().bytes()), *length};
    if (!address.bytes.empty() && address.bytes.back() == 0) {
        return Problem(codes::wrongValue, Tr::tr("the bytes of a prefix must not end in a zero byte"));
    }
    address.bytes.resize(size);
    if (address.hasHostBits()) {
        return Problem(codes::wrongValue, Tr::tr("bits are set after the prefix of %1"), QString::number(*length));
    }
    return address;
}

/// `[address, length or null, ? zone]`
Result<IpAddress> readInterfaceFormat(const Item& array, std::size_t size)
{
    if (const Status status = expectBytes(array.child(0), {size}); !status) {
        return status.error();
    }
    IpAddress address{toVector(array.child(0).payload().bytes())};
    if (!array.child(1).isSimple(simpleNull)) {
        const auto length = prefixLengthOf(array.child(1), size);
        if (!length) {
            return length.error();
        }
        address.prefixLength = *length;
    }
    if (array.count() == 3) {
        // The CDDL of RFC 9164 asks for text, but its own example has a byte string.
        const Item zone = array.child(2);
        if (const Status status = expectKind(zone, {Kind::Unsigned, Kind::TextString, Kind::ByteString}); !status) {
            return within(Tr::tr("zone"), status).error();
        }
        address.zone = zone.isString() ? printable(zone.payload(maxShownZone).text()).toStdString()
                                       : std::to_string(zone.argument());
    }
    return address;
}

bool isInterfaceFormat(const Item& item)
{
    return item.kind() == Kind::Array && item.count() > 0 && item.child(0).kind() == Kind::ByteString;
}

Result<IpAddress> readIpAddress(const InterpretedItem& seen)
{
    const Item& item = seen.item;
    const std::size_t size = seen.tag == tags::ipv4 ? ipv4Size : ipv6Size;
    Status status = expectKind(item, {Kind::ByteString, Kind::Array});
    if (status) {
        status = item.kind() == Kind::Array ? expectArray(item, 2, 3) : expectBytes(item, {size});
    }
    if (!status) {
        return status.error();
    }
    if (item.kind() == Kind::ByteString) {
        return IpAddress{toVector(item.payload().bytes())};
    }
    return isInterfaceFormat(item) ? readInterfaceFormat(item, size) : readPrefixFormat(item, size);
}

/// Tags 52 and 54 (RFC 9164).
class InternetAddress final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override { return naturalText(seen).value_or(QString()); }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        if (parent.item.kind() != Kind::Array || slot > 2) {
            return {};
        }
        const bool isAddress = slot == (isInterfaceFormat(parent.item) ? 0 : 1);
        return {slot == 2 ? Tr::tr("zone") : (isAddress ? Tr::tr("address") : Tr::tr("prefix length")),
                isAddress ? &interpreters::opaqueBytes() : nullptr};
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() == Kind::ByteString) {
            return expectBytes(seen.item, {seen.tag == tags::ipv4 ? ipv4Size : ipv6Size});
        }
        const auto address = readIpAddress(seen);
        return address ? Status() : address.error();
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto address = readIpAddress(seen);
        return address ? std::optional(toQString(ipAddressText(*address))) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        const auto address = parseIpAddress(text);
        if (!address) {
            return address.error();
        }
        return NaturalValue{encodeIpContent(*address, isInterfaceFormat(seen.item)),
                            address->tag() == seen.tag ? std::nullopt : std::optional(address->tag())};
    }
};

/// Tag 260, which came before 52 and 54 and also holds MAC addresses.
class NetworkAddress final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override { return naturalText(seen).value_or(QString()); }

    Status check(const InterpretedItem& seen) const override
    {
        return expectBytes(seen.item, {ipv4Size, 6, 8, ipv6Size});
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        if (!check(seen)) {
            return std::nullopt;
        }
        const ByteVector bytes = toVector(seen.item.payload().bytes());
        return bytes.size() == ipv4Size || bytes.size() == ipv6Size
                   ? toQString(ipAddressText({bytes}))
                   : QString::fromLatin1(toByteArray(bytes).toHex(':'));
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& /*seen*/, std::string_view text) const override
    {
        NaturalValue value;
        const QByteArray typed = toByteArray(asBytes(text)).toLower();
        if (const QByteArray mac = QByteArray::fromHex(typed);
            (mac.size() == 6 || mac.size() == 8) && mac.toHex(':') == typed) {
            appendString(value.content, MajorType::ByteString, asBytes(mac));
            return value;
        }
        const auto address = parseIpAddress(text);
        if (!address || address->prefixLength || address->zone) {
            return address ? Problem(codes::wrongValue, Tr::tr("this tag holds a bare address")) : address.error();
        }
        appendString(value.content, MajorType::ByteString, address->bytes);
        return value;
    }
};

/// Tag 261: a map from one address to the length of its prefix.
class NetworkPrefix final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        if (!check(seen)) {
            return {};
        }
        return toQString(ipAddressText(
            {toVector(seen.item.child(0).payload().bytes()), static_cast<unsigned>(seen.item.child(1).argument())}));
    }

    Status check(const InterpretedItem& seen) const override
    {
        const Item& map = seen.item;
        if (map.kind() != Kind::Map || map.count() != 1) {
            return Problem(codes::wrongValue,
                           Tr::tr("expected a map with one entry, from an address to a prefix length"));
        }
        if (Status status = expectBytes(map.child(0), {ipv4Size, ipv6Size}); !status) {
            return status;
        }
        const auto length = prefixLengthOf(map.child(1), map.child(0).stringSize());
        return length ? Status() : length.error();
    }
};

} // namespace

void builtIn::addresses(Registry& registry)
{
    registry.add({.name = "ip-address", .interpreter = instanceOf<InternetAddress>, .tags = {tags::ipv4, tags::ipv6}});
    registry.add({.name = "network-address", .interpreter = instanceOf<NetworkAddress>, .tags = {260}});
    registry.add({.name = "network-prefix", .interpreter = instanceOf<NetworkPrefix>, .tags = {261}});
}

} // namespace cbor
