#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/codes.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/matches/change_matches.h"
#include "codec/tasks/matches/match_writer.h"

namespace cbor::cli {
namespace {

/// The query in the second operand, and the input in the first.
struct QueryRun {
    jsonpath::Path query;
    Operand operand;

    static Outcome<QueryRun> open(const Options& options)
    {
        const QString& text = options.operands.at(1);
        auto parsed = jsonpath::parseQuery(text, options.dialects);
        // A slip is told before a large file is read, unless it may be a constant that a schema has.
        if (!parsed && options.schemas.isEmpty()) {
            return fail(Exit::Trouble, parsed.error().problem().sentence());
        }
        auto operand = Operand::open(options.operands.first(), options);
        if (!operand) {
            return operand.error();
        }
        parsed = jsonpath::parseQuery(text, operand->readOptions().dialects);
        if (!parsed) {
            return fail(Exit::Trouble, parsed.error().problem().sentence());
        }
        for (const Problem& warning : parsed->warnings) {
            say(Tr::tr("warning: %1").arg(warning.sentence()));
        }
        return QueryRun{std::move(parsed->path), std::move(*operand)};
    }

    /// Ends with the first failure of `take`, or when the sink stops.
    Status forEachMatch(Progress& progress, const Sink* sink, const std::function<Status(Cursor&)>& take) const
    {
        Status taken;
        const Status status = jsonpath::evaluate(query, operand.trail(), operand.itemGuide(), operand.readOptions(),
                                                 progress, [&](Cursor& match) {
                                                     taken = take(match);
                                                     return taken && (sink == nullptr || !sink->stopped());
                                                 });
        return taken ? status : taken;
    }
};

/// Writes the matches of a query in the way that the options ask for.
class MatchOutput {
public:
    MatchOutput(const Options& options, const ReadOptions& read, Sink& sink, Progress& progress)
        : m_options(options),
          m_form(options.to.value_or(OutputForm::Notation)),
          m_style{{.pretty = options.pretty, .comments = options.comments, .embedded = options.embedded, .read = read},
                  {},
                  true},
          m_sink(sink),
          m_progress(progress),
          m_writer(progress)
    {
    }

    Status add(Cursor& match)
    {
        ++m_count;
        if (m_options.paths) {
            m_sink.writeText(pathText(match.trail()) + u'\n');
        }
        if (m_options.paths || m_options.count) {
            return {};
        }
        if (m_form == OutputForm::Notation) {
            return addNotation(match);
        }
        Sink& sink = m_form == OutputForm::Cbor ? m_sink : m_gathered;
        const std::size_t steps = match.trail().size();
        const bool entersString = m_options.embedded && match.item().untagged().isString();
        const Item outer = match.item();
        if (entersString) {
            match.skipTags();
        }
        Status status = m_writer.write(entersString && match.unwrap() ? match.item() : outer, sink);
        while (match.trail().size() > steps) {
            match.leave();
        }
        return status;
    }

    /// Writes what needs all matches. `ended` tells whether these are all.
    Status finish(const Status& ended)
    {
        if (m_options.count && ended) {
            m_sink.writeDecimal(m_count);
            m_sink.put('\n');
        }
        if (m_options.paths || m_options.count || m_form == OutputForm::Notation || m_form == OutputForm::Cbor ||
            (m_count == 0 && m_form != OutputForm::Json) || (!ended && m_gathered.position() == 0)) {
            return ended;
        }
        const Item matches = Item::sequence(Source::own(m_gathered.takeBytes()));
        m_style.notation.guide = isExact(m_form) ? nullptr : meaningGuide(matches, m_style.notation.read);
        const OutputReport report = writeOutput(matches, m_form, m_style, m_sink, m_progress);
        for (const QString& loss : report.losses) {
            say(Tr::tr("warning: in the sequence of matches, %1").arg(loss));
        }
        return ended ? report.status : ended;
    }

    [[nodiscard]] std::uint64_t count() const { return m_count; }

private:
    Status addNotation(Cursor& match)
    {
        const Item& item = match.item();
        if (Status admitted = m_writer.admit(item); !admitted) {
            return admitted;
        }
        m_style.notation.guide = m_options.comments || m_options.embedded ? match.guide() : nullptr;
        const Status written = writeNotation(item, m_sink, m_style.notation);
        m_sink.put('\n');
        // Damage shows as a comment, and is told as a finding.
        return item.isComplete() ? written : Status();
    }

    const Options& m_options;
    OutputForm m_form;
    OutputStyle m_style;
    Sink& m_sink;
    Progress& m_progress;
    MatchWriter m_writer;
    /// The matches as CBOR, for the forms that are not written match by match.
    MemorySink m_gathered;
    std::uint64_t m_count = 0;
};

} // namespace

Exit runQuery(const Options& options)
{
    if (int{options.paths} + int{options.count} + int{options.to.has_value()} > 1) {
        return fail(Exit::Trouble, Tr::tr("--paths, --count and --to exclude one another"));
    }
    const auto run = QueryRun::open(options);
    if (!run) {
        return run.error();
    }
    std::uint64_t count = 0;
    const Exit status = deliver(options, options.to && isBinary(*options.to), [&](Sink& sink) {
        ShownProgress progress = ShownProgress::ofOutput(options);
        MatchOutput output(options, run->operand.readOptions(), sink, *progress);
        const Status ended =
            run->forEachMatch(*progress, &sink, [&output](Cursor& match) { return output.add(match); });
        count = output.count();
        return output.finish(ended);
    });
    run->operand.sayFault();
    return std::max(status, count == 0 ? Exit::Data : Exit::Fine);
}

Exit runSetMatches(const Options& options)
{
    const auto run = QueryRun::open(options);
    if (!run) {
        return run.error();
    }
    const Operand& operand = run->operand;
    const auto plan = [&]() -> Result<MatchesEdit> {
        ShownProgress progress(Tr::tr("editing"));
        std::vector<Route> routes;
        const Status found = run->forEachMatch(*progress, nullptr, [&routes](const Cursor& match) {
            routes.push_back(routeOf(match.trail()));
            return Status();
        });
        if (!found) {
            return found.error();
        }
        return planSetMatches({operand.top(), operand.readOptions(), {}}, std::move(routes), options.operands.at(2),
                              options.shared ? EditScope::SharedEntry : EditScope::ThisPlace, *progress);
    };
    const Result<MatchesEdit> planned = plan();
    if (!planned) {
        return fail(planned.error().code() == codes::badSyntax ? Exit::Trouble : Exit::Data,
                    planned.error().sentence());
    }
    if (planned->count == 0) {
        operand.sayFault();
        return fail(Exit::Data, Tr::tr("the query has no matches, so nothing is written"));
    }
    for (const std::optional<QString>& warning : {planned->tagWarning, planned->sealWarning}) {
        if (warning) {
            say(Tr::tr("warning: %1").arg(*warning));
        }
    }
    return writeEdited(operand, planned->edit, options);
}

} // namespace cbor::cli
