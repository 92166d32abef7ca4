#include "codec/security/sign.h"

#include "codec/core/base/wording.h"
#include "codec/editing/planners/replace.h"
#include "codec/navigation/frames.h"
#include "codec/references/expansion/expand.h"
#include "codec/security/crypto/codes.h"

#include <set>

namespace cbor::security {

namespace {

/// Each round renews what the one before has broken, so this bounds the nesting of signatures.
constexpr int mostRounds = 32;

/// The keys that can renew a claim.
std::vector<Key> fittingKeys(const Claim& claim)
{
    std::vector<Key> keys = claim.givenKeys;
    std::ranges::transform(claim.carriedKeys, std::back_inserter(keys), &CarriedKey::key);
    const auto givenCount = static_cast<std::ptrdiff_t>(claim.givenKeys.size());
    // Of the carried keys, only a secret that was derived from a given key signs.
    keys.erase(std::remove_if(keys.begin() + givenCount, keys.end(),
                              [](const Key& key) { return key.type() != KeyType::Secret; }),
               keys.end());
    const bool isBound = claim.isBoundToCarriedKey && !claim.carriedKeys.empty();
    std::erase_if(keys, [&](const Key& key) {
        return !key.isPrivate() || !claim.algorithm.takes(key) ||
               (isBound && !key.isPairedWith(claim.carriedKeys.front().key));
    });
    return keys;
}

/// A signature that does not hold, and the keys that could renew it.
struct Broken {
    Route route;
    Claim claim;
    std::vector<Key> keys;
};

/// One pass over a document: which signatures hold, and which are to be renewed.
struct Survey {
    std::vector<Broken> broken;
    std::uint64_t holding = 0;
    std::uint64_t unfit = 0;
    /// The `kid`s of the signatures.
    std::set<ByteVector> keyIds;
    std::optional<QString> firstUnfit;

    void add(const Check& check)
    {
        if (check.kind != CheckKind::Signature) {
            return;
        }
        const std::vector<Key> keys = check.claim != nullptr ? fittingKeys(*check.claim) : std::vector<Key>();
        if (check.claim != nullptr && !check.claim->keyId.empty()) {
            keyIds.insert(check.claim->keyId);
        }
        const bool holdsWithOwn = std::ranges::any_of(keys, [&check](const Key& key) {
            return check.claim->algorithm.holds(key, check.claim->signedBytes, check.claim->signature);
        });
        if (holdsWithOwn) {
            ++holding;
        } else if (keys.empty() || check.verdict == Verdict::Verified) {
            ++unfit;
            firstUnfit = firstUnfit.value_or(whyUnfit(check));
        } else {
            broken.push_back({routeOf(check.place.trail()), *check.claim, keys});
        }
    }

    static QString whyUnfit(const Check& check)
    {
        if (check.claim == nullptr) {
            return check.sentence;
        }
        const Claim& claim = *check.claim;
        const QString subject = Tr::tr("the %1 %2").arg(claim.algorithm.name(), claim.noun);
        if (claim.isBoundToCarriedKey && !claim.carriedKeys.empty()) {
            return Tr::tr("%1 needs the private half of %2").arg(subject, claim.carriedKeys.front().key.name);
        }
        return (claim.algorithm.is<MacMethod>() ? Tr::tr("%1 needs a secret that suits it")
                                                : Tr::tr("%1 needs a private key that suits it"))
            .arg(subject);
    }

    /// A key whose id some signature names is kept for that one. If the length of the former signature tells
    /// its curve, only a key of that curve signs.
    [[nodiscard]] std::optional<ByteVector> renewal(const Broken& one) const
    {
        const Claim& claim = one.claim;
        std::vector<Key> keys = one.keys;
        std::erase_if(keys, [&](const Key& key) { return key.id != claim.keyId && keyIds.contains(key.id); });
        const std::vector<std::uint64_t>& sizes = claim.algorithm.registered().outputSizes;
        const bool tellsCurve = claim.algorithm.is<SignatureMethod>() &&
                                !claim.algorithm.uses(SignatureMethod::EcdsaInDer) &&
                                std::ranges::find(sizes, claim.signature.size()) != sizes.end();
        std::erase_if(keys, [&](const Key& key) {
            return tellsCurve && 2 * coordinateSize(key.type()) != claim.signature.size();
        });
        std::ranges::stable_partition(keys, [&](const Key& key) { return !key.id.empty() && key.id == claim.keyId; });
        return keys.empty() ? std::nullopt : claim.algorithm.sign(keys.front(), claim.signedBytes);
    }
};

/// The change from one document to another: the runs of bytes that differ, or if the sizes do, one run around them.
Edit editBetween(Bytes before, Bytes after)
{
    if (before.size() != after.size()) {
        return trimmed(before, {{{0, before.size()}, toVector(after)}});
    }
    Edit edit;
    for (Offset at = 0; at < before.size(); ++at) {
        if (before[at] != after[at]) {
            if (edit.empty() || edit.back().range.end != at) {
                edit.push_back({{at, at}, {}});
            }
            ++edit.back().range.end;
            edit.back().bytes.push_back(after[at]);
        }
    }
    return edit;
}

/// The same for whole sources. In a framed input only the items count, since applying an edit corrects the headers.
Edit editBetween(const Source& before, const Source& after)
{
    if (before.parts() == nullptr) {
        return editBetween(before.buffer(), after.buffer());
    }
    Edit edit;
    for (std::uint64_t index = 0; index < std::min(before.parts()->count(), after.parts()->count()); ++index) {
        const ByteRange item = before.parts()->open(index)->range();
        const Bytes renewed = slice(after.buffer(), after.parts()->open(index)->range());
        for (auto& [range, bytes] : editBetween(slice(before.buffer(), item), renewed)) {
            edit.push_back({{item.begin + range.begin, item.begin + range.end}, std::move(bytes)});
        }
    }
    return edit;
}

/// Writes new signatures into a copy of a document. Since one can change the lengths around the next, each is planned
/// on the document as the ones before have left it, unless it keeps its size.
class Signer {
public:
    Signer(SecuredItem item, const TopGuideMaker& guideOf)
        : m_item(std::move(item)), m_route(routeOf(m_item.trail)), m_guideOf(guideOf)
    {
    }

