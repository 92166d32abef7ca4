#pragma once

#include "codec/core/base/progress.h"
#include "codec/security/verdicts/verdict.h"

#include <QDateTime>

#include <functional>

namespace cbor::security {

/// Gives the verdicts of one pass over a document, and hands each to a consumer. Protocols tell it what their messages
/// claim; it alone decides what `verified` and `intact` mean.
class Judge {
public:
    /// `keyring` and `progress` must outlive it. `now` only decides what is called expired.
    Judge(const Keyring& keyring, QDateTime now, Progress& progress, std::function<void(const Check&)> consume);

    [[nodiscard]] const Keyring& keyring() const { return m_keyring; }
    [[nodiscard]] Progress& progress() const { return m_progress; }

    /// Tests a signature or MAC with the given keys, then with the carried ones, and explains a failure.
    Verdict decide(const Claim& claim);
    /// Compares the hash of `digested` with `expected`, which comes from data with the verdict `source`. `what` names
    /// the digested thing, and `where` the place of the expected digest: "the manifest", "the envelope".
    Verdict compareDigest(const Part& place, Hash hash, Bytes digested, Bytes expected, Verdict source,
                          const QString& what, const QString& where);
    /// For a result that needs no cryptography, or has its own.
    Verdict report(const Part& place, CheckKind kind, Verdict verdict, const QString& sentence);

    /// Checks a chain link by link, and against the anchors. `chain` has byte strings, the signer's first. Gives the
    /// signer's key, or the reason why it cannot be read.
    Result<CarriedKey> chainedKey(const std::vector<Part>& chain);
    /// The keys of certificates that come in no order, any of which may be the signer's.
    [[nodiscard]] std::vector<CarriedKey> baggedKeys(const std::vector<Part>& bag) const;

    /// "the token expired on 2015-10-05", or nothing while `now` is within the period. Either end may be invalid.
    [[nodiscard]] QStringList expiry(const QString& what, const QDateTime& from, const QDateTime& until) const;

private:
    struct Ruling {
        Verdict verdict;
        QString sentence;
    };

    [[nodiscard]] std::optional<Ruling> success(const Claim& claim, const QString& subject) const;
    Ruling failure(const Claim& claim, const QString& subject);
    [[nodiscard]] CarriedKey keyOf(const Certificate& certificate, const std::vector<Certificate>& others) const;

    const Keyring& m_keyring;
    QDateTime m_now;
    Progress& m_progress;
    std::function<void(const Check&)> m_consume;
    /// A search for a mistake costs as much as fifty signatures, so only the first failures get one.
    int m_searchesLeft = 100;
};

} // namespace cbor::security
