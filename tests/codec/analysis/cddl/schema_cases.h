#pragma once

#include "codec/analysis/cddl/validate.h"
#include "codec/syntax/path/path.h"
#include "tests/support/fixtures.h"

#include <QDir>

namespace cbor::test {

/// One part of a file in cases/. `== name` starts it, `@json` or `@cddl-11` may follow, and then the schema.
/// `+> item` matches and `-> item` does not; the `?> finding` lines after one, if any, are all that it yields.
struct SchemaCase {
    struct Instance {
        QString notation;
        bool matches;
        QStringList findings;
    };

    QString name;
    QString schema;
    Dialects dialects;
    bool json = false;
    std::vector<Instance> instances;
};

inline QString readText(const QString& path)
{
    return toQString(asText(readFile(path)));
}

inline std::vector<SchemaCase> readSchemaCases()
{
    std::vector<SchemaCase> cases;
    for (const QFileInfo& file : QDir(sourcePath("tests/codec/analysis/cddl/cases")).entryInfoList({"*.cases"})) {
        for (const QString& line : readText(file.filePath()).split(u'\n')) {
            if (line.startsWith(u"== ")) {
                cases.push_back({file.baseName() + ": " + line.sliced(3)});
            } else if (line.startsWith(u'#') || cases.empty()) {
                continue;
            } else if (line.startsWith(u'@')) {
                (line == u"@json" ? cases.back().json : cases.back().dialects.cddl11) = true;
            } else if (line.startsWith(u"+> ") || line.startsWith(u"-> ")) {
                cases.back().instances.push_back({line.sliced(3), line.startsWith(u'+')});
            } else if (line.startsWith(u"?> ")) {
                cases.back().instances.back().findings << line.sliced(3);
            } else {
                cases.back().schema += line + u'\n';
            }
        }
    }
    return cases;
}

/// Aborts the test program if it does not load.
inline cddl::SchemaPtr loadSchema(const QString& text, const Dialects& dialects = {})
{
    const auto schema = cddl::Schema::load({{"test.cddl", text}}, dialects);
    if (!schema) {
        qFatal("%s", qPrintable(schema.error().front().text()));
    }
    return *schema;
}

/// "error: MESSAGE (PATH)" for each finding.
inline QStringList findingLines(const cddl::Schema& schema, const Item& item, const cddl::MatchOptions& options = {},
                                const QString& rule = {})
{
    Findings findings;
    if (const Status status = cddl::validate(schema, rule, item, options, findings); !status) {
        return {status.error().sentence()};
    }
    QStringList lines;
    for (const Finding& finding : findings.listed()) {
        const Trail trail = finding.route ? follow(item, *finding.route, options.read)
                                          : trailAt(item, finding.range().begin, options.read);
        lines << QStringLiteral("%1: %2 (%3)").arg(severityName(finding.severity), finding.sentence(), pathText(trail));
    }
    return lines;
}

inline QStringList errorLines(const cddl::Schema& schema, const Item& item, const cddl::MatchOptions& options = {},
                              const QString& rule = {})
{
    QStringList lines = findingLines(schema, item, options, rule);
    lines.removeIf([](const QString& line) { return line.startsWith(u"note: ") || line.startsWith(u"warning: "); });
    return lines;
}

} // namespace cbor::test
