#include "codec/editing/planners/reencode.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/codes.h"
#include "codec/core/wire/float.h"
#include "codec/core/wire/nesting.h"

namespace cbor {
namespace {

constexpr std::uint64_t headsBetweenPolls = 1U << 16U;
constexpr std::uint64_t fileMarkTag = 55799;

bool isBignumOver(const Head& tag, Byte next)
{
    return tag.isBignumTag() && majorTypeOf(next) == MajorType::ByteString;
}

/// Takes a whole byte string that is the content of tag 2 or 3.
bool isPreferredBignum(const Byte* string)
{
    const Head head = decodeHead(string);
    return isPreferredMagnitude({string + head.size(), head.argument});
}

bool isShortestQuickly(const Head& head)
{
    return head.major == MajorType::Simple ? head.width <= Width::Two || isShortest(head)
                                           : head.width == shortestWidth(head.argument);
}

bool countsItemsInOrder(const Source& source)
{
    const Index& index = source.index();
    for (Offset offset = source.range().begin; index.hasReferenceTags && offset < index.soundEnd;) {
        const Head head = source.headAt(offset);
        const std::uint64_t tag = head.major == MajorType::Tag ? head.argument : 0;
        if (tag == 25 || tag == 29 || tag == 57342 || tag == 57343) {
            return true;
        }
        offset += head.size();
        offset += head.isString() ? std::min(head.argument, index.soundEnd - offset) : 0;
    }
    return false;
}

class Reencoder {
public:
    Reencoder(Bytes input, Encoding encoding) : m_input(input), m_rules(rulesOf(encoding))
    {
        m_out.reserve(input.size());
    }

    /// False if cancelled.
    bool run(Progress& progress)
    {
        for (std::uint64_t heads = 0; m_offset < m_input.size(); ++heads) {
            if (heads % headsBetweenPolls == 0) {
                progress.report(m_offset, m_input.size());
            }
            copyHead();
            while (m_nesting.innermost().slotsLeft == 0 && !progress.cancelled()) {
                close();
            }
            if (progress.cancelled()) {
                return false;
            }
        }
        return true;
    }

    ByteVector take() { return std::move(m_out); }
    /// Whether entries changed places, or strings were joined or shortened.
    [[nodiscard]] bool rearranged() const { return m_rearranged; }
    /// Whether a map has equal keys, which reducing numbers or texts may have caused.
    [[nodiscard]] bool mergedKeys() const { return m_mergedKeys; }

private:
    struct Level {
        Head head;
        std::uint64_t slotsLeft = endlessSlots;
        std::uint64_t slotsSeen = 0;
        /// In the output; for an indefinite length, where the head is still to be put.
        std::size_t content = 0;
        /// In m_slotStarts.
        std::size_t firstSlot = 0;
    };

    Head takeHead()
    {
        const Head head = decodeHead(&m_input[m_offset]);
        m_offset += head.size();
        return head;
    }

    Bytes takeContent(const Head& string)
    {
        if (!string.isIndefinite()) {
            m_offset += string.argument;
            return m_input.subspan(m_offset - string.argument, string.argument);
        }
        m_rearranged = true;
        m_joined.clear();
        while (m_input[m_offset] != breakByte) {
            append(m_joined, takeContent(takeHead()));
        }
        ++m_offset;
        return m_joined;
    }

    [[nodiscard]] bool sorts(const Level& level) const
    {
        return level.head.major == MajorType::Map && m_rules.keyOrder != KeyOrder::Any;
    }

