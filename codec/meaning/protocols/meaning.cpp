#include "codec/meaning/protocols/meaning.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/meaning_guide.h"
#include "codec/meaning/protocols/recognition.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Turns errors into warnings.
class LenientContext final : public CheckContext {
public:
    explicit LenientContext(CheckContext& context) : m_context(context) {}

    const ReadOptions& options() const override { return m_context.options(); }
    bool cancelled() const override { return m_context.cancelled(); }

    void report(Severity severity, const Item& about, const Problem& problem) override
    {
        m_context.report(severity == Severity::Error ? Severity::Warning : severity, about, problem);
    }

    void checkEmbedded(const Item& byteString, bool sequence) override
    {
        const auto top = openEmbedded(byteString, options());
        if (top && (!top->source()->isWellFormed() || (!sequence && top->kind() == Kind::Sequence))) {
            report(Severity::Warning, byteString,
                   Problem(codes::damaged, sequence
                                               ? Tr::tr("this byte string should hold well-formed CBOR")
                                               : Tr::tr("this byte string should hold one well-formed CBOR item")));
        }
    }

private:
    CheckContext& m_context;
};

void checkChoice(Item item, const InterpretationInfo& info, CheckContext& context)
{
    item = item.untagged();
    const bool opens = info.isForContainers() || info.interpretation == Interpretation::Embedded;
    if (opens && item.kind() == Kind::ByteString) {
        context.checkEmbedded(item, info.interpreter == nullptr);
        const auto inner = openSmallEmbedded(item, context.options());
        if (!inner) {
            return;
        }
        item = inner->untagged();
    }
    if (info.interpreter != nullptr) {
        checkAs({item, context.options(), info.tag.value_or(noTag)}, *info.interpreter, context,
                [&info] { return info.title; });
    }
}

QString sealWarning(Seal seal)
{
    switch (seal) {
    case Seal::Mac:
        return Tr::tr("This change breaks the MAC: the message will no longer verify.");
    case Seal::Encryption:
        return Tr::tr("This change breaks the authentication of the encrypted message: it will no longer decrypt.");
    case Seal::SignedDigest:
        return Tr::tr("This change breaks the signature: the signed digest of this item will no longer match.");
    default:
        return Tr::tr("This change breaks the signature: the message will no longer verify.");
    }
}

} // namespace

GuidePtr meaningGuide(const Item& top, const ReadOptions& options, const Interpretations& interpretations)
{
    return std::make_shared<MeaningGuide>(top, options, interpretations);
}

void checkProtocols(const Item& top, CheckContext& context, const Interpretations& interpretations)
{
    if (!top.source()->isWellFormed()) {
        return;
    }
    LenientContext lenient(context);
    const ReadOptions& options = context.options();
    if (const Interpreter* protocol = recogniseProtocol(top, true, options);
        protocol != nullptr && !interpretations.contains({})) {
        checkAs({top, options}, *protocol, lenient, [&] { return protocol->type({top, options}); });
    }
    for (const auto& [route, interpretation] : interpretations) {
        if (const Trail trail = follow(top, route, options); trail.size() > route.size()) {
            checkChoice(trail.back().item, infoOf(interpretation), lenient);
        }
    }
}

std::optional<QString> signatureWarning(const Trail& trail, const ReadOptions& options,
                                        const Interpretations& interpretations)
{
    for (const MeaningGuide& guide : MeaningGuide::along(trail, options, interpretations)) {
        if (guide.designation().seal != Seal::None) {
            return sealWarning(guide.designation().seal);
        }
    }
    return std::nullopt;
}

} // namespace cbor
