#include "codec/analysis/arrays/input/pasted_block.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/analysis/arrays/output/delimited_text.h"
#include "codec/core/base/wording.h"

namespace cbor {
namespace {

/// Takes one field from the front of `text`, up to its separator.
QString takeField(QStringView& text, QChar separator)
{
    const auto endsField = [separator](QChar each) { return each == separator || each == u'\n' || each == u'\r'; };
    if (text.startsWith(u'"')) {
        qsizetype close = text.indexOf(u'"', 1);
        while (close >= 0 && text.mid(close + 1).startsWith(u'"')) {
            close = text.indexOf(u'"', close + 2);
        }
        if (close >= 0 && (close + 1 == text.size() || endsField(text[close + 1]))) {
            QString field = text.mid(1, close - 1).toString().replace(QLatin1String("\"\""), QLatin1String("\""));
            text = text.mid(close + 1);
            return field;
        }
    }
    const QStringView field = text.first(std::ranges::find_if(text, endsField) - text.begin());
    text = text.mid(field.size());
    return field.toString();
}

/// Whether the first row is one of titles. Fails if it is, but they are not those of the columns that it would cover.
Result<bool> startsWithTitles(const CellInput& input, const Table& table, const GuidePtr& guide)
{
    constexpr qsizetype mostCompared = 256;
    if (table.form() != Table::Form::Records || input.plane.columns.source != 1 || input.rows.size() < 2) {
        return false;
    }
    const QStringList fields = input.rows.front().mid(0, mostCompared);
    QStringList titles;
    for (std::uint64_t column = input.target.first.column; titles.size() < fields.size(); ++column) {
        titles << (column < input.plane.columns.size ? table.columnTitle(column, guide) : QString());
    }
    // Integer keys cannot be told from values.
    const auto isTitle = [&titles](const QString& field) {
        return std::ranges::any_of(field, [](QChar each) { return each.isLetter(); }) &&
               titles.contains(field.trimmed(), Qt::CaseInsensitive);
    };
    const auto named = std::ranges::count_if(fields, isTitle);
    const auto [field, title] = std::ranges::mismatch(fields, titles, [](const QString& pasted, const QString& own) {
        return pasted.trimmed().compare(own, Qt::CaseInsensitive) == 0;
    });
    if (field == fields.end() || named < 2) {
        return field == fields.end() && named > 0;
    }
    if (title->isEmpty()) {
        return Problem(codes::wrongBlock, Tr::tr("the pasted column \"%1\" lies beyond the table"), entryText(*field));
    }
    return Problem(codes::wrongBlock, Tr::tr("the pasted column \"%1\" would go into the column \"%2\""),
                   entryText(*field), entryText(*title));
}

} // namespace

std::vector<QStringList> splitDelimited(QStringView text, QChar separator)
{
    std::vector<QStringList> rows;
    const bool hasColumns = text.contains(separator);
    std::size_t upToLastValue = 0;
    text = text.mid(text.startsWith(QChar::ByteOrderMark) ? 1 : 0);
    while (!text.isEmpty()) {
        const bool isQuoted = text.startsWith(u'"');
        QStringList& row = rows.emplace_back();
        for (bool more = true; more;) {
            const QString field = takeField(text, separator);
            row << (field.startsWith(u'\'') && looksLikeFormula(field) ? field.mid(1) : field);
            more = text.startsWith(separator);
            text = text.mid(std::min<qsizetype>(text.startsWith(u"\r\n") ? 2 : 1, text.size()));
        }
        if (isQuoted || row.size() > 1 || !row.front().trimmed().isEmpty()) {
            upToLastValue = rows.size();
        } else if (hasColumns) {
            rows.pop_back();
        }
    }
    rows.resize(upToLastValue);
    return rows;
}

Result<CellInput> readPastedBlock(QStringView text, CellInput input, const Table& table, const GuidePtr& guide)
{
    // Splitting far more than one edit can take would stall the window.
    const auto tryWith = [&](QChar separator) -> Result<bool> {
        if (static_cast<std::uint64_t>(text.count(separator) + text.count(u'\n')) > 2 * mostCellsAtOnce) {
            return tooManyCellsFailure();
        }
        input.rows = splitDelimited(text, separator);
        return startsWithTitles(input, table, guide);
    };
    const QStringView firstLine = text.left(text.indexOf(u'\n'));
    const QChar other = firstLine.contains(u';') ? u';' : u',';
    const bool mayBeCsv = table.form() == Table::Form::Records && !text.contains(u'\t') && firstLine.contains(other);
    Result<bool> titled = mayBeCsv ? tryWith(other) : false;
    if (titled && !*titled) {
        titled = tryWith(u'\t');
    }
    if (!titled) {
        return titled.error();
    }
    if (*titled) {
        input.rows.erase(input.rows.begin());
    }
    return input;
}

} // namespace cbor
