#include "codec/syntax/drafts/cbor00.h"

#include "codec/core/base/sink.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/walk.h"
#include "codec/syntax/drafts/codes.h"

namespace cbor {

namespace {

constexpr unsigned draftImmediates = 28;
constexpr unsigned draftSimpleMajor = 6;
constexpr unsigned draftTagMajor = 7;
/// The draft's numbers for the four named simple values and the four hint tags are this much higher.
constexpr std::uint64_t draftShift = 4;
constexpr std::uint64_t firstHintTag = 21;
constexpr std::uint64_t embeddedTag = 24;
/// Each level of embedded CBOR is translated into a buffer of its own.
constexpr unsigned maxEmbeddedLevels = 64;

constexpr bool amongFour(std::uint64_t number, std::uint64_t first)
{
    return number >= first && number < first + 4;
}

constexpr bool needsStandIn(std::uint64_t draftSimple)
{
    return amongFour(draftSimple, simpleFalse) || amongFour(draftSimple, draftImmediates);
}

constexpr Width shortestDraftWidth(std::uint64_t argument)
{
    return argument < draftImmediates ? Width::Immediate : shortestWidth(argument);
}

Problem tooManyEmbeddedLevels()
{
    return {codes::tooDeep, Tr::tr("embedded CBOR is nested more than %1 levels deep"),
            QString::number(maxEmbeddedLevels)};
}

/// Steps through the heads of the draft's format, and counts the items that are still due.
class DraftReader {
public:
    explicit DraftReader(Bytes bytes) : m_bytes(bytes) {}

    [[nodiscard]] bool atEnd() const { return m_offset == m_bytes.size(); }
    [[nodiscard]] bool betweenItems() const { return m_due == 0; }
    [[nodiscard]] Offset offset() const { return m_offset; }
    /// With the major types of RFC 8949, but the draft's numbers.
    [[nodiscard]] const Head& head() const { return m_head; }
    [[nodiscard]] Bytes payload() const { return m_payload; }

    /// Reads the next head. Null, or else the untranslated reason why there is none.
    const char* advance()
    {
        if (atEnd()) {
            return QT_TRANSLATE_NOOP("Tr", "an item is missing");
        }
        const unsigned major = m_bytes[m_offset] >> 5U;
        const unsigned info = m_bytes[m_offset] & 0x1fU;
        m_head.major = major == draftSimpleMajor ? MajorType::Simple
                                                 : (major == draftTagMajor ? MajorType::Tag : MajorType(major));
        m_head.width = info < draftImmediates ? Width::Immediate : static_cast<Width>(info - draftImmediates + 1);
        if (m_head.size() > m_bytes.size() - m_offset) {
            return QT_TRANSLATE_NOOP("Tr", "a head is cut off");
        }
        m_head.argument = info < draftImmediates ? info : 0;
        for (const Byte byte : m_bytes.subspan(m_offset + 1, argumentSize(m_head.width))) {
            m_head.argument = m_head.argument << 8U | byte;
        }
        m_offset += m_head.size();
        m_due -= m_due > 0 ? 1 : 0;
        return takeContent();
    }

private:
    const char* takeContent()
    {
        const std::uint64_t left = m_bytes.size() - m_offset;
        m_payload = {};
        if (m_head.isString()) {
            if (m_head.argument > left) {
                return QT_TRANSLATE_NOOP("Tr", "a string is cut off");
            }
            m_payload = m_bytes.subspan(m_offset, m_head.argument);
            m_offset += m_head.argument;
        } else if (m_head.major == MajorType::Array || m_head.major == MajorType::Map) {
            const unsigned slotsEach = m_head.major == MajorType::Map ? 2 : 1;
            if (m_due > left || m_head.argument > (left - m_due) / slotsEach) {
                return QT_TRANSLATE_NOOP("Tr", "an array or map has more items than there are bytes");
            }
            m_due += m_head.argument * slotsEach;
        } else if (m_head.major == MajorType::Tag) {
            ++m_due;
        } else if (m_head.major == MajorType::Simple && m_head.width == Width::One &&
                   m_head.argument < draftImmediates) {
            return QT_TRANSLATE_NOOP("Tr", "a simple value below 28 is written in two bytes");
        }
        return nullptr;
    }

