#include "model/compare/differences_model.h"

#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/tool_tip.h"

#include <QTimer>

namespace cbor {
namespace {

/// Everything that a job needs to read one side.
auto sideMaker(const Document& document)
{
    return [top = document.top(), options = document.readOptions(), makeGuide = document.guideFactory()] {
        return ComparedSide{{{top, 0}}, makeGuide(top, options), options};
    };
}

} // namespace

DifferencesModel::DifferencesModel(Document& left, Document& right, QObject* parent)
    : QAbstractTableModel(parent), m_left(left), m_right(right)
{
    auto* ticker = new QTimer(this);
    ticker->setInterval(40);
    connect(ticker, &QTimer::timeout, this, &DifferencesModel::collect);
    connect(this, &DifferencesModel::progressed, ticker, [this, ticker] { m_job ? ticker->start() : ticker->stop(); });
    for (const Document* document : {&left, &right}) {
        connect(document, &Document::aboutToChange, this, &DifferencesModel::clear);
        connect(document, &Document::settled, this, &DifferencesModel::restart);
    }
    restart();
}

DifferencesModel::~DifferencesModel() = default;

void DifferencesModel::clear()
{
    m_jobs.cancelReaders();
    m_job.reset();
    beginResetModel();
    m_entries.clear();
    m_rows.clear();
    m_endNote.clear();
    endResetModel();
}

void DifferencesModel::restart()
{
    m_comparing = true;
    if (!m_left.isLoading() && !m_right.isLoading()) {
        m_mailbox = std::make_shared<Mailbox<ListedDifference>>();
        const auto work = [left = sideMaker(m_left), right = sideMaker(m_right),
                           mailbox = m_mailbox](Progress& progress) {
            std::array<std::size_t, 2> counts{};
            return compare(left(), right(), progress, [&](const Difference& difference) {
                if (counts.at(difference.kind == DifferenceKind::Encoding ? 1 : 0)++ < listedDifferences) {
                    mailbox->put({difference.kind, routeOf(rowTrail(difference.left)),
                                  routeOf(rowTrail(difference.right)), difference.path(), difference.text()});
                }
                return counts[0] < listedDifferences;
            });
        };
        m_job = m_jobs.start({}, this, work, [this](const Status& status) {
            m_endNote = status ? QString() : status.error().sentence();
            m_comparing = false;
            m_job.reset();
            collect();
        });
    }
    emit progressed();
}

void DifferencesModel::stop()
{
    m_jobs.cancelReaders();
    m_job.reset();
    m_comparing = false;
    m_endNote = Tr::tr("the comparison was stopped");
    emit progressed();
}

void DifferencesModel::collect()
{
    const std::size_t first = m_entries.size();
    std::ranges::move(m_mailbox->takeAll(), std::back_inserter(m_entries));
    listFrom(first);
}

void DifferencesModel::listFrom(std::size_t first)
{
    std::vector<std::size_t> rows;
    for (std::size_t i = first; i < m_entries.size(); ++i) {
        if (m_entries[i].kind != DifferenceKind::Encoding || m_listsEncodings) {
            rows.push_back(i);
        }
    }
    if (!rows.empty()) {
        beginInsertRows({}, rowCount(), clampToInt(m_rows.size() + rows.size() - 1));
        m_rows.insert(m_rows.end(), rows.begin(), rows.end());
        endInsertRows();
    }
    emit progressed();
}

void DifferencesModel::setListsEncodings(bool lists)
{
    beginResetModel();
    m_listsEncodings = lists;
    m_rows.clear();
    endResetModel();
    listFrom(0);
}

QString DifferencesModel::summary() const
{
    const auto encodings =
        static_cast<std::size_t>(std::ranges::count(m_entries, DifferenceKind::Encoding, &ListedDifference::kind));
    const std::size_t values = m_entries.size() - encodings;
    const auto count = [](std::size_t number) {
        return (number >= listedDifferences ? Tr::tr("at least %1") : QStringLiteral("%1"))
            .arg(counted(number, Tr::tr("difference"), Tr::tr("differences")));
    };
    QString text = Tr::tr("%1 in value, %2 in encoding only").arg(count(values), count(encodings));
    if (m_comparing) {
        text = Tr::tr("Comparing: %1").arg(text);
    } else if (!m_endNote.isEmpty()) {
        text += QStringLiteral("; ") + m_endNote;
    } else if (!m_left.isWhole() || !m_right.isWhole()) {
        text += Tr::tr("; one side has not been read in full");
    } else if (values == 0) {
        text = encodings == 0
                   ? Tr::tr("The two are the same, byte for byte")
                   : Tr::tr("The values are equal, but the bytes are not: %1 in encoding").arg(count(encodings));
    }
    return text;
}

int DifferencesModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(m_rows.size());
}

int DifferencesModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant DifferencesModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole)) {
        return {};
    }
    const ListedDifference& shown = entry(index.row());
    const QString text = QStringList{differenceName(shown.kind), shown.path, shown.text}.at(index.column());
    return role == Qt::ToolTipRole ? plainToolTip(text) : text;
}

QVariant DifferencesModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Kind"), Tr::tr("Path"), Tr::tr("Difference")}.value(section);
}

} // namespace cbor
