#include "tests/codec/meaning/tags/meaning_support.h"

#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "tests/support/notation.h"

namespace cbor::test {

ReadOptions optionsFor(const QString& dialect)
{
    ReadOptions options;
    if (!dialect.isEmpty() && !options.dialects.enable(dialect)) {
        qFatal("no such dialect");
    }
    return options;
}

Explained::Explained(const QString& notation, const QString& dialect, Interpretations interpretations)
    : Explained(fromNotation(notation, optionsFor(dialect).dialects), dialect, std::move(interpretations))
{
}

Explained::Explained(ByteVector bytes, const QString& dialect, Interpretations interpretations)
    : m_options(optionsFor(dialect)),
      m_interpretations(std::move(interpretations)),
      m_top(openTop(Source::own(std::move(bytes)), m_options)),
      m_guide(meaningGuide(m_top, m_options, m_interpretations))
{
}

Trail Explained::trail(const QString& path) const
{
    const auto trail = resolvePath(m_top, path, m_options, m_guide);
    if (!trail) {
        qFatal("%s", qPrintable(trail.error().sentence()));
    }
    return *trail;
}

Row Explained::row(const QString& path) const
{
    const Trail steps = trail(path);
    return Row::at(steps, guideAlong(steps, m_guide), m_options);
}

QString Explained::label(const QString& path) const
{
    const Label label = row(path).label();
    return label.name + " | " + label.type + " | " + label.meaning;
}

QStringList Explained::details(const QString& path) const
{
    const Row shown = row(path);
    QStringList lines;
    GuidePtr guide = shown.guide();
    for (std::size_t i = 0; guide; ++i) {
        for (const Detail& detail : guide->details()) {
            lines.append(detail.name + ": " + detail.value);
        }
        guide = i + 1 < shown.layers().size() ? guide->child(0, shown.layers()[i + 1], nullptr) : nullptr;
    }
    return lines;
}

QString Explained::findings() const
{
    const CheckReport report = checkSource(m_top.source(), m_options, m_interpretations);
    QStringList lines;
    for (const Finding& finding : report.findings.listed()) {
        if (finding.severity != Severity::Note) {
            lines.append(severityName(finding.severity) + ": " + finding.sentence());
        }
    }
    return lines.join(u'\n');
}

std::vector<Row> Explained::rows() const
{
    std::vector<Row> rows{row()};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].childCount() > 0) {
            for (RowCursor cursor(rows[i], 0, m_options); !cursor.atEnd();) {
                rows.push_back(cursor.next());
            }
        }
    }
    return rows;
}

} // namespace cbor::test