    [[nodiscard]] const SecuredItem& item() const { return m_item; }
    [[nodiscard]] SourcePtr source() const { return top().site().source(); }

    Status write(const Route& route, Bytes signature)
    {
        const Trail trail = follow(top(), route, m_item.options);
        const Item& old = trail.back().item;
        if (trail.size() != route.size() + 1 || old.kind() != Kind::ByteString || old.reference() || old.isComposed()) {
            return Problem(codes::notApplicable,
                           Tr::tr("a signature is not stored as a byte string in its place, so it cannot be renewed"));
        }
        ByteVector encoded;
        appendString(encoded, MajorType::ByteString, signature);
        const Result<Edit> edit = replaceValue(trail, std::move(encoded), false);
        if (!edit) {
            return edit.error();
        }
        const bool isInPlace = edit->size() == 1 && growth(*edit) == 0 && edit->front().range == old.range();
        if (!isInPlace && !m_pending.empty()) {
            const Status flushed = flush();
            return flushed ? write(route, signature) : flushed;
        }
        m_pending.insert(m_pending.end(), edit->begin(), edit->end());
        return isInPlace ? Status() : flush();
    }

    Status flush()
    {
        sortSplices(m_pending);
        const Frames* const frames = Frames::of(*source());
        const Result<Edit> edit = frames != nullptr ? frames->withLengths(m_pending) : m_pending;
        if (!edit) {
            return edit.error();
        }
        m_pending.clear();
        const SourcePtr edited = Source::own(applied(source()->buffer(), *edit));
        const Item changed = openTop(frames != nullptr ? frames->after(*edit, edited) : edited, m_item.options);
        m_item.trail = follow(changed, m_route, m_item.options);
        m_item.guide = guideAlong(m_item.trail, m_guideOf(changed));
        return {};
    }

private:
    [[nodiscard]] const Item& top() const { return m_item.trail.front().item; }

    SecuredItem m_item;
    Route m_route;
    const TopGuideMaker& m_guideOf;
    Edit m_pending;
};

} // namespace

Result<Renewal> signAgain(const SecuredItem& item, const TopGuideMaker& guideOf, Progress& progress)
{
    Signer signer(item, guideOf);
    std::set<Route> renewed;
    for (int round = 0; round < mostRounds; ++round) {
        Survey survey;
        if (const Status searched =
                verify(signer.item(), {}, progress, [&survey](const Check& check) { survey.add(check); });
            !searched) {
            return searched.error();
        }
        std::uint64_t written = 0;
        for (const Broken& broken : survey.broken) {
            if (progress.cancelled()) {
                return Problem::cancelled();
            }
            if (const std::optional<ByteVector> signature = survey.renewal(broken)) {
                if (const Status done = signer.write(broken.route, *signature); !done) {
                    return done.error();
                }
                renewed.insert(broken.route);
                ++written;
            }
        }
        if (written > 0) {
            if (const Status flushed = signer.flush(); !flushed) {
                return flushed.error();
            }
        } else if (survey.holding > 0) {
            return Renewal{editBetween(*item.trail.front().item.site().source(), *signer.source()), renewed.size(),
                           survey.holding - std::min<std::uint64_t>(survey.holding, renewed.size()),
                           survey.unfit + survey.broken.size()};
        } else if (survey.broken.empty() && !survey.firstUnfit) {
            return Problem(codes::notApplicable, Tr::tr("there is no signature or MAC"));
        } else {
            return Problem(codes::missingKey, Tr::tr("no given key fits: %1"),
                           survey.firstUnfit.value_or(Tr::tr("the signature was made on another curve")));
        }
    }
    return Problem(codes::overLimit, Tr::tr("signatures are nested more than %1 deep"), groupedNumber(mostRounds));
}

} // namespace cbor::security
