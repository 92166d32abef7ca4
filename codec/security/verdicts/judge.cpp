#include "codec/security/verdicts/judge.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/security/verdicts/mistakes.h"

namespace cbor::security {

namespace {

/// No real chain is longer, and each link costs a verification.
constexpr std::size_t mostCertificates = 32;

/// The curves that an algorithm takes; empty for RSA and MACs.
std::vector<KeyType> curvesOf(const Algorithm& algorithm)
{
    if (algorithm.onlyKey) {
        return {*algorithm.onlyKey};
    }
    if (algorithm.uses(SignatureMethod::EdDsa)) {
        return {KeyType::Ed25519, KeyType::Ed448};
    }
    if (!algorithm.uses(SignatureMethod::Ecdsa)) {
        return {};
    }
    std::vector curves{KeyType::P256, KeyType::P384, KeyType::P521};
    const std::uint64_t usual = algorithm.registered().outputSizes.at(0);
    std::ranges::stable_partition(curves, [usual](KeyType curve) { return 2 * coordinateSize(curve) == usual; });
    return curves;
}

/// The curve that the length of a signature points to.
std::optional<KeyType> curveOf(const Claim& claim)
{
    const std::vector<KeyType> curves = curvesOf(claim.algorithm);
    const auto found =
        std::ranges::find(curves, claim.signature.size(), [](KeyType curve) { return 2 * coordinateSize(curve); });
    return found == curves.end() ? std::nullopt : std::optional(*found);
}

/// Why a signature cannot hold with any key.
std::optional<QString> flawOfForm(const Claim& claim)
{
    const Algorithm& algorithm = claim.algorithm;
    if (algorithm.uses(SignatureMethod::EcdsaInDer)) {
        return isDerSignature(claim.signature) ? std::nullopt : std::optional(Tr::tr("it is not in DER"));
    }
    const std::vector<KeyType> curves = curvesOf(algorithm);
    if (algorithm.is<SignatureMethod>() && curves.empty()) {
        constexpr std::size_t shortestRsa = 64;
        return claim.signature.size() >= shortestRsa
                   ? std::nullopt
                   : std::optional(Tr::tr("it has only %1").arg(byteCount(claim.signature.size())));
    }
    const std::uint64_t due =
        curves.empty() ? algorithm.registered().outputSizes.at(0) : 2 * coordinateSize(curves.front());
    if (claim.signature.size() == due || curveOf(claim)) {
        return std::nullopt;
    }
    const bool isDer = algorithm.uses(SignatureMethod::Ecdsa) && isDerSignature(claim.signature);
    return (isDer ? Tr::tr("it has %1 in DER where %2 of r and s are due") : Tr::tr("it has %1 where %2 are due"))
        .arg(byteCount(claim.signature.size()), groupedNumber(due));
}

QString neededKey(const Claim& claim)
{
    if (claim.algorithm.is<MacMethod>()) {
        return claim.algorithm.uses(MacMethod::Hmac)
                   ? Tr::tr("the secret")
                   : Tr::tr("a secret of %1").arg(byteCount(claim.algorithm.secretSize()));
    }
    if (const std::optional<KeyType> curve = curveOf(claim)) {
        return Tr::tr("the signer's %1 key").arg(keyTypeName(*curve));
    }
    return claim.algorithm.uses(SignatureMethod::EcdsaInDer) ? Tr::tr("the signer's ECDSA key")
                                                             : Tr::tr("the signer's RSA key");
}

QString keyNames(const std::vector<Key>& keys)
{
    return keys.size() == 1 ? keys.front().name : Tr::tr("any of the %1 keys").arg(groupedNumber(keys.size()));
}

QString shortHex(Bytes bytes)
{
    constexpr std::size_t longest = 8;
    return toQString(encodeBase(bytes.first(std::min(bytes.size(), longest)), Base::Hex)) +
           (bytes.size() > longest ? QStringLiteral("…") : QString());
}

} // namespace

Judge::Judge(const Keyring& keyring, QDateTime now, Progress& progress, std::function<void(const Check&)> consume)
    : m_keyring(keyring), m_now(std::move(now)), m_progress(progress), m_consume(std::move(consume))
{
}

Verdict Judge::decide(const Claim& claim)
{
    const QString subject = Tr::tr("the %1 %2").arg(claim.algorithm.name(), claim.noun);
    const std::optional<Ruling> held = success(claim, subject);
    const Ruling ruling = held ? *held : failure(claim, subject);
    m_consume({claim.place, CheckKind::Signature, ruling.verdict,
               (QStringList{ruling.sentence} + claim.remarks).join(QStringLiteral("; ")), &claim});
    return ruling.verdict;
}

std::optional<Judge::Ruling> Judge::success(const Claim& claim, const QString& subject) const
{
    const auto holds = [&](const Key& key) {
        return !m_progress.cancelled() && claim.algorithm.holds(key, claim.signedBytes, claim.signature);
    };
    const auto ruling = [&subject](const Key& key, Verdict verdict, const QString& remark) -> Ruling {
        if (key.hadShortCoordinate) {
            return {Verdict::Failed, Tr::tr("%1 would hold with %2, but a coordinate of that key has lost its leading "
                                            "zero (RFC 9053 7.1.1)")
                                         .arg(subject, key.name)};
        }
        return {verdict,
                Tr::tr("%1 holds with %2").arg(subject, key.name) + (remark.isEmpty() ? remark : ", " + remark)};
    };
    if (const auto given = std::ranges::find_if(claim.givenKeys, holds); given != claim.givenKeys.end()) {
        return ruling(*given, Verdict::Verified, {});
    }
    if (const auto carried = std::ranges::find_if(claim.carriedKeys, holds, &CarriedKey::key);
        carried != claim.carriedKeys.end()) {
        return ruling(carried->key, carried->standing, carried->remark);
    }
    for (const Certificate& anchor : m_keyring.anchors) {
        if (const Key key = anchor.key(); holds(key)) {
            return ruling(key, Verdict::Verified, Tr::tr("which is an anchor"));
        }
    }
    return std::nullopt;
}

Judge::Ruling Judge::failure(const Claim& claim, const QString& subject)
{
    std::vector<Key> all = claim.givenKeys;
    std::ranges::transform(claim.carriedKeys, std::back_inserter(all), &CarriedKey::key);
    const std::optional<KeyType> curve = curveOf(claim);
    std::vector<Key> fitting;
    std::ranges::copy_if(all, std::back_inserter(fitting),
                         [&](const Key& key) { return claim.algorithm.takes(key) && (!curve || key.type() == curve); });

    if (!all.empty() && m_searchesLeft > 0) {
        --m_searchesLeft;
        if (const std::optional<QString> mistake = mistakeIn(claim, all, m_progress)) {
            return {Verdict::Failed, Tr::tr("%1 does not hold; %2").arg(subject, *mistake)};
        }
    }
    if (const std::optional<QString> flaw = flawOfForm(claim)) {
        return {Verdict::Failed, Tr::tr("%1 cannot hold: %2").arg(subject, *flaw)};
    }
    if (!fitting.empty()) {
        return {Verdict::Failed,
                Tr::tr("%1 does not hold with %2: the signed bytes or the key are not those of the signer")
                    .arg(subject, keyNames(fitting))};
    }
    if (claim.isBoundToCarriedKey && !claim.carriedKeys.empty() &&
        claim.carriedKeys.front().key.type() != KeyType::Other) {
        const Key& key = claim.carriedKeys.front().key;
        return {Verdict::Failed, Tr::tr("%1 cannot hold: it needs %2, but %3 is a %4")
                                     .arg(subject, neededKey(claim), key.name, key.description())};
    }
    QString sentence = Tr::tr("%1 needs %2").arg(subject, neededKey(claim));
    if (!claim.keyId.empty()) {
        sentence += Tr::tr(" (kid h'%1')").arg(shortHex(claim.keyId));
    }
    if (claim.carriedKeyProblem) {
        sentence += QStringLiteral("; ") + claim.carriedKeyProblem->sentence();
    } else if (all.size() == 1) {
        sentence += Tr::tr(", but %1 is a %2").arg(all.front().name, all.front().description());
    } else if (!all.empty()) {
        sentence += Tr::tr(", and none of the keys is of that type");
    }
    return {Verdict::Unchecked, sentence};
}

Verdict Judge::compareDigest(const Part& place, Hash hash, Bytes digested, Bytes expected, Verdict source,
                             const QString& what, const QString& where)
{
    const ByteVector actual = hashOf(hash, digested);
    if (std::ranges::equal(actual, expected)) {
        return report(place, CheckKind::Digest, vouchedFor(source),
                      Tr::tr("the %1 of %2 is the one in %3").arg(hashTitle(hash), what, where));
    }
    return report(place, CheckKind::Digest, Verdict::Failed,
                  Tr::tr("the %1 of %2 is %3, but %4 has %5")
                      .arg(hashTitle(hash), what, shortHex(actual), where,
                           expected.empty() ? Tr::tr("none") : shortHex(expected)));
}

Verdict Judge::report(const Part& place, CheckKind kind, Verdict verdict, const QString& sentence)
{
    m_consume({place, kind, verdict, sentence});
    return verdict;
}

CarriedKey Judge::keyOf(const Certificate& certificate, const std::vector<Certificate>& others) const
{
    CarriedKey carried{certificate.key(), Verdict::Intact, Tr::tr("which the message carries")};
    if (!m_keyring.anchors.empty()) {
        const auto anchor = certificate.anchorAmong(m_keyring.anchors, others);
        carried.standing = anchor ? Verdict::Verified : Verdict::Intact;
        carried.remark = anchor ? Tr::tr("which chains to the anchor %1").arg(anchor->name())
                                : Tr::tr("which chains to no anchor (%1)").arg(anchor.error());
    }
    for (const QString& note : expiry(Tr::tr("that certificate"), certificate.notBefore(), certificate.notAfter())) {
        carried.remark += QStringLiteral("; ") + note;
    }
    return carried;
}

Result<CarriedKey> Judge::chainedKey(const std::vector<Part>& chain)
{
    if (chain.empty() || chain.size() > mostCertificates) {
        return Problem(codes::wrongLength, Tr::tr("its chain does not have from 1 to %1 certificates"),
                       groupedNumber(mostCertificates));
    }
    std::vector<Certificate> certificates;
    for (const Part& link : chain) {
        const Result<Certificate> certificate = Certificate::fromDer(link.bytes());
        if (!certificate) {
            report(link, CheckKind::Certificate, Verdict::Failed, certificate.error().sentence());
            break;
        }
        certificates.push_back(*certificate);
    }
    if (certificates.empty()) {
        return Problem(codes::wrongValue, Tr::tr("its certificate cannot be read"));
    }
    for (std::size_t index = 0; index + 1 < certificates.size(); ++index) {
        const Certificate& subject = certificates[index];
        const Certificate& issuer = certificates[index + 1];
        if (subject.isSignedBy(issuer)) {
            const QStringList clauses =
                QStringList{Tr::tr("the certificate %1 is signed by the next, %2").arg(subject.name(), issuer.name())} +
                expiry(Tr::tr("that issuer"), issuer.notBefore(), issuer.notAfter());
            report(chain[index], CheckKind::Certificate, keyOf(subject, certificates).standing,
                   clauses.join(QStringLiteral("; ")));
        } else if (const std::optional<QString> algorithm = subject.unknownAlgorithm()) {
            report(chain[index], CheckKind::Certificate, Verdict::Unchecked,
                   Tr::tr("the certificate %1 is signed with the algorithm %2, which is not supported")
                       .arg(subject.name(), printable(*algorithm)));
        } else {
            const QString sentence = issuer.isSignedBy(subject)
                                         ? Tr::tr("the certificate %1 is not signed by the next, %2, but signs it: the "
                                                  "chain is in the wrong order")
                                         : Tr::tr("the certificate %1 is not signed by the next, %2");
            report(chain[index], CheckKind::Certificate, Verdict::Failed, sentence.arg(subject.name(), issuer.name()));
        }
    }
    // That a certificate signs itself proves nothing, so only the contrary gets a line.
    if (const Certificate& last = certificates.back(); last.claimsToSignItself() && !last.isSignedBy(last)) {
        report(chain[certificates.size() - 1], CheckKind::Certificate, Verdict::Failed,
               Tr::tr("the certificate %1 names itself as its issuer, but its signature does not hold with its own key")
                   .arg(last.name()));
    }
    return keyOf(certificates.front(), certificates);
}

std::vector<CarriedKey> Judge::baggedKeys(const std::vector<Part>& bag) const
{
    std::vector<Certificate> certificates;
    for (const Part& each : std::span(bag).first(std::min(bag.size(), mostCertificates))) {
        if (const Result<Certificate> certificate = Certificate::fromDer(each.bytes())) {
            certificates.push_back(*certificate);
        }
    }
    std::vector<CarriedKey> keys;
    std::ranges::transform(certificates, std::back_inserter(keys),
                           [&](const Certificate& each) { return keyOf(each, certificates); });
    return keys;
}

QStringList Judge::expiry(const QString& what, const QDateTime& from, const QDateTime& until) const
{
    if (m_now.isValid() && until.isValid() && until < m_now) {
        return {Tr::tr("%1 expired on %2").arg(what, until.toUTC().date().toString(Qt::ISODate))};
    }
    if (m_now.isValid() && from.isValid() && from > m_now) {
        return {Tr::tr("%1 is not valid before %2").arg(what, from.toUTC().date().toString(Qt::ISODate))};
    }
    return {};
}

} // namespace cbor::security
