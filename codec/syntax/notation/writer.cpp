#include "codec/syntax/notation/writer.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/factoring.h"
#include "codec/core/wire/fault_text.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/notation/scalars.h"
#include "codec/syntax/notation/stored_writer.h"

namespace cbor {
namespace {

/// Deeper levels are indented no further, or the output would grow with the square of the depth.
constexpr std::size_t maxIndentLevels = 64;

/// Whether an array is short and flat enough to stay on one line of indented notation.
bool fitsOnOneLine(const Item& array)
{
    constexpr std::uint64_t maxWidth = 48;
    std::uint64_t width = 0;
    for (const Item& element : array.children()) {
        if (element.isContainer() || element.kind() == Kind::Tag ||
            (element.isString() && element.head().isIndefinite())) {
            return false;
        }
        const std::uint64_t length = element.isString() ? std::min(element.argument(), maxWidth) : 0;
        width += 1 + (2 * element.head().size()) + (element.kind() == Kind::ByteString ? 2 * length : length);
        if (width > maxWidth) {
            return false;
        }
    }
    return true;
}

class NotationWriter {
public:
    NotationWriter(Sink& sink, const NotationStyle& style)
        : m_sink(sink), m_style(style), m_guided(style.guide && (style.comments || style.embedded))
    {
    }

    Status write(const Item& root)
    {
        begin(root, m_guided ? m_style.guide : nullptr, 0);
        while (!m_levels.empty() && !m_sink.stopped()) {
            if (m_levels.back().children.atEnd()) {
                close();
            } else {
                writeNextChild();
            }
        }
        // Whatever a cap cut off reaches to the end.
        for (const Level& level : m_levels) {
            endSpan(level.span);
            endSpan(level.outerSpan);
        }
        return m_status;
    }

private:
    /// An open array, map, tag, sequence or embedded byte string.
    struct Level {
        Item item;
        Children children;
        /// For embedded CBOR: the guide of its top, which is one item or a sequence.
        GuidePtr guide;
        bool brokenIntoLines = false;
        std::size_t span = 0;
        /// For an embedded sequence, `span` is that of the sequence and this that of the string; else they are equal.
        std::size_t outerSpan = 0;
        /// The guide is that of the only child.
        bool guideIsChilds = false;
        /// The guide of a map entry's value is made with its key, since its name goes in front.
        GuidePtr valueGuide;
        QString meaning;
        Factoring factoring;
    };

    void writeNextChild()
    {
        Level& level = m_levels.back();
        const std::uint64_t slot = level.children.slot();
        const bool isMap = level.item.kind() == Kind::Map;
        const bool isValue = isMap && slot % 2 == 1;
        if (isValue) {
            m_sink.write(": ");
        } else if (level.brokenIntoLines) {
            breakLine(slot, level.item.kind() == Kind::Sequence);
        } else if (slot > 0) {
            m_sink.write(", ");
        }

        GuidePtr guide;
        if (level.guide) {
            guide = guideOfChild(level, isMap, isValue);
        }
        if (!begin(level.children.current(), guide, slot)) {
            level.children.advance();
        }
    }

    /// Writes the name of the child's place, too.
    GuidePtr guideOfChild(Level& level, bool isMap, bool isValue)
    {
        if (level.guideIsChilds || isValue) {
            return isValue ? std::move(level.valueGuide) : level.guide;
        }
        const std::uint64_t slot = level.children.slot();
        const Item& child = level.children.current();
        GuidePtr guide = level.guide->child(slot, child, nullptr);
        if (isMap) {
            level.valueGuide = level.guide->child(slot + 1, level.item.child(slot + 1), &child);
        }
        const GuidePtr& named = isMap ? level.valueGuide : guide;
        if (m_style.comments && named && level.item.kind() != Kind::Tag) {
            if (const QString name = named->label().name; !name.isEmpty()) {
                writeComment(name);
                m_sink.put(' ');
            }
        }
        return guide;
    }

    /// Writes an item or opens it; true if it did the latter. Opening invalidates references into m_levels.
    bool begin(const Item& item, const GuidePtr& guide, std::uint64_t slot)
    {
        const std::size_t span = beginSpan(m_levels.empty() ? 0 : m_levels.back().span, slot);
        const QString meaning = guide && m_style.comments ? guide->label().meaning : QString();
        if (m_style.read.dialects.oid06 && writeDraftLiteral(item, slot)) {
            endSpan(span);
            writeMeaning(meaning);
            return false;
        }
        if (item.kind() == Kind::ByteString && guide && m_style.embedded && openByteString(item, guide, span)) {
            return true;
        }
        if (item.isString()) {
            if (!writeShortened(item)) {
                writeString(item, m_sink);
            }
            if (!item.isComplete()) {
                noteDamage(item);
            }
        } else if (item.isContainer() || item.kind() == Kind::Tag) {
            if (open(item, guide, span)) {
                m_levels.back().meaning = m_levels.back().item.kind() == Kind::Tag ? meaning : QString();
                m_levels.back().factoring = m_factoring;
                return true;
            }
        } else if (item.kind() == Kind::Malformed) {
            noteDamage(item);
        } else if (item.kind() == Kind::Unresolved) {
            writeUnresolved(item);
        } else {
            writeScalar(item.head(), m_sink);
            writeIndicator(item.head(), m_sink);
        }
        endSpan(span);
        writeMeaning(meaning);
        return false;
    }

