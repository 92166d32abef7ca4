#include "codec/syntax/notation/annotated.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/fault_text.h"
#include "codec/core/wire/nesting.h"
#include "codec/syntax/notation/scalars.h"

namespace cbor {
namespace {

constexpr std::size_t commentColumn = 40;
constexpr std::size_t bytesPerLine = 16;
constexpr std::size_t maxAnnotatedIndent = 32;

void writeCounted(Sink& sink, const Head& head, std::string_view type, std::string_view one, std::string_view many)
{
    sink.write(type);
    if (head.isIndefinite()) {
        sink.write(" of indefinite length");
        return;
    }
    sink.write(" of ");
    sink.writeDecimal(head.argument);
    sink.put(' ');
    sink.write(head.argument == 1 ? one : many);
}

// An output form that scripts read, so it is not translated.
void writeHeadMeaning(const Head& head, Sink& sink)
{
    switch (head.major) {
    case MajorType::Unsigned:
    case MajorType::Negative:
        sink.write(head.major == MajorType::Unsigned ? "unsigned integer " : "negative integer ");
        writeScalar(head, sink);
        break;
    case MajorType::ByteString:
        writeCounted(sink, head, "byte string", "byte", "bytes");
        break;
    case MajorType::TextString:
        writeCounted(sink, head, "text string", "byte", "bytes");
        break;
    case MajorType::Array:
        writeCounted(sink, head, "array", "item", "items");
        break;
    case MajorType::Map:
        writeCounted(sink, head, "map", "entry", "entries");
        break;
    case MajorType::Tag:
        sink.write("tag ");
        sink.writeDecimal(head.argument);
        break;
    case MajorType::Simple:
        if (head.isFloat()) {
            sink.write("float");
            sink.writeDecimal(8ULL * argumentSize(head.width));
            sink.put(' ');
        }
        head.isIndefinite() ? sink.write("break") : writeScalar(head, sink);
        break;
    }
}

class AnnotatedWriter {
public:
    AnnotatedWriter(const Source& source, Sink& sink) : m_source(source), m_sink(sink) {}

    void write(ByteRange range)
    {
        const Offset soundEnd = std::min(range.end, m_source.index().soundEnd);
        Offset position = range.begin;
        while (position < soundEnd && !m_sink.stopped()) {
            const Head head = m_source.headAt(position);
            if (head.major == MajorType::Simple && head.isIndefinite()) {
                m_nesting.close();
            } else {
                --m_nesting.innermost().slotsLeft;
            }
            writeHeadLine(head, position);
            position += head.size();
            if (head.isString() && !head.isIndefinite()) {
                const Bytes payload = m_source.buffer().subspan(position, std::min(head.argument, soundEnd - position));
                writePayload(payload, m_nesting.depth() + 1, head.major == MajorType::TextString);
                position += payload.size();
            } else if (head.major >= MajorType::ByteString && head.major <= MajorType::Tag) {
                m_nesting.open({declaredSlots(head)});
            }
            m_nesting.closeFinished();
        }
        if (!m_source.isWellFormed() && (position < range.end || m_nesting.depth() > 0 || endsInFault(range))) {
            m_sink.write("# ");
            m_sink.writeText(faultProblem(m_source).sentence());
            m_sink.put('\n');
            writePayload(slice(m_source.buffer(), {position, range.end}), 0, false);
        }
    }

private:
    struct Level {
        std::uint64_t slotsLeft = endlessSlots;
    };

    [[nodiscard]] bool endsInFault(ByteRange range) const
    {
        const auto& fault = m_source.index().fault;
        return fault && range.contains(fault->range.begin);
    }

    void startLine(std::size_t depth)
    {
        m_lineStart = m_sink.position();
        writeSpaces(2 * std::min(depth, maxAnnotatedIndent));
    }

    void startComment()
    {
        const std::uint64_t column = m_sink.position() - m_lineStart;
        writeSpaces(column < commentColumn ? commentColumn - column : 1);
        m_sink.write("# ");
    }

    void writeSpaces(std::size_t count) { m_sink.commit(std::fill_n(m_sink.reserve(count), count, ' ')); }

    void writeHeadLine(const Head& head, Offset position)
    {
        const Bytes bytes = m_source.buffer().subspan(position, head.size());
        startLine(m_nesting.depth());
        m_sink.writeHex(bytes.first(1));
        if (bytes.size() > 1) {
            m_sink.put(' ');
            m_sink.writeHex(bytes.subspan(1));
        }
        startComment();
        writeHeadMeaning(head, m_sink);
        m_sink.put('\n');
    }

    void writePayload(Bytes payload, std::size_t depth, bool isText)
    {
        while (!payload.empty() && !m_sink.stopped()) {
            Bytes line = payload.first(std::min(payload.size(), bytesPerLine));
            if (isText && line.size() < payload.size()) {
                line = withoutCutCharacter(line);
            }
            startLine(depth);
            m_sink.writeHex(line);
            if (isText) {
                startComment();
                if (isUtf8(line)) {
                    m_sink.put('"');
                    writeEscaped(line, m_sink);
                    m_sink.put('"');
                } else {
                    m_sink.write("not UTF-8");
                }
            }
            m_sink.put('\n');
            payload = payload.subspan(line.size());
        }
    }

    const Source& m_source;
    Sink& m_sink;
    Nesting<Level> m_nesting;
    std::uint64_t m_lineStart = 0;
};

} // namespace

std::string headMeaning(const Head& head)
{
    MemorySink sink;
    writeHeadMeaning(head, sink);
    return std::string(asText(sink.bytes()));
}

void writeAnnotatedHex(const Source& source, ByteRange range, Sink& sink)
{
    AnnotatedWriter(source, sink).write(range);
}

} // namespace cbor
