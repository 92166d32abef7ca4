#include "model/find/matches_model.h"

#include "codec/analysis/find/search.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"
#include "model/document/tool_tip.h"

#include <QTimer>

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

void MatchesModel::setQuery(std::optional<Query> query)
{
    m_query = std::move(query);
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
    m_endNote.clear();
    endResetModel();
}

void MatchesModel::restart()
{
    m_waitsForLoad = m_document.isLoading();
    if (m_query && !m_waitsForLoad) {
        m_mailbox = std::make_shared<Mailbox<Match>>();
        const auto work = [top = m_document.top(), options = m_document.readOptions(),
                           makeGuide = m_document.guideFactory(), query = *m_query,
                           mailbox = m_mailbox](Progress& progress) {
            return search(
                {{top, 0}}, makeGuide(top, options), query, options, progress, [&mailbox](const Trail& trail) {
                    return mailbox->put({cbor::routeOf(trail), trail.back().item.site().offset()}) < listedMatches;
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
    if (m_endNote.isEmpty() && m_query && m_query->skipsLabelsOf(m_document.top())) {
        return Tr::tr(
                   "%1 in the data. Names and meanings are searched in a file over %2 only with Edit > Find > Names in "
                   "Large Files.")
            .arg(count, roundedSize(Query::labelledBytes));
    }
    return m_endNote.isEmpty() ? count : count + QStringLiteral("; ") + m_endNote;
}

int MatchesModel::firstFrom(const Route& route) const
{
    return static_cast<int>(std::ranges::lower_bound(m_matches, route, {}, &Match::route) - m_matches.begin());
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
    const Match& match = m_matches.at(static_cast<std::size_t>(index.row()));
    QString text = hexOffset(match.offset);
    if (index.column() != OffsetColumn) {
        const Trail trail = follow(m_document.top(), match.route, m_document.readOptions());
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
