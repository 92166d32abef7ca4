#include "codec/analysis/arrays/table/column_filter.h"

#include "codec/analysis/arrays/table/cell_time.h"
#include "codec/analysis/arrays/table/table.h"
#include "codec/analysis/jsonpath/literals.h"
#include "codec/core/spelling/calendar.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path_syntax.h"
#include "codec/syntax/path/query_steps.h"

#include <QRegularExpression>

namespace cbor {
namespace {

QString quotedForQuery(const QString& text)
{
    return notationText(textKey(text));
}

bool isQueryLiteral(const QString& text)
{
    const std::string utf8 = text.toStdString();
    const auto literal = jsonpath::readLiteral(utf8, 0, {});
    return literal && literal->end == utf8.size();
}

/// The first value of a column that is not null; a Malformed item if none comes soon.
Item typicalValue(const Table& table, const ColumnPath& column)
{
    constexpr std::uint64_t mostRows = 200;
    const ColumnFinder finder(column);
    for (Children rows = table.elements().children(); !rows.atEnd() && rows.slot() < mostRows; rows.advance()) {
        if (Trail trail{{rows.current()}}; finder.follow(trail) && !trail.back().item.isSimple(simpleNull)) {
            return trail.back().item;
        }
    }
    return {};
}

class ConditionWriter {
public:
    ConditionWriter(const ColumnPath& column, const Item& typical)
        : m_subject(u'@'),
          m_holdsDays(typical.kind() == Kind::Tag && isDayTag(typical.argument())),
          m_holdsText(typical.untagged().kind() == Kind::TextString && (m_holdsDays || !timeOf(typical)))
    {
        for (std::size_t step = 0; step < column.keys.size(); ++step) {
            m_subject += queryStepTo(column.key(step));
        }
        // An extended time has its seconds under key 1.
        m_compared = timeOf(typical) && typical.content().kind() == Kind::Map ? m_subject + "[1]" : m_subject;
    }

    [[nodiscard]] QString write(const QString& entry) const
    {
        static const QRegularExpression comparison(QStringLiteral("\\A(==?|!=|<=?|>=?) *(.+)\\z"));
        static const QRegularExpression range(QStringLiteral("\\A(-?[0-9]\\S*?) *\\.\\. *(-?[0-9]\\S*)\\z"));
        static const QRegularExpression special(QStringLiteral("([\\\\.?*+{}()|\\[\\]^])"));
        if (entry == u"*" || entry == u"!*") {
            return entry.chopped(1) + m_subject;
        }
        if (entry.size() > 2 && entry.startsWith(u'/') && entry.endsWith(u'/')) {
            return searchFor(entry.mid(1).chopped(1));
        }
        if (const QRegularExpressionMatch parts = comparison.match(entry); parts.hasMatch()) {
            return compare(parts.captured(1) == u"=" ? QStringLiteral("==") : parts.captured(1), parts.captured(2));
        }
        if (const QRegularExpressionMatch ends = range.match(entry); ends.hasMatch()) {
            return compare(">=", ends.captured(1)) + " && " + compare("<=", ends.captured(2));
        }
        if (!isText(entry) || isQuoted(entry)) {
            return compare("==", entry);
        }
        return searchFor(QString(entry).replace(special, "\\\\1").replace(u'$', "[$]"));
    }

private:
    static bool isQuoted(const QString& value)
    {
        return (value.startsWith(u'"') || value.startsWith(u'\'')) && isQueryLiteral(value);
    }

    [[nodiscard]] bool isText(const QString& value) const
    {
        if (m_holdsText) {
            return value != u"null";
        }
        return !isQueryLiteral(value) && !parseDate(value.toStdString()) && !parseDateTime(value.toStdString());
    }

    [[nodiscard]] QString searchFor(const QString& pattern) const
    {
        return QStringLiteral("search(%1, %2)").arg(m_subject, quotedForQuery(pattern));
    }

    [[nodiscard]] QString relation(const QString& operation, const QString& literal) const
    {
        return m_compared + u' ' + operation + u' ' + literal;
    }

    [[nodiscard]] QString compare(const QString& operation, const QString& value) const
    {
        if (isText(value)) {
            return relation(operation, isQuoted(value) ? value : quotedForQuery(value));
        }
        if (const Result<std::int64_t> day = parseDate(value.toStdString())) {
            return m_holdsDays ? relation(operation, QString::number(*day)) : compareWithDay(operation, *day);
        }
        return relation(operation, parseDateTime(value.toStdString()) ? "dt'" + value.toUpper() + u'\'' : value);
    }

    /// A day stands for all of its times, in UTC.
    [[nodiscard]] QString compareWithDay(const QString& operation, std::int64_t day) const
    {
        const auto startOf = [](std::int64_t each) {
            return QStringLiteral("dt'%1T00:00:00Z'").arg(toQString(dateText(each).value_or(std::string())));
        };
        if (operation == u"<" || operation == u">=") {
            return relation(operation, startOf(day));
        }
        if (operation == u"<=" || operation == u">") {
            return relation(operation == u">" ? ">=" : "<", startOf(day + 1));
        }
        const QString within = relation(">=", startOf(day)) + " && " + relation("<", startOf(day + 1));
        return operation == u"==" ? within : "!(" + within + u')';
    }

    QString m_subject;
    QString m_compared;
    bool m_holdsDays;
    bool m_holdsText;
};

} // namespace

ColumnFilter ColumnFilter::of(const Table& table, const ColumnPath& column, const QString& entry)
{
    return {column, entry, ConditionWriter(column, typicalValue(table, column)).write(entry.trimmed())};
}

bool ColumnFilter::isPossibleFor(const ColumnPath& column)
{
    for (std::size_t step = 0; step < column.keys.size(); ++step) {
        if (!column.key(step).isComplete()) {
            return false;
        }
    }
    return column.repeat == 0;
}

QString conditionOf(const std::vector<ColumnFilter>& filters)
{
    QStringList conditions;
    for (const ColumnFilter& filter : filters) {
        conditions.append(filter.condition);
    }
    return conditions.join(QStringLiteral(" && "));
}

} // namespace cbor
