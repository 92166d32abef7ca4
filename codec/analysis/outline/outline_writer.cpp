#include "codec/analysis/outline/outline_writer.h"

#include "codec/analysis/outline/row_text.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/navigation/cursor.h"
#include "codec/navigation/frames.h"

namespace cbor {
namespace {

constexpr std::size_t maxOutlineIndent = 64;

class OutlineWriter {
public:
    OutlineWriter(const Row& top, const ReadOptions& options, std::uint64_t maxDepth, Sink& sink)
        : m_options(options),
          m_maxDepth(maxDepth),
          m_sink(sink),
          m_source(top.source()),
          m_frames(top.range() == m_source.range() || !top.item().isComplete() ? Frames::of(m_source) : nullptr),
          m_offsetDigits(std::max(4, static_cast<int>(QString::number(shownRange().end, 16).size()))),
          m_sizeDigits(static_cast<int>(QString::number(shownRange().size()).size()))
    {
    }

    Status write(const Row& top, Progress& progress)
    {
        WorkBudget budget;
        budget.allowFor(m_source);
        const ByteRange range = top.range();
        const bool isOnlyItem = m_frames != nullptr && m_frames->count() == 1 && !top.item().isSequenceOfParts();
        const bool listsParts = top.item().isSequenceOfParts() && m_maxDepth > 0;
        if (isOnlyItem) {
            writeHeaders(0, 0);
        }
        visit(top, 0);
        while (!m_pending.empty() && !m_sink.stopped()) {
            Pending& pending = m_pending.back();
            if (!pending.keyRow && pending.children.atEnd()) {
                m_pending.pop_back();
                continue;
            }
            const Row row = pending.keyRow ? *std::exchange(pending.keyRow, std::nullopt) : pending.children.next();
            if (pending.resolves && budget.isSpent()) {
                return Problem(
                    codes::overLimit,
                    Tr::tr("stopped, since references have added %1 rows beyond the file's own; narrow it with "
                           "--at or --depth"),
                    groupedNumber(limits::referencedRows));
            }
            if (pending.resolves) {
                budget.spend();
            }
            if (m_pending.size() > limits::nesting + 1) {
                return tooDeepFailure();
            }
            if (range.contains(row.item().offset())) {
                progress.report(row.item().offset() - range.begin, range.size());
            }
            if (listsParts && m_pending.size() == 1) {
                writeHeaders(row.position(), 1);
            }
            visit(row, m_pending.size());
        }
        if (const auto& fault = m_source.index().fault;
            fault && !top.item().isComplete() && fault->range.end < m_source.range().end) {
            const ByteRange rest{fault->range.end, m_source.range().end};
            writeLine(rest, true, 0, Tr::tr("(undecoded): %1").arg(byteCount(rest.size())));
        }
        if (isOnlyItem || listsParts) {
            writeHeaders(m_frames->count(), listsParts ? 1 : 0);
        }
        return {};
    }

private:
    struct Pending {
        std::optional<Row> keyRow;
        RowCursor children;
        bool resolves;
    };

    [[nodiscard]] ByteRange shownRange() const
    {
        return m_frames != nullptr ? ByteRange{0, m_source.buffer().size()} : m_source.range();
    }

    void writeHeaders(std::uint64_t beforeItem, std::size_t depth)
    {
        for (const FrameHeader& header : m_frames->headersBefore(beforeItem)) {
            writeLine(header.range, true, depth, QStringLiteral("(%1): %2").arg(header.name, header.value));
        }
    }

    void visit(const Row& row, std::size_t depth)
    {
        const bool opens = depth < m_maxDepth && (row.childCount() > 0 || row.hasKeyRow());
        const bool previews = !opens && row.innermost().isContainer();
        const QString name = nameText(row);
        QString text = keyText(row) + (name.isEmpty() ? name : u' ' + name) + QStringLiteral(": ") +
                       (previews ? previewText(row, m_options) : valueText(row));
        if (const QString meaning = meaningText(row); !meaning.isEmpty()) {
            text += QStringLiteral(" = ") + meaning;
        }
        text += QStringLiteral("  (") + typeText(row) + u')';
        if (const QString reference = referenceText(row); !reference.isEmpty()) {
            text += QStringLiteral("  <") + reference + u'>';
        }
        if (isFaulty(row)) {
            text += QStringLiteral("  !");
        }
        writeLine(row.range(), row.source().sharesBufferWith(m_source), depth, text);
        if (opens) {
            m_pending.push_back({row.hasKeyRow() ? std::optional(row.keyRow(m_options)) : std::nullopt,
                                 RowCursor(row, 0, m_options), !row.innermost().isPlain()});
        }
    }

    void writeLine(ByteRange range, bool inFile, std::size_t depth, const QString& text)
    {
        const QString offset =
            inFile ? hexOffset(range.begin, m_offsetDigits) : QStringLiteral("-").leftJustified(m_offsetDigits + 2);
        const QString indent(static_cast<qsizetype>(2 + (2 * std::min(depth, maxOutlineIndent))), u' ');
        m_sink.writeText(offset + u' ' + QString::number(range.size()).rightJustified(m_sizeDigits + 1) + indent +
                         text + u'\n');
    }

    const ReadOptions& m_options;
    std::uint64_t m_maxDepth;
    Sink& m_sink;
    const Source& m_source;
    /// Set if the top is that of a framed input, or one of its items.
    const Frames* m_frames;
    int m_offsetDigits;
    int m_sizeDigits;
    std::vector<Pending> m_pending;
};

} // namespace

Status writeOutline(const Row& top, const ReadOptions& options, std::uint64_t maxDepth, Sink& sink, Progress& progress)
{
    return OutlineWriter(top, options, maxDepth, sink).write(top, progress);
}

} // namespace cbor