    void copyHead()
    {
        Level& level = m_nesting.innermost();
        Head head = takeHead();
        // The mark of a CBOR file is the one tag that is no part of the value.
        while (head.major == MajorType::Tag && head.argument == fileMarkTag && !m_rules.allowsTag(fileMarkTag)) {
            head = takeHead();
        }
        if (head.major == MajorType::Simple && head.isIndefinite()) {
            level.slotsLeft = 0;
            return;
        }
        --level.slotsLeft;
        ++level.slotsSeen;
        if (sorts(level)) {
            m_slotStarts.push_back(m_out.size());
        }
        if (head.isString()) {
            copyString(head);
        } else if (head.isFloat()) {
            const Head due = m_rules.dueFloat(head);
            m_reduced = m_reduced || (m_rules.floats == FloatRule::Reduced && due != head);
            appendHead(m_out, due);
        } else if (head.major == MajorType::Tag && isBignumOver(head, m_input[m_offset])) {
            copyBignum(head.argument);
        } else {
            appendHead(m_out, head.major, head.argument);
            if (head.hasSlots()) {
                m_nesting.open({head, declaredSlots(head), 0, m_out.size(), m_slotStarts.size()});
            }
        }
    }

    void copyString(const Head& head)
    {
        const Bytes content = takeContent(head);
        const bool isNormalized = m_rules.onlyNormalText && head.major == MajorType::TextString;
        if (const auto normal = isNormalized ? normalizedText(content) : std::nullopt) {
            m_rearranged = true;
            m_reduced = true;
            appendString(m_out, head.major, *normal);
        } else {
            appendString(m_out, head.major, content);
        }
    }

    void copyBignum(std::uint64_t tag)
    {
        const Bytes written = takeContent(takeHead());
        const Bytes magnitude(std::ranges::find_if(written, [](Byte byte) { return byte != 0; }), written.end());
        const bool fitsHead = magnitude.size() <= sizeof(std::uint64_t);
        m_rearranged = m_rearranged || fitsHead || magnitude.size() != written.size();
        if (!fitsHead) {
            appendHead(m_out, MajorType::Tag, tag);
            appendString(m_out, MajorType::ByteString, magnitude);
            return;
        }
        std::uint64_t value = 0;
        for (const Byte byte : magnitude) {
            value = value << 8U | byte;
        }
        appendHead(m_out, tag == 2 ? MajorType::Unsigned : MajorType::Negative, value);
    }

    void close()
    {
        const Level level = m_nesting.innermost();
        m_nesting.close();
        if (sorts(level)) {
            sortEntries(level);
        }
        if (level.head.isIndefinite()) {
            const std::uint64_t count = level.slotsSeen / (level.head.major == MajorType::Map ? 2 : 1);
            const ByteVector head = encodeHead(shortestHead(level.head.major, count));
            m_out[level.content - 1] = head.front();
            m_out.insert(m_out.begin() + static_cast<std::ptrdiff_t>(level.content), head.begin() + 1, head.end());
        }
    }

    void sortEntries(const Level& map)
    {
        m_slotStarts.push_back(m_out.size());
        const std::string_view out = asText(m_out);
        m_entries.clear();
        for (std::size_t slot = map.firstSlot; slot + 2 < m_slotStarts.size(); slot += 2) {
            const std::size_t start = m_slotStarts[slot];
            m_entries.push_back({out.substr(start, m_slotStarts[slot + 1] - start), {start, m_slotStarts[slot + 2]}});
        }
        m_slotStarts.resize(map.firstSlot);

        const auto precedes = [this](const Entry& first, const Entry& second) {
            return keyPrecedes(first.key, second.key, m_rules.keyOrder);
        };
        const bool wasSorted = std::ranges::is_sorted(m_entries, precedes);
        if (!wasSorted) {
            std::ranges::stable_sort(m_entries, precedes);
        }
        if (m_reduced && std::ranges::adjacent_find(m_entries, {}, &Entry::key) != m_entries.end()) {
            m_mergedKeys = true;
        }
        if (wasSorted) {
            return;
        }
        m_rearranged = true;
        m_joined.clear();
        for (const Entry& entry : m_entries) {
            append(m_joined, slice(m_out, entry.whole));
        }
        std::ranges::copy(m_joined, m_out.data() + map.content);
    }

    struct Entry {
        std::string_view key;
        /// In the output, with the value.
        ByteRange whole;
    };