    Bytes m_bytes;
    Offset m_offset = 0;
    std::uint64_t m_due = 0;
    Head m_head;
    Bytes m_payload;
};

void appendImportedHead(ByteVector& out, const Head& old, std::uint64_t argument)
{
    const Width needed = shortestWidth(argument);
    const bool wasShortest = old.width == shortestDraftWidth(old.argument);
    appendHead(out, Head{old.major, wasShortest ? needed : std::max(old.width, needed), argument});
}

/// `base` is where `bytes` start in the input.
Result<ByteVector> importDraft(Bytes bytes, Offset base, unsigned level, const Progress& progress)
{
    if (level > maxEmbeddedLevels) {
        return tooManyEmbeddedLevels();
    }
    ByteVector out;
    out.reserve(bytes.size());
    DraftReader reader(bytes);
    Head previous;
    while (!reader.atEnd() || !reader.betweenItems()) {
        const Offset at = base + reader.offset();
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        if (const char* fault = reader.advance()) {
            return Problem(codes::malformedDraft00, Tr::tr("not well-formed as cbor-00: at offset %1, %2"),
                           hexOffset(at), Tr::tr(fault));
        }
        const Head& head = reader.head();
        if (previous.major == MajorType::Tag && previous.argument == simpleStandInTag &&
            head.major == MajorType::Unsigned && needsStandIn(head.argument)) {
            return Problem(codes::untranslatableTag,
                           Tr::tr("the number at offset %1 is under tag %2, and would become a simple value"),
                           hexOffset(at), QString::number(simpleStandInTag));
        }
        const bool embedded = previous.major == MajorType::Tag && previous.argument == embeddedTag + draftShift;
        if (head.isFloat()) {
            appendHead(out, head);
        } else if (head.major == MajorType::Simple) {
            appendDraft00Simple(out, head.argument);
        } else if (head.major == MajorType::Tag && amongFour(head.argument, firstHintTag)) {
            return Problem(codes::untranslatableTag,
                           Tr::tr("tag %1 at offset %2 is unallocated in cbor-00 and would gain a meaning in RFC 8949"),
                           QString::number(head.argument), hexOffset(at));
        } else if (head.major == MajorType::Tag && amongFour(head.argument, firstHintTag + draftShift)) {
            appendImportedHead(out, head, head.argument - draftShift);
        } else if (embedded && head.major == MajorType::ByteString && parsesAsDraft00(reader.payload(), progress)) {
            auto inner = importDraft(reader.payload(), at + head.size(), level + 1, progress);
            if (!inner) {
                return inner;
            }
            appendImportedHead(out, head, inner->size());
            append(out, *inner);
        } else {
            appendImportedHead(out, head, head.argument);
            append(out, reader.payload());
        }
        previous = head;
    }
    return out;
}

/// A visitor for walk().
class DraftWriter {
public:
    static Status write(const Item& item, Sink& sink, unsigned level)
    {
        if (level > maxEmbeddedLevels) {
            return tooManyEmbeddedLevels();
        }
        DraftWriter writer(sink, level);
        if (walk(item, writer) == WalkEnd::TooDeep) {
            return Problem(codes::tooDeep, Tr::tr("items are nested more than %1 levels deep"),
                           groupedNumber(limits::nesting));
        }
        return writer.m_status;
    }

    Visit enter(const Item& item, const Item* parent, std::uint64_t /*slot*/)
    {
        if (const auto simple = draft00Simple(item)) {
            writeHead(draftSimpleMajor, shortestDraftWidth(*simple), *simple);
            return Visit::Skip;
        }
        m_status = writeStart(item, parent);
        return m_status && !m_sink.stopped() ? Visit::Children : Visit::Stop;
    }

    void leave(const Item& /*item*/) {}

private:
    DraftWriter(Sink& sink, unsigned level) : m_sink(sink), m_level(level) {}