    bool writeShortened(const Item& string)
    {
        constexpr std::uint64_t longestWhole = 128;
        constexpr std::uint64_t shownBytes = 16;
        constexpr std::uint64_t shownText = 32;
        const auto isTag = [](const Level& level) { return level.item.kind() == Kind::Tag; };
        if (m_style.shortened == nullptr || !string.isComplete() || std::ranges::all_of(m_levels, isTag)) {
            return false;
        }
        // Adding up chunks could take long, so their heads are counted with them.
        const bool inChunks = string.head().isIndefinite();
        const std::uint64_t size = inChunks ? string.range().size() : string.stringSize();
        if (size <= longestWhole) {
            return false;
        }
        const Offset start = m_sink.position();
        writeStringStart(string, string.kind() == Kind::ByteString ? shownBytes : shownText, m_sink);
        m_sink.write(stringEllipsis);
        const QString wording = inChunks ? Tr::tr("chunks of %1 at %2") : Tr::tr("%1 at %2");
        writeComment(wording.arg(byteCount(size), hexOffset(string.offset())));
        m_style.shortened->push_back({{start, m_sink.position()}, string});
        return true;
    }

    bool writeDraftLiteral(const Item& item, std::uint64_t slot)
    {
        const Level* const outer = m_levels.empty() ? nullptr : &m_levels.back();
        m_factoring = outer != nullptr ? outer->factoring.child(outer->item, slot, m_style.read.dialects) : Factoring();
        const auto literal = m_factoring.draftLiteral(item);
        m_sink.write(literal.value_or(""));
        return literal.has_value();
    }

    bool open(const Item& item, const GuidePtr& guide, std::size_t span)
    {
        if (m_levels.size() > limits::nesting) {
            fail(tooDeepFailure());
            return false;
        }
        bool broken = m_style.pretty && item.kind() != Kind::Tag;
        if (item.kind() == Kind::Tag) {
            if (const auto literal = tagLiteral(item)) {
                m_sink.write(*literal);
                return false;
            }
            m_sink.writeDecimal(item.argument());
            writeIndicator(item.head(), m_sink);
            m_sink.put('(');
        } else if (item.kind() != Kind::Sequence) {
            m_sink.put(item.kind() == Kind::Map ? '{' : '[');
            broken = broken && (item.kind() == Kind::Map ? !item.children().atEnd()
                                                         : isNamedInside(item, guide) || !fitsOnOneLine(item));
            if (item.head().width != Width::Immediate && !isShortest(item.head())) {
                writeIndicator(item.head(), m_sink);
                m_sink.write(broken ? "" : " ");
            }
            m_indent += broken ? 1 : 0;
        }
        m_levels.push_back({item, item.children(), guide, broken, span, span});
        return true;
    }

    [[nodiscard]] std::optional<std::string> tagLiteral(const Item& tag) const
    {
        if (tag.argument() == 2 || tag.argument() == 3) {
            return exactBignumText(tag);
        }
        // simple(20) to simple(23) would read back as false, true, null and undefined, so those keep their tag.
        if (const auto value = m_style.read.dialects.cbor00 ? draft00Simple(tag) : std::nullopt;
            value > simpleUndefined) {
            return "simple(" + std::to_string(*value) + ")";
        }
        return std::nullopt;
    }

    [[nodiscard]] bool isNamedInside(const Item& array, const GuidePtr& guide) const
    {
        if (!guide || !m_style.comments || array.children().atEnd()) {
            return false;
        }
        const GuidePtr first = guide->child(0, array.child(0), nullptr);
        return first && !first->label().name.isEmpty();
    }

    bool openByteString(const Item& string, const GuidePtr& guide, std::size_t span)
    {
        if (string.head().isIndefinite() || !string.isComplete() || m_levels.size() >= limits::nesting ||
            !holdsCbor(string, guide)) {
            return false;
        }
        // References in there stay as they are: the text stands for these bytes.
        const auto top = openEmbedded(string, {false, m_style.read.dialects, {}});
        if (!top || !top->isComplete() || top->source()->index().maxDepth + m_levels.size() >= limits::nesting) {
            return false;
        }
        const bool single = top->kind() != Kind::Sequence;
        m_sink.write("<<");
        m_levels.push_back({string, Item::sequence(top->source()).children(), guide->child(0, *top, nullptr), false,
                            single ? span : beginSpan(span, 0), span, single});
        return true;
    }

