#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Tag 24 (RFC 8949 3.4.5.1).
class EmbeddedItem : public Embedded {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::ByteString}); }
};

/// Tag 63 (RFC 8742).
class EmbeddedSequence final : public EmbeddedItem {
public:
    Holds holds() const override { return Holds::Sequence; }
};

} // namespace

const Interpreter& interpreters::embeddedItem()
{
    return instanceOf<EmbeddedItem>();
}

const Interpreter& interpreters::embeddedSequence()
{
    return instanceOf<EmbeddedSequence>();
}

const Interpreter& interpreters::embeddedIfBytes()
{
    return instanceOf<Embedded>();
}

void builtIn::embeddedCbor(Registry& registry)
{
    registry.add({.name = embeddedInterpretation,
                  .title = Tr::tr("Embedded CBOR"),
                  .section = MenuSection::Bytes,
                  .kind = Kind::ByteString,
                  .textKeys = {"cborHex"}});
    registry.add({.name = plainInterpretation,
                  .title = Tr::tr("Plain data"),
                  .section = MenuSection::Bytes,
                  .kind = Kind::ByteString});
    registry.add({.name = "embedded-item", .interpreter = interpreters::embeddedItem, .tags = {24}});
    registry.add({.name = "embedded-sequence", .interpreter = interpreters::embeddedSequence, .tags = {63}});
    registry.add({.name = "embedded-if-bytes", .interpreter = interpreters::embeddedIfBytes, .tags = {505, 506}});
}

} // namespace cbor