    Bytes m_input;
    EncodingRules m_rules;
    std::size_t m_offset = 0;
    ByteVector m_out;
    Nesting<Level> m_nesting;
    /// For all open maps, where their keys and values start in the output.
    std::vector<std::size_t> m_slotStarts;
    std::vector<Entry> m_entries;
    ByteVector m_joined;
    bool m_rearranged = false;
    /// Whether a number or a text has been reduced, so that values which differed may be equal.
    bool m_reduced = false;
    bool m_mergedKeys = false;
};

} // namespace

QString EncodingVerdict::text() const
{
    if (deterministic) {
        return Tr::tr("deterministic encoding");
    }
    if (lengthFirst) {
        return Tr::tr("length-first deterministic encoding");
    }
    return preferred ? Tr::tr("preferred encoding") : Tr::tr("not in preferred encoding");
}

EncodingVerdict judgeEncoding(const Item& item, const Progress& progress)
{
    if (item.source()->content() != SourceContent::Cbor) {
        EncodingVerdict all{true, true, true};
        for (Children parts = item.children(); !parts.atEnd() && all.preferred; parts.advance()) {
            const EncodingVerdict one =
                progress.cancelled() ? EncodingVerdict() : judgeEncoding(parts.current(), progress);
            all = {one.preferred, all.deterministic && one.deterministic, all.lengthFirst && one.lengthFirst};
        }
        return all;
    }
    if (!item.isComplete()) {
        return {};
    }
    struct Level {
        std::uint64_t slotsLeft = endlessSlots;
        bool isMap = false;
        const Byte* key = nullptr;
        std::string_view previousKey;
    };
    EncodingVerdict verdict{true, true, true};
    Nesting<Level> nesting;
    Level& level = nesting.innermost();
    const Bytes bytes = item.storedBytes();
    const Byte* const end = bytes.data() + bytes.size();
    std::uint64_t heads = 0;
    for (const Byte* at = bytes.data(); at != end;) {
        if (level.isMap && level.slotsLeft % 2 == 0) {
            level.key = at;
        } else if (level.isMap) {
            // No key is empty, so the first follows the empty one in both orders.
            const std::string_view key = asText(Bytes(level.key, at));
            verdict.deterministic = verdict.deterministic && keyPrecedes(level.previousKey, key, KeyOrder::Bytewise);
            verdict.lengthFirst = verdict.lengthFirst && keyPrecedes(level.previousKey, key, KeyOrder::LengthFirst);
            level.previousKey = key;
        }
        const Head head = decodeHead(at);
        at += head.size() + (head.isString() ? head.argument : 0);
        if (!isShortestQuickly(head) || (++heads % headsBetweenPolls == 0 && progress.cancelled()) ||
            (head.major == MajorType::Tag && isBignumOver(head, *at) && !isPreferredBignum(at))) {
            return {};
        }
        --level.slotsLeft;
        if (head.hasSlots()) {
            nesting.open({declaredSlots(head), head.major == MajorType::Map});
        }
        nesting.closeFinished();
    }
    return verdict;
}

Result<ByteVector> reencode(const Item& item, Encoding encoding, Progress& progress)
{
    if (!item.isComplete()) {
        return Problem(codes::damaged, Tr::tr("damaged data cannot be encoded anew; repair it first"));
    }
    if (item.source()->content() != SourceContent::Cbor) {
        return Problem(codes::notApplicable, Tr::tr("in a framed input, CBOR is encoded anew one item at a time"));
    }
    Reencoder reencoder(item.storedBytes(), encoding);
    if (!reencoder.run(progress)) {
        return Problem::cancelled();
    }
    if (reencoder.rearranged() && countsItemsInOrder(*item.source())) {
        return Problem(codes::notApplicable,
                       Tr::tr("this would move or join items that references count in order; unpack the data first"));
    }
    if (reencoder.mergedKeys()) {
        return Problem(codes::duplicateKey,
                       Tr::tr("a map would have two equal keys, since %1 takes 10.0 for 10, and text in one form only"),
                       encodingName(encoding));
    }
    return reencoder.take();
}

} // namespace cbor
