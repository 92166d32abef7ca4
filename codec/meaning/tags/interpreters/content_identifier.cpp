#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/multiformats.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/names.h"
#include "codec/syntax/framings/framings.h"

namespace cbor {

namespace {

/// An identity hash can make a CID of any length.
constexpr std::uint64_t maxShownCid = 4096;

Result<Cid> readCid(Bytes bytes)
{
    if (bytes.empty() || bytes.front() != 0) {
        return Problem(codes::wrongValue, Tr::tr("it must start with a zero byte"));
    }
    bytes = bytes.subspan(1);
    const Result<Cid> cid = takeCid(bytes);
    return cid && !bytes.empty()
               ? Problem(codes::wrongLength, Tr::tr("its digest does not have the length that it states"))
               : cid;
}

QString multicodecText(std::uint64_t code)
{
    const QString name = NameTable::named("multicodecs").name(code);
    return name.isEmpty() ? QStringLiteral("0x") + QString::number(code, 16) : name;
}

/// Tag 42.
class ContentIdentifier final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const Payload payload = shown(seen.item);
        const auto cid = readCid(payload.bytes());
        if (!cid) {
            return {};
        }
        return cidText(payload.bytes().subspan(1));
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const Payload payload = shown(seen.item);
        const auto cid = readCid(payload.bytes());
        if (!cid) {
            return {};
        }
        return {{Tr::tr("CID version"), QString::number(cid->version)},
                {Tr::tr("Codec"), multicodecText(cid->codec)},
                {Tr::tr("Hash function"), multicodecText(cid->hash)},
                {Tr::tr("Digest"), toQString(encodeBase(cid->digest, Base::Hex))}};
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::ByteString) {
            return expectKind(seen.item, {Kind::ByteString});
        }
        const auto cid = readCid(seen.item.payload().bytes());
        return cid ? Status() : cid.error();
    }

private:
    static Payload shown(const Item& item)
    {
        return item.kind() == Kind::ByteString && item.stringSize() <= maxShownCid ? item.payload() : Payload();
    }
};

/// A CAR file inside a string, as Bluesky sends one.
class ContentArchive final : public Interpreter {
public:
    QString type(const InterpretedItem& /*seen*/) const override { return QStringLiteral("CAR"); }

    const Layout* layout(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::ByteString ? &framings::car() : nullptr;
    }
};

} // namespace

void builtIn::contentIdentifiers(Registry& registry)
{
    registry.add({.name = "cid", .interpreter = instanceOf<ContentIdentifier>, .tags = {42}});
    registry.add({.name = "car",
                  .interpreter = instanceOf<ContentArchive>,
                  .kind = Kind::ByteString,
                  .recognisesBytes = framings::startsLikeCar});
}

} // namespace cbor
