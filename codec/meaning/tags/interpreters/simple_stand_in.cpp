#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/syntax/drafts/cbor00.h"

namespace cbor {

namespace {

class SimpleStandIn final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto simple = seen.tagItem != nullptr ? draft00Simple(*seen.tagItem) : std::nullopt;
        return simple ? Tr::tr("simple(%1) of cbor-00").arg(*simple) : QString();
    }
};

} // namespace

void builtIn::simpleStandIns(Registry& registry)
{
    registry.add({.name = "simple-stand-in", .interpreter = instanceOf<SimpleStandIn>, .tags = {21334}});
}

} // namespace cbor
