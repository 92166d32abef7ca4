#include "model/find/matches_model.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/analysis/find/search.h"
#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"
#include "model/document/tool_tip.h"

#include <QRegularExpression>
#include <QTimer>

#include <numeric>

namespace cbor {
namespace {

/// "exp: 1444064944  2015-10-05T17:09:04Z"
QString matchText(const Trail& trail, const GuidePtr& topGuide)
{
    constexpr std::uint64_t shownBytes = 200;
    const GuidePtr guide = guideAlong(trail, topGuide);
    const Label label = guide ? guide->label() : Label();
    const QString name = label.name.isEmpty() ? QString() : label.name + QStringLiteral(": ");
    QStringList parts{name + notationText(trail.back().item, shownBytes), label.meaning, label.type};
    parts.removeAll(QString());
    return parts.join(QStringLiteral("  "));
}

/// The digits of "5427c1", "0x5427" or "54 27 c1"; empty for any other text.
QString bareHexDigits(const QString& text)
{
    static const QRegularExpression form(QStringLiteral("\\A *(?:0x)?((?:[0-9a-f]{2} *)+)\\z"),
                                         QRegularExpression::CaseInsensitiveOption);
    return form.match(text).captured(1).remove(u' ').toLower();
}

MatchesModel::Match matchAt(const Trail& trail, Bytes pattern, const Progress& progress)
{
    const Trail row = rowTrail(trail);
    const Item site = trail.back().item.site();
    MatchesModel::Match match{
        routeOf(trail),  site.offset(), {}, row.size() - 1, enclosingMap(row) != nullptr && row.back().slot % 2 == 0,
        !pattern.empty()};
    if (!site.source()->sharesBufferWith(*trail.front().item.site().source()) || site.kind() > Kind::Float) {
        return match;
    }
    const bool hasChildren = site.isContainer() || (site.kind() == Kind::Tag && !trail.back().item.isString());
    match.bytes = hasChildren ? ByteRange{site.offset(), site.offset() + site.head().size()} : site.range();
    if (!pattern.empty()) {
        const Bytes rest = site.source()->buffer().subspan(site.offset());
        const Bytes searched =
            rest.first(std::min<std::uint64_t>(rest.size(), match.bytes.size() + pattern.size() - 1));
        if (const auto start = findBytes(searched, pattern, false, progress)) {
            match.bytes = {site.offset() + *start, site.offset() + *start + pattern.size()};
        }
    }
    return match;
}

} // namespace

MatchesModel::MatchesModel(Document& document, QObject* parent) : QAbstractTableModel(parent), m_document(document)
{
    auto* ticker = new QTimer(this);
    ticker->setInterval(40);
    connect(ticker, &QTimer::timeout, this, &MatchesModel::collect);
    connect(this, &MatchesModel::progressed, ticker, [this, ticker] { m_job ? ticker->start() : ticker->stop(); });
    connect(&document, &Document::aboutToChange, this, &MatchesModel::clear);
    connect(&document, &Document::settled, this, &MatchesModel::restart);
}

Status MatchesModel::search(const QString& text, QueryOptions options)
{
    auto query = Query::parse(text, options);
    if (!query) {
        stop();
        return query.error();
    }
    m_text = text;
    m_query = std::move(*query);
    m_jsonPath.reset();
    const auto bytes = Query::parse(QStringLiteral("h'%1'").arg(bareHexDigits(text)), options);
    m_byteQuery = bytes ? std::optional(*bytes) : std::nullopt;
    clear();
    restart();
    return {};
}

void MatchesModel::runQuery(const QString& text, jsonpath::ParsedQuery query)
{
    m_text = text;
    m_jsonPath = std::move(query);
    m_query.reset();
    m_byteQuery.reset();
    clear();
    restart();
}

void MatchesModel::cancel()
{
    if (m_job) {
        m_job->cancel();
        collect();
    } else if (isSearching()) {
        stop();
    }
}

const Query* MatchesModel::listedSearch() const
{
    const std::optional<Query>& search = hasFoundBareHex() ? m_byteQuery : m_query;
    return search ? &*search : nullptr;
}

MatchesModel::Pass MatchesModel::pass() const
{
    return [top = m_document.top(), options = m_document.readOptions(), makeGuide = m_document.guideFactory(),
            query = m_query, byteQuery = m_byteQuery, jsonPath = m_jsonPath](Progress& progress, const Found& found) {
        if (jsonPath) {
            return jsonpath::evaluate(jsonPath->path, {{top}}, makeGuide(top, options), options, progress,
                                      [&found](const Cursor& match) { return found(match.trail(), {}); });
        }
        bool hasFound = false;
        const auto run = [&](const Query& each) {
            return cbor::search({{top, 0}}, makeGuide(top, options), each, options, progress, [&](const Trail& trail) {
                hasFound = true;
                return found(trail, each.bytePattern());
            });
        };
        const Status status = run(*query);
        return status && !hasFound && byteQuery && !progress.cancelled() ? run(*byteQuery) : status;
    };
}

void MatchesModel::stop()
{
    m_query.reset();
    m_jsonPath.reset();
    clear();
    restart();
}

void MatchesModel::clear()
{
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
    beginResetModel();
    m_matches.clear();
    m_rowsByRoute.clear();
    m_endNote.clear();
    endResetModel();
}

void MatchesModel::restart()
{
    m_waitsForLoad = m_document.isLoading();
    if (hasQuery() && !m_waitsForLoad) {
        m_mailbox = std::make_shared<Mailbox<Match>>();
        const auto work = [findAll = pass(), mailbox = m_mailbox](Progress& progress) {
            return findAll(progress, [&](const Trail& trail, Bytes pattern) {
                return mailbox->put(matchAt(trail, pattern, progress)) < listedMatches;
            });
        };
        m_job = m_document.jobs().start(Tr::tr("Searching"), this, work, [this](const Status& status) {
            if (!status) {
                m_endNote = status.error().isCancelled() ? Tr::tr("the search was stopped") : status.error().sentence();
            }
            m_job.reset();
            collect();
        });
    }
    emit progressed();
}

void MatchesModel::collect()
{
    if (m_job && m_job->isCancelled()) {
        m_job.reset();
        m_endNote = Tr::tr("the search was stopped");
    }
    if (std::vector<Match> arrived = m_mailbox->takeAll(); !arrived.empty()) {
        beginInsertRows({}, rowCount(), clampToInt(m_matches.size() + arrived.size() - 1));
        std::ranges::move(arrived, std::back_inserter(m_matches));
        const auto known = std::ssize(m_rowsByRoute);
        m_rowsByRoute.resize(m_matches.size());
        const auto added = m_rowsByRoute.begin() + known;
        std::iota(added, m_rowsByRoute.end(), static_cast<int>(known));
        const auto isBefore = [this](int one, int other) { return routeOf(one) < routeOf(other); };
        if (!std::is_sorted(known > 0 ? added - 1 : added, m_rowsByRoute.end(), isBefore)) {
            std::stable_sort(added, m_rowsByRoute.end(), isBefore);
            std::ranges::inplace_merge(m_rowsByRoute, added, isBefore);
        }
        endInsertRows();
    }
    emit progressed();
}

QString MatchesModel::summary() const
{
    const QString count = m_matches.empty() && !isSearching()
                              ? Tr::tr("No matches")
                              : counted(m_matches.size(), Tr::tr("match"), Tr::tr("matches"));
    if (isSearching()) {
        return m_waitsForLoad ? Tr::tr("The search starts when the file has been read.")
                              : Tr::tr("%1 so far").arg(count);
    }
    if (m_matches.size() >= listedMatches) {
        return Tr::tr("The first %1; the command line lists all").arg(count);
    }
    if (m_endNote.isEmpty() && m_jsonPath && !m_jsonPath->warnings.empty()) {
        return count + QStringLiteral("; ") + m_jsonPath->warnings.front().sentence();
    }
    if (m_endNote.isEmpty() && hasFoundBareHex()) {
        return Tr::tr("%1 for the bytes h'%2'").arg(count, shownText());
    }
    if (m_endNote.isEmpty() && m_query && m_query->skipsLabelsOf(m_document.top())) {
        return Tr::tr(
                   "%1 in the data. Names and meanings are searched in a file over %2 only with Edit > Find > Names in "
                   "Large Files.")
            .arg(count, roundedSize(Query::labelledBytes));
    }
    return m_endNote.isEmpty() ? count : count + QStringLiteral("; ") + m_endNote;
}

bool MatchesModel::hasFoundBareHex() const
{
    return m_byteQuery && !m_matches.empty() && m_matches.front().isOfBytePattern;
}

QString MatchesModel::shownText() const
{
    static const QRegularExpression quoted(QStringLiteral("\\A(?:h?'(.*)'|\"(.*)\")\\z"));
    if (m_jsonPath) {
        return {};
    }
    if (hasFoundBareHex()) {
        return bareHexDigits(m_text);
    }
    const QRegularExpressionMatch inner = quoted.match(m_text);
    return inner.hasMatch() ? inner.captured(inner.lastCapturedIndex()) : m_text;
}

bool MatchesModel::hasMatchInRow(Route route) const
{
    // A match in a row's own tags and embeddings comes before those in its children.
    const auto firstInRow = [&]() -> const Match* {
        const int row = firstFrom(route);
        const Match* const first = row < rowCount() ? &matchIn(row) : nullptr;
        const bool isInRow = first != nullptr && first->rowDepth == route.size() &&
                             std::equal(route.begin(), route.end(), first->route.begin());
        return isInRow ? first : nullptr;
    };
    if (firstInRow() != nullptr) {
        return true;
    }
    if (route.empty() || route.back() % 2 == 0) {
        return false;
    }
    --route.back();
    const Match* const before = firstInRow();
    return before != nullptr && before->isKey;
}

std::vector<ByteRange> MatchesModel::matchedBytesIn(ByteRange range) const
{
    std::vector<ByteRange> found;
    for (const Match& each : m_matches) {
        if (each.bytes.begin < range.end && each.bytes.end > range.begin) {
            found.push_back(each.bytes);
        }
    }
    // Many references may lead to the same bytes.
    const auto ends = [](ByteRange each) { return std::pair(each.begin, each.end); };
    std::ranges::sort(found, {}, ends);
    found.erase(std::ranges::unique(found).begin(), found.end());
    return found;
}

int MatchesModel::firstFrom(const Route& route) const
{
    const auto first = std::ranges::partition_point(m_rowsByRoute, [&](int row) { return routeOf(row) < route; });
    return first != m_rowsByRoute.end() ? *first : rowCount();
}

int MatchesModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(m_matches.size());
}

int MatchesModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant MatchesModel::data(const QModelIndex& index, int role) const
{
    if (role == Qt::TextAlignmentRole && index.column() == OffsetColumn) {
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    }
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole)) {
        return {};
    }
    QString text = hexOffset(matchIn(index.row()).offset);
    if (index.column() != OffsetColumn) {
        const Trail trail = follow(m_document.top(), routeOf(index.row()), m_document.readOptions());
        text = index.column() == PathColumn ? pathText(trail) : matchText(trail, m_document.guide());
    }
    return role == Qt::ToolTipRole ? plainToolTip(text) : text;
}

QVariant MatchesModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Offset"), Tr::tr("Path"), Tr::tr("Match")}.value(section);
}

} // namespace cbor
