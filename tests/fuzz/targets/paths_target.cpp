#include "codec/analysis/arrays/geometry/view.h"
#include "codec/analysis/find/search.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "tests/fuzz/targets/common.h"

namespace cbor::fuzz {
namespace {

/// In a valid document, the path of a trail leads to an item that has the same path.
void followOwnPath(const Trail& trail, const ReadOptions& options, const GuidePtr& guide, Verdict& verdict)
{
    const QString path = pathText(trail);
    verdict.expectSentence(path);
    // Duplicate keys make a path ambiguous, and within a byte string nothing need have checked for them.
    const Item& top = trail.front().item;
    if (std::ranges::any_of(std::span(trail).first(trail.size() - 1),
                            [](const Step& step) { return step.item.isString(); }) ||
        checkSource(top.site().source(), options).findings.count(Severity::Error) > 0) {
        return;
    }
    const Result<Trail> again = resolvePath(top, path, options, guide);
    verdict.expect(again && (path.startsWith(u'@') || pathText(*again) == path), "a path leads back to its item",
                   path + ", " + (again ? pathText(*again) : again.error().sentence()));
}

void searchFor(const QString& text, const Item& top, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    const Result<Query> query = Query::parse(text, {.ignoreCase = choices.oneIn(2), .keysOnly = choices.oneIn(4)});
    if (!query) {
        verdict.expectSentence(query.error().sentence());
        return;
    }
    static_cast<void>(search({{top, 0}}, {}, *query, options, Progress::unwatched(), [&](const Trail& trail) {
        return verdict.expect(query->matches(trail.back().item, Progress::unwatched()), "what is found matches");
    }));
}

void sliceBy(const QString& text, Verdict& verdict)
{
    const ArrayView whole{0, {{4, 30, 0}, {5, 6, 1}, {6, 1, 2}}};
    const Result<ArrayView> part = whole.sliced(text);
    if (!part) {
        verdict.expectSentence(part.error().sentence());
        return;
    }
    if (verdict.expect(part->count() <= whole.count(), "a slice is no larger than its array")) {
        for (std::uint64_t number = 0; number < part->count(); ++number) {
            verdict.expect(part->cell(number) < whole.count(), "a slice lies in its array");
        }
    }
}

} // namespace

void fuzzPaths(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const auto [text, data] = splitTextAndData(input);
    const ReadOptions options{.expand = !choices.oneIn(4), .dialects = choices.dialects()};
    const Item top = openTop(Source::own(toVector(data)), options);
    if (!isSmall(top)) {
        return;
    }
    const GuidePtr guide = meaningGuide(top, options);
    if (const Result<Trail> trail = resolvePath(top, text, options, guide)) {
        const Trail same = follow(top, routeOf(*trail), options);
        verdict.expect(same.size() == trail->size() && same.back().item.offset() == trail->back().item.offset(),
                       "the route of a path leads to the same item");
        followOwnPath(*trail, options, guide, verdict);
    } else {
        verdict.expectSentence(trail.error().sentence());
    }
    followOwnPath(choices.oneIn(2) ? follow(top, choices.route(top), options)
                                   : trailAt(top, choices.below(data.size() + 1), options, guide),
                  options, guide, verdict);
    searchFor(text, top, options, choices, verdict);
    sliceBy(text, verdict);
}

} // namespace cbor::fuzz
