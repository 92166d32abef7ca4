#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "tests/fuzz/targets/common.h"

namespace cbor::fuzz {
namespace {

/// The routes of the first matches; nothing if the query ran out of its budget.
std::optional<std::vector<Route>> firstMatches(const jsonpath::Path& query, const Item& top, const ReadOptions& options,
                                               Verdict& verdict)
{
    constexpr std::size_t mostMatches = 200;
    std::vector<Route> routes;
    const Status status = jsonpath::evaluate(
        query, {{top}}, meaningGuide(top, options), options, Progress::unwatched(), [&](const Cursor& match) {
            routes.push_back(routeOf(match.trail()));
            const Trail again = follow(top, routes.back(), options);
            verdict.expect(again.size() == match.trail().size() && again.back().item.offset() == match.item().offset(),
                           "the route of a match leads to the same item");
            return routes.size() < mostMatches;
        });
    if (!status) {
        verdict.expectSentence(status.error().sentence());
        return std::nullopt;
    }
    return routes;
}

} // namespace

void fuzzJsonPath(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const auto [text, data] = splitTextAndData(input);
    ReadOptions options{.expand = !choices.oneIn(4), .dialects = choices.dialects()};
    const auto parsed = jsonpath::parseQuery(text, options.dialects);
    if (!parsed) {
        const jsonpath::SyntaxError& error = parsed.error();
        verdict.expectSentence(error.problem().sentence());
        verdict.expect(error.start >= 0 && error.start + error.length <= text.size(), "an error lies in the query");
        return;
    }
    for (const Problem& warning : parsed->warnings) {
        verdict.expectSentence(warning.sentence());
    }
    verdict.expect(jsonpath::candidatesAfter(text + u'.', options.dialects).has_value() ||
                       text.count(u'.') + text.count(u'[') >= qsizetype{jsonpath::mostSegments},
                   "a name can follow any query");
    const Item top = openTop(Source::own(toVector(data)), options);
    if (!isSmall(top)) {
        return;
    }
    const auto fast = firstMatches(parsed->path, top, options, verdict);
    options.pace = Pace::General;
    const auto general = firstMatches(parsed->path, top, options, verdict);
    verdict.expect(!fast || !general || *fast == *general, "the sieve changes no result");
}

} // namespace cbor::fuzz
