// Mobile documents (ISO 18013-5), as far as their signatures reach.

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// The issuer signs the digests of the items under "nameSpaces".
const Interpreter& issuerSigned()
{
    static const TextKeyedMap map("mdoc IssuerSigned", {{"nameSpaces", nullptr, Seal::SignedDigest}});
    return map;
}

/// One signed data element of an mdoc, which its row sums up.
class IssuerSignedItem final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        constexpr std::uint64_t shownBytes = 64;
        const Item name = findInSmallMap(seen.item, "elementIdentifier").value_or(Item());
        return name.kind() == Kind::TextString
                   ? printable(asText(withoutCutCharacter(name.payload(shownBytes).bytes())))
                   : QString();
    }

    QString type(const InterpretedItem& /*seen*/) const override { return QStringLiteral("IssuerSignedItem"); }
};

/// The device signs the bytes under "nameSpaces", or makes a MAC over them.
class DeviceSigned final : public TextKeyedMap {
public:
    DeviceSigned() : TextKeyedMap("mdoc DeviceSigned", {{"nameSpaces", nullptr, Seal::Signature}}) {}

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        Designation designation = TextKeyedMap::child(parent, slot, key);
        const auto proof = findInSmallMap(parent.item, "deviceAuth");
        if (designation.seal != Seal::None && proof && findInSmallMap(*proof, "deviceMac")) {
            designation.seal = Seal::Mac;
        }
        return designation;
    }
};

/// The type of a document is part of what the device signs, and must equal the one that the issuer has signed.
const Interpreter& mobileDocument()
{
    static const TextKeyedMap map("mdoc Document", {{"docType", nullptr, Seal::Signature}});
    return map;
}

auto hasTextKeys(std::string_view first, std::string_view second)
{
    return [first, second](const UnexplainedItem& map) {
        return hasFewTextKeys(map) && map.item.find(first) && map.item.find(second);
    };
}

} // namespace

void builtIn::mdoc(Registry& registry)
{
    registry.add({.name = "mdoc-issuer-signed-item",
                  .interpreter = instanceOf<IssuerSignedItem>,
                  .recognises = [](const UnexplainedItem& map) {
                      return map.atTop && hasTextKeys("elementIdentifier", "digestID")(map);
                  }});
    registry.add({.name = "mdoc-issuer-signed",
                  .interpreter = issuerSigned,
                  .recognises = hasTextKeys("issuerAuth", "nameSpaces")});
    registry.add({.name = "mdoc-device-signed",
                  .interpreter = instanceOf<DeviceSigned>,
                  .recognises = hasTextKeys("deviceAuth", "nameSpaces")});
    registry.add(
        {.name = "mdoc-document", .interpreter = mobileDocument, .recognises = hasTextKeys("issuerSigned", "docType")});
}

} // namespace cbor
