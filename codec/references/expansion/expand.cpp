#include "codec/references/expansion/expand.h"

#include "codec/core/base/wording.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/items.h"

namespace cbor {

bool mayHaveReferences(const Source& source, const ReadOptions& options)
{
    return source.content() == SourceContent::Cbor &&
           ((source.index().hasReferenceTags && !options.dialects.cbor00) || options.dictionary != nullptr);
}

Item openTop(SourcePtr source, const ReadOptions& options)
{
    if (source->content() == SourceContent::Parts) {
        return Item::sequenceOfParts(std::move(source),
                                     [options](SourcePtr part) { return openTop(std::move(part), options); });
    }
    if (!options.expand || !mayHaveReferences(*source, options)) {
        return Item::top(std::move(source));
    }
    return openTop(std::make_shared<references::DocumentOrder>(std::move(source)), options);
}

Item openTop(std::shared_ptr<references::DocumentOrder> order, const ReadOptions& options)
{
    SourcePtr source = order->source();
    if (!options.expand || !mayHaveReferences(*source, options)) {
        return openTop(std::move(source), options);
    }
    const auto resolver = std::make_shared<references::Resolver>(std::move(order), options);
    return Item::top(std::move(source), references::contextFor(resolver, resolver->root(), nullptr));
}

Result<SourcePtr> readDictionary(ByteVector bytes)
{
    SourcePtr source = Source::own(std::move(bytes));
    if (const auto& fault = source->index().fault) {
        return Problem(codes::badDictionary, Tr::tr("the dictionary is not well-formed CBOR at %1"),
                       hexOffset(fault->range.begin));
    }
    const Item top = Item::top(source);
    bool fits = top.kind() == Kind::Array && (top.count() == 2 || top.count() == 3);
    for (std::uint64_t slot = 0; fits && slot < top.count(); ++slot) {
        fits = top.child(slot).kind() == Kind::Array;
    }
    if (!fits) {
        return Problem(codes::badDictionary, Tr::tr("a dictionary must be one array of arrays: [shared, arguments] or "
                                                    "[shared, prefixes, suffixes]"));
    }
    return source;
}

} // namespace cbor
