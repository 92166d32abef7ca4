#include "codec/meaning/protocols/natural_form.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/editing/planners/replace.h"
#include "codec/meaning/protocols/meaning_guide.h"

namespace cbor {

namespace {

struct NaturalItem {
    /// The tags from the end of the trail inwards.
    std::vector<Head> tags;
    /// Of what is inside them.
    MeaningGuide guide;
    QString text;
};

std::optional<NaturalItem> findNatural(const Trail& trail, const ReadOptions& options,
                                       const Interpretations& interpretations)
{
    std::vector<Head> tags;
    MeaningGuide guide = MeaningGuide::along(trail, options, interpretations).back();
    while (guide.item().kind() == Kind::Tag && tags.size() < limits::nesting) {
        tags.push_back(guide.item().head());
        guide = guide.below(0, guide.item().content());
    }
    const Interpreter* interpreter = guide.designation().interpreter;
    auto text =
        interpreter != nullptr && guide.item().isComplete() ? interpreter->naturalText(guide.seen()) : std::nullopt;
    return text ? std::optional(NaturalItem{std::move(tags), std::move(guide), std::move(*text)}) : std::nullopt;
}

/// The same rule for widths as in any other edit.
Result<ByteVector> withWidthOf(const Item& old, ByteVector fresh)
{
    MemorySink sink;
    if (const Status status = writeCbor(old, sink); !status) {
        return status.error();
    }
    const Item alone = Item::top(Source::own(sink.takeBytes()));
    const auto edit = replaceValue({{alone, 0}}, std::move(fresh), false);
    if (!edit) {
        return edit.error();
    }
    return applied(alone.source()->buffer(), *edit);
}

} // namespace

std::optional<QString> naturalText(const Trail& trail, const ReadOptions& options,
                                   const Interpretations& interpretations)
{
    const auto natural = findNatural(trail, options, interpretations);
    return natural ? std::optional(natural->text) : std::nullopt;
}

Result<ByteVector> encodeNatural(const Trail& trail, const QString& text, const ReadOptions& options,
                                 const Interpretations& interpretations)
{
    auto natural = findNatural(trail, options, interpretations);
    if (!natural) {
        return Problem(codes::notApplicable, Tr::tr("this value has no natural form"));
    }
    const MeaningGuide& guide = natural->guide;
    if (text.trimmed() == natural->text) {
        MemorySink unchanged;
        const Status status = writeCbor(trail.back().item, unchanged);
        return status ? Result<ByteVector>(unchanged.takeBytes()) : status.error();
    }
    auto value = guide.designation().interpreter->fromNatural(guide.seen(), text.trimmed().toStdString());
    if (!value) {
        return value.error();
    }
    if (value->otherTag) {
        if (natural->tags.empty() || natural->tags.back().argument != guide.designation().tag) {
            return Problem(codes::notApplicable,
                           Tr::tr("this value needs tag %1, and the tag that applies here is not its own"),
                           QString::number(*value->otherTag));
        }
        natural->tags.back() = withArgument(natural->tags.back(), *value->otherTag);
    }
    auto encoded = withWidthOf(guide.item(), std::move(value->content));
    if (encoded) {
        ByteVector heads;
        for (const Head& tag : natural->tags) {
            appendHead(heads, tag);
        }
        encoded->insert(encoded->begin(), heads.begin(), heads.end());
    }
    return encoded;
}

} // namespace cbor
