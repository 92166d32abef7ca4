#include "codec/analysis/arrays/output/delimited_text.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor {
namespace {

class DelimitedWriter {
public:
    DelimitedWriter(const Table& table, const DelimitedStyle& style, Sink& sink, Progress& progress)
        : m_reader(table), m_style(style), m_sink(sink), m_progress(progress)
    {
    }

    Status write(const ArrayView& view)
    {
        m_total = view.count();
        // Turned on its side, a table of records has its titles in the first column.
        const bool titled = !m_style.titles.isEmpty();
        const bool titlesInFront = titled && view.axes.back().source == 0;
        if (titled && !titlesInFront) {
            writeTitles({view.origin, view.axes.back()});
        }
        view.forEachLine([&](const CellLine& line) {
            if (titlesInFront) {
                writeTitle(line.first);
                m_sink.put(m_style.separator);
            }
            m_inLine = 0;
            if (m_reader.table().type()) {
                writeElements(line);
            } else {
                writeItems(line);
            }
            m_sink.put('\n');
            return goOn();
        });
        return m_failure ? Status(*m_failure) : Status();
    }

private:
    bool goOn()
    {
        m_progress.report(m_done, m_total);
        return !m_overLimit && !m_sink.stopped() && !m_progress.cancelled();
    }

    void startField()
    {
        if (m_inLine++ > 0) {
            m_sink.put(m_style.separator);
        }
        ++m_done;
    }

    void writeField(QString text, bool isText)
    {
        if (isText && looksLikeFormula(text)) {
            text.prepend(u'\'');
        }
        // Some spreadsheets also split at semicolons, which could bare a formula.
        const QStringView special = m_style.separator == ',' ? QStringView(u",;\"\t\r\n") : QStringView(u"\"\t\r\n");
        if (std::ranges::any_of(std::as_const(text), [special](QChar each) { return special.contains(each); })) {
            text = u'"' + text.replace(u'"', QLatin1String("\"\"")) + u'"';
        }
        m_sink.writeText(text);
    }

    void writeTitle(std::uint64_t cell)
    {
        writeField(m_style.titles.value(static_cast<qsizetype>(cell % m_reader.table().shape().dimensions.back())),
                   true);
    }

    void writeTitles(const CellLine& line)
    {
        for (std::uint64_t i = 0; i < line.size(); ++i) {
            writeTitle(line.cell(i));
            m_sink.put(i + 1 < line.size() ? m_style.separator : '\n');
        }
    }

    void writeElements(const CellLine& line)
    {
        const ElementType type = *m_reader.table().type();
        m_reader.table().store().forEachBlock(type, line, [&](Bytes block) {
            for (std::size_t at = 0; at < block.size() && !m_progress.cancelled(); at += type.size) {
                startField();
                m_sink.commit(formatElement(m_sink.reserve(maxElementText), type, block.data() + at, m_style.radix));
            }
            return goOn();
        });
    }

    void writeItems(const CellLine& line)
    {
        const Table& table = m_reader.table();
        // Text is a few times the size of its CBOR; only references can make it much more.
        const std::uint64_t limit = limits::expansionBytes + (16 * table.item().source()->buffer().size());
        for (std::uint64_t i = 0; i < line.size() && goOn(); ++i) {
            startField();
            CellText cell = m_reader.text(line.cell(i), limits::expansionBytes, m_style.radix);
            if (!cell.whole && !m_failure) {
                m_failure = Problem(codes::damaged,
                                    Tr::tr("cell %1 is damaged, has a broken reference, or is over the limit of 1 GiB"),
                                    table.indexText(line.cell(i)));
            }
            if (cell.text.isEmpty() && line.size() == 1) {
                // Readers skip a blank line.
                m_sink.write("\"\"");
            }
            writeField(std::move(cell.text), cell.style == CellText::Style::Text);
            if (!table.elements().isPlain() && m_sink.position() > limit) {
                m_overLimit = true;
                m_failure = Problem(codes::overLimit, Tr::tr("references expand the table beyond the limit of 1 GiB"));
            }
        }
    }

    CellReader m_reader;
    const DelimitedStyle& m_style;
    Sink& m_sink;
    Progress& m_progress;
    std::uint64_t m_inLine = 0;
    std::uint64_t m_done = 0;
    std::uint64_t m_total = 0;
    bool m_overLimit = false;
    std::optional<Problem> m_failure;
};

} // namespace

bool looksLikeFormula(QStringView text)
{
    while (text.startsWith(u'\'')) {
        text = text.mid(1);
    }
    const QStringView visible = text.trimmed();
    return text.startsWith(u'\t') || text.startsWith(u'\r') ||
           (!visible.isEmpty() && QStringView(u"=+-@＝＋－＠").contains(visible.front()));
}

QStringList recordTitles(const Table& table, const GuidePtr& guide)
{
    QStringList titles;
    for (std::uint64_t i = 0; table.form() == Table::Form::Records && i < table.shape().dimensions.back(); ++i) {
        titles << table.columnTitle(i, guide);
    }
    return titles;
}

Status writeDelimited(const Table& table, ArrayView view, const DelimitedStyle& style, Sink& sink, Progress& progress)
{
    const bool isOneRecord = table.form() == Table::Form::Records && view.axes.size() == 1 && view.axes[0].source == 1;
    if (view.axes.size() < 2 && !isOneRecord) {
        view.axes.emplace_back();
    }
    Status written = DelimitedWriter(table, style, sink, progress).write(view);
    return written && table.shortfall() ? *table.shortfall() : std::move(written);
}

} // namespace cbor
