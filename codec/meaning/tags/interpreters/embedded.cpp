#include "codec/meaning/tags/interpreted_tags.h"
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

} // namespace cbor
