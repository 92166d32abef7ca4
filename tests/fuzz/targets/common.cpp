#include "tests/fuzz/targets/common.h"

#include "codec/analysis/outline/row_text.h"
#include "codec/core/item/walk.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"

#include <deque>

namespace cbor::fuzz {
namespace {

struct SizeCounter {
    static constexpr std::uint64_t itemCost = 8;
    std::uint64_t room = outputCap / 2;

    Visit enter(const Item& item, const Item* /*parent*/, std::uint64_t /*slot*/)
    {
        room -= std::min(room, itemCost + (item.isString() ? std::min(item.stringSize(), room) : 0));
        return room > 0 ? Visit::Children : Visit::Stop;
    }
    void leave(const Item& /*item*/) {}
};

void readRow(const Row& row, const ReadOptions& options, Verdict& verdict)
{
    for (const QString& text :
         {keyText(row), nameText(row), valueText(row), typeText(row), referenceText(row), row.label().meaning}) {
        verdict.expectPrintable(text);
    }
    if (row.innermost().isContainer()) {
        verdict.expectPrintable(previewText(row, options));
    }
    const ByteRange range = row.range();
    verdict.expect(range.begin <= range.end && range.end <= row.source().buffer().size(), "a row lies in its buffer");
    if (row.guide()) {
        for (const Detail& detail : row.guide()->details()) {
            verdict.expectSentence(detail.name);
        }
        for (const Choice& choice : row.guide()->choices()) {
            verdict.expect(!choice.notation.isEmpty(), "a choice has a value");
        }
    }
}

} // namespace

Dialects Choices::dialects()
{
    Dialects dialects;
    if (oneIn(3)) {
        const QStringList names = dialectNames();
        static_cast<void>(
            dialects.enable(names.at(static_cast<qsizetype>(below(static_cast<std::uint64_t>(names.size()))))));
    }
    return dialects;
}

Route Choices::route(Item item)
{
    constexpr std::uint64_t mostSlots = 1000;
    Route route;
    while (item.slotCount() > 0 && (route.empty() || !oneIn(4))) {
        route.push_back(below(std::min(item.slotCount(), mostSlots)));
        item = item.child(route.back());
    }
    return route;
}

std::pair<QString, Bytes> splitTextAndData(Bytes input)
{
    const std::size_t size = std::min(asText(input).find('\0'), input.size());
    return {toQString(asText(input.first(size))), input.subspan(std::min(size + 1, input.size()))};
}

bool isSmall(const Item& item)
{
    SizeCounter counter;
    return walk(item, counter) == WalkEnd::Finished;
}

void readRows(const Item& top, const GuidePtr& guide, const ReadOptions& options, Verdict& verdict)
{
    constexpr std::size_t mostRows = 40;
    constexpr std::size_t mostSiblings = 12;
    std::deque<Row> rows{Row::top(top, guide, options)};
    for (std::size_t next = 0; next < std::min(rows.size(), mostRows); ++next) {
        const Row& row = rows[next];
        readRow(row, options, verdict);
        if (row.hasKeyRow()) {
            rows.push_back(row.keyRow(options));
        }
        RowCursor cursor(row, 0, options);
        for (std::size_t taken = 0; taken < mostSiblings && rows.size() < mostRows && !cursor.atEnd(); ++taken) {
            rows.push_back(cursor.next());
        }
    }
}

void readFindings(const Findings& findings, const Item& top, const ReadOptions& options, Verdict& verdict)
{
    constexpr std::size_t mostFindings = 6;
    for (const Finding& finding :
         std::span(findings.listed()).first(std::min(findings.listed().size(), mostFindings))) {
        verdict.expectSentence(finding.sentence());
        verdict.expect(finding.range().begin <= finding.range().end &&
                           finding.range().end <= top.site().source()->buffer().size(),
                       "a finding lies in the file", finding.sentence());
        verdict.expectSentence(pathText(trailOfFinding(finding, top, options, {})));
    }
}

} // namespace cbor::fuzz