    Status writeStart(const Item& item, const Item* parent)
    {
        if (item.kind() == Kind::Unresolved) {
            return Problem(codes::damaged, Tr::tr("the reference at offset %1 has no value"),
                           hexOffset(item.site().offset()));
        }
        // What is incomplete makes all that encloses it so.
        if (item.kind() == Kind::Malformed || (parent == nullptr && !item.isComplete())) {
            return Problem(codes::damaged, Tr::tr("the item at offset %1 is not well-formed"),
                           hexOffset(item.offset()));
        }
        const std::uint64_t argument = item.argument();
        switch (item.kind()) {
        case Kind::Sequence:
            break;
        case Kind::Float:
            writeHead(draftSimpleMajor, item.head().width, argument);
            break;
        case Kind::Simple:
            writeHeadLike(item, draftSimpleMajor, argument + (amongFour(argument, simpleFalse) ? draftShift : 0));
            break;
        case Kind::Tag:
            if (amongFour(argument, firstHintTag + draftShift)) {
                return Problem(codes::untranslatableTag, Tr::tr("tag %1 at offset %2 means something else in cbor-00"),
                               QString::number(argument), hexOffset(item.offset()));
            }
            writeHeadLike(item, draftTagMajor, argument + (amongFour(argument, firstHintTag) ? draftShift : 0));
            break;
        case Kind::ByteString:
        case Kind::TextString:
            return writeString(item, parent != nullptr && parent->isTag(embeddedTag));
        default:
            writeHeadLike(item, static_cast<unsigned>(item.kind()), item.isContainer() ? item.count() : argument);
        }
        return {};
    }

    Status writeString(const Item& string, bool embedded)
    {
        const auto major = static_cast<unsigned>(string.kind());
        if (embedded && string.kind() == Kind::ByteString) {
            const auto range = string.payloadRange();
            const Item inner = Item::top(range ? Source::within(string.source(), *range)
                                               : Source::own(toVector(string.payload().bytes())));
            if (inner.source()->isWellFormed() && inner.kind() != Kind::Sequence) {
                MemorySink translated;
                Status status = write(inner, translated, m_level + 1);
                writeHeadLike(string, major, translated.bytes().size());
                m_sink.write(translated.bytes());
                return status;
            }
        }
        writeHeadLike(string, major, string.stringSize());
        string.forEachPiece([this](Bytes piece) {
            m_sink.write(piece);
            return !m_sink.stopped();
        });
        return {};
    }

    void writeHeadLike(const Item& item, unsigned major, std::uint64_t argument)
    {
        const Width needed = shortestDraftWidth(argument);
        const bool wide = !item.head().isIndefinite() && !isShortest(item.head());
        writeHead(major, wide ? std::max(item.head().width, needed) : needed, argument);
    }

    void writeHead(unsigned major, Width width, std::uint64_t argument)
    {
        const std::uint64_t info =
            width == Width::Immediate ? argument : draftImmediates - 1 + static_cast<unsigned>(width);
        m_sink.put(static_cast<char>(major << 5U | info));
        for (unsigned left = argumentSize(width); left > 0; --left) {
            m_sink.put(static_cast<char>(argument >> (8 * (left - 1))));
        }
    }

    Sink& m_sink;
    unsigned m_level;
    Status m_status;
};

} // namespace

std::optional<std::uint64_t> draft00Simple(const Item& item)
{
    if (!item.isTag(simpleStandInTag)) {
        return std::nullopt;
    }
    const Item number = item.content();
    return number.kind() == Kind::Unsigned && needsStandIn(number.argument()) ? std::optional(number.argument())
                                                                              : std::nullopt;
}

void appendDraft00Simple(ByteVector& out, std::uint64_t number)
{
    if (needsStandIn(number)) {
        appendHead(out, MajorType::Tag, simpleStandInTag);
        appendHead(out, MajorType::Unsigned, number);
    } else {
        appendHead(out, MajorType::Simple, number - (amongFour(number, simpleFalse + draftShift) ? draftShift : 0));
    }
}

bool parsesAsDraft00(Bytes bytes, const Progress& progress)
{
    DraftReader reader(bytes);
    do {
        if (reader.advance() != nullptr || progress.cancelled()) {
            return false;
        }
    } while (!reader.betweenItems());
    return reader.atEnd();
}

Result<ByteVector> fromDraft00(Bytes bytes, const Progress& progress)
{
    return importDraft(bytes, 0, 0, progress);
}

Status writeDraft00(const Item& item, Sink& sink)
{
    return DraftWriter::write(item, sink, 0);
}

} // namespace cbor
