#include "model/find/match_actions.h"

#include "codec/analysis/find/replacement.h"
#include "codec/core/base/wording.h"
#include "codec/tasks/matches/change_matches.h"
#include "codec/tasks/matches/match_writer.h"
#include "model/document/document.h"
#include "model/find/matches_model.h"

namespace cbor {
namespace {

/// The trail to the value in the row of a match, which may be a key, or lie within tags.
Trail valueTrailOf(const Trail& match)
{
    Trail row = rowTrail(match);
    if (const Item* const map = enclosingMap(row); map != nullptr && row.back().slot % 2 == 0) {
        row.back() = {map->child(row.back().slot + 1), row.back().slot + 1};
    }
    return row;
}

/// Hands over the route of a match, or nothing to leave that match out.
using RoutePicker = std::function<std::optional<Route>(const Trail&, const Progress&)>;
using RoutesPlanner = std::function<Result<MatchesEdit>(std::vector<Route>, Progress&)>;

Result<ChangedMatches> changeMatches(Document& document, const MatchesModel& matches, EditStep step,
                                     const RoutePicker& pick, const RoutesPlanner& plan)
{
    const auto work = [&, pass = matches.pass(), bytes = document.bytes()](Progress& progress) -> Result<MatchesEdit> {
        std::vector<Route> routes;
        const Status found = pass(progress, [&](const Trail& trail, Bytes /*pattern*/) {
            if (std::optional<Route> route = pick(trail, progress)) {
                routes.push_back(std::move(*route));
            }
            return true;
        });
        if (!found || progress.cancelled()) {
            return found ? Problem::cancelled() : found.error();
        }
        Result<MatchesEdit> planned = plan(std::move(routes), progress);
        if (planned) {
            planned->edit = trimmed(bytes, std::move(planned->edit));
        }
        return planned;
    };
    const auto planned = document.jobs().await(step.name, work).value_or(Problem::cancelled());
    if (!planned) {
        return planned.error();
    }
    if (const Status applied = planned->edit.empty() ? Status() : document.apply(planned->edit, std::move(step));
        !applied) {
        return applied.error();
    }
    return ChangedMatches{planned->count, planned->tagWarning};
}

/// The document as it will stay until the edit.
Result<MatchedDocument> settledForEdit(Document& document)
{
    if (const Status editable = document.checkEditable(); !editable) {
        return editable.error();
    }
    document.jobs().waitForTransfers();
    return MatchedDocument{document.top(), document.readOptions(), document.interpretations()};
}

Result<MatchesEdit> withoutWarnings(Result<BulkEdit> planned)
{
    return planned ? Result<MatchesEdit>(MatchesEdit{std::move(*planned)}) : planned.error();
}

} // namespace

Result<ChangedMatches> replaceMatches(Document& document, const MatchesModel& matches, const QString& text,
                                      const Route& selected)
{
    const Result<MatchedDocument> matched = settledForEdit(document);
    if (!matched) {
        return matched.error();
    }
    const Query* const search = matches.listedSearch();
    if (search == nullptr) {
        return changeMatches(
            document, matches, {Tr::tr("Set All"), selected, selected},
            [](const Trail& trail, const Progress& /*progress*/) { return routeOf(trail); },
            [&](std::vector<Route> routes, Progress& progress) {
                return planSetMatches(*matched, std::move(routes), text, EditScope::ThisPlace, progress);
            });
    }
    const Replacement replacement(*search, text, matched->options.dialects);
    const PlannerSource plannerFor = [&](const Trail& trail) { return replacement.plannerFor(trail.back().item); };
    return changeMatches(
        document, matches, {Tr::tr("Replace All"), selected, selected},
        [&](const Trail& trail, const Progress& progress) {
            return replacement.appliesTo(trail.back().item, progress) ? std::optional(routeOf(trail)) : std::nullopt;
        },
        [&](std::vector<Route> routes, Progress& progress) {
            return withoutWarnings(planForEach(matched->top, std::move(routes), matched->options, EditScope::ThisPlace,
                                               plannerFor, progress));
        });
}

Result<ChangedMatches> removeMatches(Document& document, const MatchesModel& matches, const Route& selected)
{
    const Result<MatchedDocument> matched = settledForEdit(document);
    if (!matched) {
        return matched.error();
    }
    return changeMatches(
        document, matches, {Tr::tr("Remove All"), selected, selected},
        [](const Trail& trail, const Progress& /*progress*/) { return routeOf(valueTrailOf(trail)); },
        [&](std::vector<Route> routes, Progress& progress) {
            return withoutWarnings(planRemovalOfEach(matched->top, std::move(routes), matched->options, progress));
        });
}

Result<ByteVector> copyMatches(Document& document, const MatchesModel& matches, bool asArray)
{
    document.jobs().waitForTransfers();
    const auto work = [pass = matches.pass(), isSearch = !matches.isOfJsonPath(),
                       asArray](Progress& progress) -> Result<ByteVector> {
        MemorySink sink;
        MatchWriter writer(progress);
        Status written;
        std::uint64_t count = 0;
        std::optional<Route> lastRow;
        const Status found = pass(progress, [&](const Trail& trail, Bytes /*pattern*/) {
            const Trail row = valueTrailOf(trail);
            // A search may find both the key and the value of a row.
            if (!isSearch || std::exchange(lastRow, routeOf(row)) != routeOf(row)) {
                written = writer.write(row.back().item, sink);
                ++count;
            }
            return static_cast<bool>(written);
        });
        if (!found || !written || progress.cancelled()) {
            return progress.cancelled() ? Problem::cancelled() : (found ? written : found).error();
        }
        ByteVector bytes = sink.takeBytes();
        const ByteVector head = asArray ? encodeHead(shortestHead(MajorType::Array, count)) : ByteVector();
        bytes.insert(bytes.begin(), head.begin(), head.end());
        return bytes;
    };
    return document.jobs().await(Tr::tr("Copying the matches"), work).value_or(Problem::cancelled());
}

} // namespace cbor