    void close()
    {
        Level& level = m_levels.back();
        const Kind kind = level.item.kind();
        if (!m_damageNoted && kind != Kind::Sequence && !level.item.isComplete()) {
            m_sink.put(' ');
            noteDamage(level.item);
        }
        if (level.brokenIntoLines && kind != Kind::Sequence) {
            --m_indent;
            breakLine(0, false);
        }
        if (kind == Kind::ByteString) {
            m_sink.write(">>");
            writeIndicator(level.item.head(), m_sink);
        } else if (kind == Kind::Tag) {
            m_sink.put(')');
        } else if (kind != Kind::Sequence) {
            m_sink.put(kind == Kind::Map ? '}' : ']');
        }
        endSpan(level.span);
        endSpan(level.outerSpan);
        writeMeaning(level.meaning);
        if (m_levels.size() > 1) {
            Children& outer = m_levels[m_levels.size() - 2].children;
            kind == Kind::ByteString ? outer.advance() : outer.advanceAfter(level.children);
        }
        m_levels.pop_back();
    }

    void breakLine(std::uint64_t slot, bool inSequence)
    {
        static const std::string spaces(2 * maxIndentLevels, ' ');
        if (slot > 0 || !inSequence) {
            m_sink.write(slot > 0 ? ",\n" : "\n");
            m_sink.write(std::string_view(spaces).substr(0, 2 * m_indent));
        }
    }

    void writeComment(QString text)
    {
        // That dialect has only the short form.
        if (m_style.read.dialects.cddl11) {
            text.replace(u'/', u'|');
        }
        const bool needsLongForm = text.contains(u'/');
        m_sink.write(needsLongForm ? "/* " : "/ ");
        m_sink.writeText(text.replace(QStringLiteral("*/"), QStringLiteral("* /")));
        m_sink.write(needsLongForm ? " */" : " /");
    }

    void writeMeaning(const QString& meaning)
    {
        if (!meaning.isEmpty()) {
            m_sink.put(' ');
            writeComment(meaning);
        }
    }

    void writeUnresolved(const Item& item)
    {
        if (const Status status = writeNotation(item.asStored(), m_sink); status) {
            m_sink.put(' ');
        }
        writeComment(item.reference()->text());
        fail(unresolvedProblem(item));
    }

    void noteDamage(const Item& item)
    {
        const Source& source = *item.source();
        if (!m_damageNoted) {
            m_sink.write(item.isString() ? " " : "");
            writeComment(faultProblem(source).sentence());
        }
        m_damageNoted = true;
        fail(damageProblem(source));
    }

    void fail(Problem problem)
    {
        if (m_status) {
            m_status = std::move(problem);
        }
    }

    std::size_t beginSpan(std::size_t parent, std::uint64_t slot)
    {
        if (m_style.spans == nullptr) {
            return 0;
        }
        m_style.spans->push_back({{m_sink.position(), m_sink.position()}, parent, slot});
        return m_style.spans->size() - 1;
    }

    void endSpan(std::size_t span)
    {
        if (m_style.spans != nullptr) {
            (*m_style.spans)[span].text.end = m_sink.position();
        }
    }

    Sink& m_sink;
    const NotationStyle& m_style;
    bool m_guided;
    std::vector<Level> m_levels;
    std::size_t m_indent = 0;
    /// That of the item being written.
    Factoring m_factoring;
    bool m_damageNoted = false;
    Status m_status;
};

} // namespace

Status writeNotation(const Item& item, Sink& sink, const NotationStyle& style)
{
    const bool isBasic = !style.pretty && !style.guide && style.spans == nullptr && style.shortened == nullptr &&
                         !style.read.dialects.cbor00 && !style.read.dialects.oid06;
    if (style.read.pace == Pace::Fast && isBasic && item.isPlain() && item.isComplete()) {
        writeStoredNotation(item.borrowed(), sink);
        return {};
    }
    Status status = NotationWriter(sink, style).write(item.borrowed());
    if (status && item.kind() == Kind::Sequence && !item.isComplete()) {
        return faultProblem(*item.source());
    }
    return status;
}

QString notationText(const Item& item, std::uint64_t limit)
{
    MemorySink sink(limit);
    // A failure shows in the text, as a comment.
    static_cast<void>(writeNotation(item, sink));
    const QString text = sink.text();
    return sink.stopped() ? text + u'…' : text;
}

} // namespace cbor
