#include "model/signatures/document_verdicts.h"

#include "codec/core/base/wording.h"
#include "model/document/document_check.h"
#include "model/document/mailbox.h"
#include "model/signatures/secured_document.h"

namespace cbor {
namespace {

/// The search for signatures visits every container, which after each edit of a larger file would be a burden.
constexpr std::uint64_t mostBytesVerifiedUnasked = std::uint64_t{64} << 20U;
/// These two are for each verdict, so that no number of good checks crowds out a failed one.
constexpr std::uint64_t mostListedChecks = 200'000;
constexpr std::uint64_t mostListedSlots = 4'000'000;
constexpr int collectingMilliseconds = 250;

} // namespace

/// Carries checks from the job to the GUI thread.
struct DocumentVerdicts::Harvest {
    Mailbox<ListedCheck> mailbox;
    std::array<std::atomic<std::uint64_t>, allVerdicts.size()> counts{};
    /// Only for the job.
    std::array<std::uint64_t, allVerdicts.size()> routeSlots{};

    void add(const security::Check& check)
    {
        const auto verdict = static_cast<std::size_t>(check.verdict);
        routeSlots.at(verdict) += check.place.trail().size();
        if (++counts.at(verdict) <= mostListedChecks && routeSlots.at(verdict) <= mostListedSlots) {
            mailbox.put({routeOf(check.place.trail()), check.verdict, check.sentence, check.claim != nullptr});
        }
    }

    [[nodiscard]] bool has(security::Verdict verdict) const { return counts.at(static_cast<std::size_t>(verdict)) > 0; }

    /// Returns whether all is sound.
    Result<bool> gather(const security::SecuredItem& item, Progress& progress)
    {
        using enum security::Verdict;
        if (const Status searched = security::verify(item, QDateTime::currentDateTimeUtc(), progress,
                                                     [this](const security::Check& check) { add(check); });
            !searched) {
            return searched.error();
        }
        if (has(Failed) || has(Unchecked) || !(has(Intact) || has(Verified))) {
            return false;
        }
        const auto encrypted = security::encryptedMessages(item, 1, progress);
        return encrypted && encrypted->empty() && item.trail.front().item.isComplete();
    }
};

QString VerdictMark::text() const
{
    const QString name = security::verdictName(check->verdict);
    return isInside ? Tr::tr("%1 inside").arg(name) : name;
}

DocumentVerdicts::DocumentVerdicts(Document& document, const DocumentCheck& check)
    : QObject(&document), m_document(document), m_check(check)
{
    m_collector.setInterval(collectingMilliseconds);
    connect(&m_collector, &QTimer::timeout, this, [this] {
        // The status line can cancel the job too, and a cancelled job delivers nothing.
        if (m_job->isCancelled()) {
            stop();
        } else {
            collect();
            emit changed();
        }
    });
    connect(&document, &Document::itemsExpired, this, &DocumentVerdicts::clear);
    connect(&document, &Document::settled, this, [this] {
        m_isDue = true;
        startIfDue();
        emit changed();
    });
    connect(&check, &DocumentCheck::changed, this, &DocumentVerdicts::startIfDue);
}

DocumentVerdicts& DocumentVerdicts::of(const Document& document)
{
    return *document.findChild<DocumentVerdicts*>(QString(), Qt::FindDirectChildrenOnly);
}

void DocumentVerdicts::setInputs(GivenInputs inputs)
{
    m_inputs = std::move(inputs);
    emit inputsChanged();
    verify();
}

void DocumentVerdicts::verify()
{
    m_wasAsked = true;
    clear();
    m_isDue = true;
    if (!m_document.isLoading()) {
        start();
    }
    emit changed();
}

void DocumentVerdicts::stop()
{
    if (m_state == State::Running) {
        m_job->cancel();
        end(Problem::cancelled());
    }
}

void DocumentVerdicts::clear()
{
    m_collector.stop();
    if (m_job) {
        m_job->cancel();
    }
    emit aboutToClear();
    m_state = State::Waiting;
    m_isDue = false;
    m_isAllSound = false;
    m_checks = {};
    m_counts = {};
    m_harvest.reset();
}

/// The check goes first: its findings matter more, and the two would compete for memory and the processor.
void DocumentVerdicts::startIfDue()
{
    if (!m_isDue || !m_check.isFinished()) {
        return;
    }
    if (m_wasAsked || m_document.bytes().size() <= mostBytesVerifiedUnasked) {
        start();
    } else {
        m_isDue = false;
        m_state = State::Unasked;
    }
    emit changed();
}

void DocumentVerdicts::start()
{
    m_isDue = false;
    m_harvest = std::make_shared<Harvest>();
    const auto work = [harvest = m_harvest, document = SecuredDocument(m_document, m_inputs)](Progress& progress) {
        return harvest->gather(document.item(), progress);
    };
    m_job = m_document.jobs().start(Tr::tr("Checking signatures"), this, work,
                                    [this](const Result<bool>& isAllSound) { end(isAllSound); });
    m_state = State::Running;
    m_collector.start();
}

void DocumentVerdicts::collect()
{
    m_checks.add(m_harvest->mailbox.takeAll());
    std::ranges::copy(m_harvest->counts, m_counts.begin());
}

void DocumentVerdicts::end(const Result<bool>& isAllSound)
{
    m_collector.stop();
    m_state = isAllSound ? State::Finished : State::Stopped;
    m_whyStopped = isAllSound ? Problem::cancelled() : isAllSound.error();
    m_isAllSound = isAllSound && *isAllSound;
    collect();
    emit changed();
}

std::uint64_t DocumentVerdicts::count(security::Verdict verdict) const
{
    return m_counts.at(static_cast<std::size_t>(verdict));
}

std::uint64_t DocumentVerdicts::unlistedCount() const
{
    std::uint64_t unlisted = 0;
    for (const security::Verdict verdict : allVerdicts) {
        unlisted += count(verdict) - m_checks.with(verdict).size();
    }
    return unlisted;
}

std::optional<security::Verdict> DocumentVerdicts::worst() const
{
    const auto* const found =
        std::ranges::find_if(allVerdicts, [this](security::Verdict verdict) { return count(verdict) > 0; });
    return found == allVerdicts.end() ? std::nullopt : std::optional(*found);
}

QString DocumentVerdicts::tally() const
{
    QStringList parts;
    for (const security::Verdict verdict : allVerdicts) {
        if (count(verdict) > 0) {
            parts.append(groupedNumber(count(verdict)) + u' ' + security::verdictName(verdict));
        }
    }
    return parts.join(QStringLiteral(", "));
}

VerdictMark DocumentVerdicts::markOf(const std::optional<RouteRange>& own,
                                     const std::optional<RouteRange>& hidden) const
{
    const auto worstIn = [this](const std::optional<RouteRange>& range) {
        const auto found = range ? m_checks.worstIn(*range, 1) : std::vector<const ListedCheck*>();
        return found.empty() ? nullptr : found.front();
    };
    const ListedCheck* const ofRow = worstIn(own);
    const ListedCheck* const inside = worstIn(hidden);
    if (inside == nullptr || (ofRow != nullptr && ofRow->verdict <= inside->verdict)) {
        return {ofRow, false};
    }
    // While checks are missing, a worse one may be among them.
    const bool isWorst =
        inside->verdict == security::Verdict::Failed || (m_state == State::Finished && unlistedCount() == 0);
    return isWorst ? VerdictMark{inside, true} : VerdictMark();
}

} // namespace cbor
