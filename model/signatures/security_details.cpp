#include "model/signatures/security_details.h"

#include "codec/core/base/wording.h"
#include "codec/security/all_hashes.h"
#include "codec/security/fingerprint.h"
#include "model/document/document.h"
#include "model/document/selection.h"
#include "model/signatures/document_verdicts.h"

#include <QTimeZone>

namespace cbor {
namespace {

constexpr std::size_t instantHashBytes = std::size_t{64} << 10U;

/// The time in a claim, if the guide calls that claim so. Another map may have the same key.
QDateTime timeOfClaim(const security::Part& claim, const QString& name, const GuidePtr& topGuide)
{
    constexpr double lastSecondOf9999 = 253'402'300'799;
    const std::optional<double> seconds = claim.untagged().item().toDouble();
    const bool isTime = seconds && *seconds >= 0 && *seconds <= lastSecondOf9999;
    const GuidePtr guide = isTime ? guideAlong(claim.trail(), topGuide) : nullptr;
    return guide && guide->label().name == name
               ? QDateTime::fromSecsSinceEpoch(static_cast<qint64>(*seconds), QTimeZone::utc()).toUTC()
               : QDateTime();
}

/// The claims that an item would have if it were a token, its payload, or the map in that payload.
security::Part claimsOf(const security::Part& item)
{
    constexpr std::uint64_t largestPayload = std::uint64_t{64} << 10U;
    constexpr std::uint64_t mostClaims = 200;
    security::Part claims = item.untagged();
    claims = security::startsLikeMessage(claims.item()) ? claims.at(2) : claims;
    if (claims.item().isString() && claims.item().stringSize() <= largestPayload) {
        claims = claims.opened();
    }
    return claims.count() <= mostClaims ? claims : security::Part();
}

/// About the innermost token around the last item of a trail; nothing while that token is valid.
std::vector<Detail> expiryLines(Trail trail, const Document& document)
{
    // RFC 8392 section 4
    constexpr int expirationKey = 4;
    constexpr int notBeforeKey = 5;
    constexpr int levelsSearched = 12;
    const QDateTime now = QDateTime::currentDateTimeUtc();
    for (int level = 0; level < levelsSearched && !trail.empty(); ++level, trail.pop_back()) {
        const security::Part claims = claimsOf({trail, document.readOptions()});
        const QDateTime until = timeOfClaim(claims[expirationKey], QStringLiteral("exp"), document.guide());
        const QDateTime from = timeOfClaim(claims[notBeforeKey], QStringLiteral("nbf"), document.guide());
        if (until.isValid() && until <= now) {
            return {{Tr::tr("Expired"), Tr::tr("this token expired at %1").arg(until.toString(Qt::ISODate))}};
        }
        if (from.isValid() && from > now) {
            return {{Tr::tr("Not yet valid"), Tr::tr("this token is valid from %1").arg(from.toString(Qt::ISODate))}};
        }
        if (until.isValid() || from.isValid()) {
            break;
        }
    }
    return {};
}

} // namespace

SecurityDetails::SecurityDetails(Document& document, const Selection& selection, QObject* parent)
    : QObject(parent), m_document(document), m_selection(selection)
{
    connect(&document, &Document::itemsExpired, this, &SecurityDetails::forgetHashes);
    connect(&selection, &Selection::changed, this, [this] {
        if (m_hashed && m_hashed != m_selection.route()) {
            forgetHashes();
        }
    });
    connect(&DocumentVerdicts::of(document), &DocumentVerdicts::changed, this, &SecurityDetails::changed);
}

void SecurityDetails::addTo(std::vector<DetailSection>& sections)
{
    if (sections.empty()) {
        return;
    }
    std::vector<DetailSection> urgent{{Tr::tr("Token"), expiryLines(m_selection.trail(), m_document)},
                                      {Tr::tr("Signatures and digests"), verdictLines()}};
    std::erase_if(urgent, [](const DetailSection& section) { return section.lines.empty(); });
    sections.insert(sections.begin() + 1, urgent.begin(), urgent.end());
    if (!m_document.isLoading()) {
        sections.push_back({Tr::tr("Hashes of the item as stored"), hashLines()});
    }
}

std::vector<Detail> SecurityDetails::verdictLines() const
{
    constexpr std::size_t mostLines = 3;
    const auto checks =
        DocumentVerdicts::of(m_document).checks().worstIn(RouteRange::within(m_selection.route()), mostLines + 1);
    std::vector<Detail> lines;
    lines.reserve(checks.size());
    for (const ListedCheck* const check : checks) {
        const VerdictMark mark{check, !m_selection.standsFor(check->route)};
        lines.push_back(lines.size() < mostLines ? Detail{mark.text(), check->sentence}
                                                 : Detail{{}, Tr::tr("the Signatures pane lists the others")});
    }
    return lines;
}

std::vector<Detail> SecurityDetails::hashLines()
{
    if (const Route route = m_selection.route(); m_hashed != route) {
        forgetHashes();
        m_hashed = route;
        const Trail& trail = m_selection.trail();
        const SourcePtr& source = m_document.source();
        const Bytes bytes = route.empty() ? slice(source->buffer(), source->range()) : security::writtenBytes(trail);
        if (bytes.size() <= instantHashBytes) {
            m_hashes = *security::allFingerprints(bytes, Progress::unwatched());
        } else {
            // The trail keeps the bytes alive.
            const auto work = [bytes, owner = trail](Progress& progress) {
                return security::allFingerprints(bytes, progress);
            };
            m_job = m_document.jobs().start(
                Tr::tr("Hashing"), this, work, [this](const Result<std::vector<Detail>>& hashes) {
                    m_hashes = hashes ? *hashes : std::vector<Detail>{{{}, hashes.error().sentence()}};
                    emit changed();
                });
        }
    }
    if (m_hashes.empty()) {
        return {{{}, Tr::tr("not computed yet")}};
    }
    return m_hashes;
}

void SecurityDetails::forgetHashes()
{
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
    m_hashed.reset();
    m_hashes.clear();
}

} // namespace cbor
