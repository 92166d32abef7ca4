#include "codec/meaning/protocols/meaning.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/profiles/profile_check.h"
#include "codec/meaning/protocols/meaning_guide.h"
#include "codec/meaning/tags/structures.h"
#include "codec/navigation/spelled_text.h"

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

void checkChoice(Item item, const RegistryEntry& choice, CheckContext& context)
{
    item = item.untagged();
    if (item.kind() == Kind::TextString && (choice.opensBytes() || choice.kind == Kind::ByteString)) {
        // Findings have offsets, which spelled bytes lack.
        return;
    }
    if (choice.opensBytes() && item.kind() == Kind::ByteString) {
        context.checkEmbedded(item, !choice.interpreter);
        const auto inner = openSmallEmbedded(item, context.options());
        if (!inner) {
            return;
        }
        item = inner->untagged();
    }
    if (choice.interpreter) {
        checkAs({item, context.options(), choice.imputedTag}, choice.interpreter(), context,
                [&choice] { return choice.title; });
    }
}

/// The guide of the item at which a chosen profile starts; nothing if it starts at none.
std::optional<MeaningGuide> startOfChosenProfile(MeaningGuide guide, const ReadOptions& options)
{
    // No COSE message has its payload further back.
    constexpr std::uint64_t slotsSearched = 3;
    for (std::size_t depth = 0; guide.profile().isWaiting() && depth < limits::nesting; ++depth) {
        const Item item = guide.item();
        std::optional<MeaningGuide> inner;
        if (const auto embedded = openEmbedded(item, options)) {
            inner = guide.below(0, *embedded);
        }
        for (Children children = item.children(); !inner && !children.atEnd() && children.slot() < slotsSearched;
             children.advance()) {
            MeaningGuide child = guide.below(children.slot(), children.current());
            if (item.kind() == Kind::Tag || child.profile().isWaiting()) {
                inner = std::move(child);
            }
        }
        if (!inner) {
            return std::nullopt;
        }
        guide = std::move(*inner);
    }
    return guide.profile().chosenRule().isEmpty() ? std::nullopt : std::optional(std::move(guide));
}

/// `guide` is that of the item at which the user has chosen the profile.
void checkChosenProfile(const MeaningGuide& guide, const Profile& profile, CheckContext& context, Progress& progress)
{
    const auto check = [&](const MeaningGuide& message) -> std::uint64_t {
        if (const auto start = startOfChosenProfile(message, context.options())) {
            return checkAgainstProfile(start->item(), profile, start->profile().chosenRule(), context, progress);
        }
        // Findings have offsets, which spelled bytes lack.
        return maySpellBytes(message.item().untagged())
                   ? 0
                   : checkAgainstProfile(message.item(), profile, profile.mainRule(), context, progress);
    };
    if (guide.item().kind() != Kind::Sequence) {
        check(guide);
        return;
    }
    std::uint64_t warnings = 0;
    for (Children items = guide.item().children();
         !items.atEnd() && warnings < limits::listedFindings && !context.cancelled(); items.advance()) {
        warnings += check(guide.below(items.slot(), items.current()));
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

void checkProtocols(const Item& top, CheckContext& context, const Interpretations& interpretations, Progress& progress)
{
    if (!top.source()->isWellFormed()) {
        return;
    }
    LenientContext lenient(context);
    const ReadOptions& options = context.options();
    const Registry& registry = Registry::current();
    if (const RegistryEntry* entry = registry.recognise(top, true, options);
        entry != nullptr && !interpretations.contains({})) {
        const Interpreter& protocol = entry->interpreter();
        checkAs({top, options}, protocol, lenient, [&] { return protocol.type({top, options}); });
    }
    for (const auto& [route, interpretation] : interpretations) {
        const RegistryEntry* choice = registry.named(interpretation);
        const Trail trail = follow(top, route, options);
        if (choice == nullptr || trail.size() <= route.size()) {
            continue;
        }
        if (!choice->profile) {
            checkChoice(trail.back().item, *choice, lenient);
        } else if (choice->profile->schema()) {
            checkChosenProfile(MeaningGuide::along(trail, options, interpretations).back(), *choice->profile, lenient,
                               progress);
        }
    }
}

std::optional<SealedMessage> sealedMessageAround(const Trail& trail, const ReadOptions& options,
                                                 const Interpretations& interpretations)
{
    const std::vector<MeaningGuide> guides = MeaningGuide::along(trail, options, interpretations);
    for (std::size_t i = 1; i < guides.size(); ++i) {
        if (const Seal seal = guides[i].designation().seal; seal != Seal::None) {
            return SealedMessage{guides[i - 1].item(), sealWarning(seal)};
        }
    }
    return std::nullopt;
}

std::optional<QString> signatureWarning(const Trail& trail, const ReadOptions& options,
                                        const Interpretations& interpretations)
{
    const auto message = sealedMessageAround(trail, options, interpretations);
    return message ? std::optional(message->warning) : std::nullopt;
}

} // namespace cbor
