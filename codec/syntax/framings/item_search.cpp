#include "codec/syntax/framings/item_search.h"

#include "codec/core/base/utf8.h"
#include "codec/core/wire/head.h"

#include <bit>

namespace cbor::framings {
namespace {

constexpr std::size_t deepestSearch = 64;
/// An attempt ends once its evidence falls below this.
constexpr int hopelessEvidence = -2;
/// Beyond this, evidence is not counted, so that a run of unlikely values still ends an attempt.
constexpr int ampleEvidence = 1000;
/// Tables of small numbers look like arrays of them, so these can give only so much evidence.
constexpr int mostEvidenceFromShape = 13;
/// Longer arrays are seldom records, whose elements may be of any kinds.
constexpr std::uint64_t longestRecord = 8;
/// No real item has such a head.
constexpr int ruledOut = -2 * ampleEvidence;

constexpr bool isAsciiText(unsigned byte)
{
    return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\r' || byte == '\t';
}

constexpr int evidenceOfCharacter(unsigned byte)
{
    if ((byte >= 'a' && byte <= 'z') || (byte >= '-' && byte <= ':') || byte == '_' || byte == ' ') {
        return 2;
    }
    return isAsciiText(byte) ? 0 : -16;
}

constexpr int evidenceOfTag(std::uint64_t tag)
{
    if (tag == 55799 || tag == 55800) {
        return 22;
    }
    if (tag < oneByteInfo) {
        return tag <= 5 || (tag >= 16 && tag <= 18) || tag >= 21 ? 1 : ruledOut;
    }
    return tag == 24 || tag == 42 || tag == 61 || (tag >= 96 && tag <= 98) || tag == 107 || tag == 258 ? 8 : -1;
}

/// Tag 0 aside, what these tags hold is too small or too plain to stand out from other data.
constexpr bool isTagOfScalar(unsigned info)
{
    return (info >= 1 && info <= 5) || (info >= 21 && info < oneByteInfo);
}

/// The major type, with all numbers and simple values as one, and all that has children as another.
constexpr MajorType kindOf(Byte initial)
{
    const MajorType major = majorTypeOf(initial);
    if (major == MajorType::Negative || major == MajorType::Simple) {
        return MajorType::Unsigned;
    }
    return std::min(major, MajorType::Array);
}

/// What an initial byte can be the start of.
enum InitialUse : std::uint8_t {
    AsElement = 1,
    AsKey = 2,
    /// Likely enough as the first child of a find: a short array, a long one or a tag, or a map.
    FirstInRecord = 4,
    FirstInList = 8,
    FirstInMap = 16,
    /// The byte after such a head must be able to start text.
    StartsShortText = 32,
    StartsCharacter = 64,
};

struct alignas(4) InitialTraits {
    /// InitialUse bits.
    std::uint8_t uses = 0;
    /// If a find can start with the byte: the use that its first child needs, and where that child is.
    std::uint8_t firstChild = 0;
    std::uint8_t headSize = 1;
};

constexpr std::uint8_t usesOf(unsigned byte)
{
    const MajorType major = majorTypeOf(byte);
    const unsigned info = additionalInfo(byte);
    const unsigned asCharacter = isAsciiText(byte) || (byte >= 0xc2 && byte <= 0xf4) ? unsigned{StartsCharacter} : 0U;
    bool isUsed =
        info <= eightByteInfo || (info == indefiniteInfo && major >= MajorType::ByteString && major <= MajorType::Map);
    if (major == MajorType::Simple) {
        isUsed = isUsed && info >= simpleFalse && info != oneByteInfo;
    } else if (major == MajorType::Tag && info < oneByteInfo) {
        isUsed = evidenceOfTag(info) > 0;
    }
    if (!isUsed) {
        return static_cast<std::uint8_t>(asCharacter);
    }
    const bool isText = major == MajorType::TextString;
    const bool isKey = major <= MajorType::TextString || (major == MajorType::Tag && info >= oneByteInfo);
    const bool isRecord = (major == MajorType::Array || major == MajorType::Map) && info <= longestRecord;
    const bool isSmallArgument = info == oneByteInfo || info == twoByteInfo;
    const bool leadsList = (isText && info <= oneByteInfo) || isRecord || major == MajorType::Map || byte <= 1 ||
                           (major != MajorType::Negative && isSmallArgument) ||
                           (major == MajorType::Simple && info >= fourByteInfo);
    const bool leadsMap = (isText && info <= oneByteInfo) ||
                          (major == MajorType::Unsigned && (info <= 10 || info >= oneByteInfo)) ||
                          (major == MajorType::Negative && (info == 0 || isSmallArgument));
    const auto bitIf = [](bool holds, InitialUse use) { return holds ? unsigned{use} : 0U; };
    return static_cast<std::uint8_t>(asCharacter | AsElement | FirstInRecord | bitIf(isKey, AsKey) |
                                     bitIf(leadsList, FirstInList) | bitIf(leadsMap, FirstInMap) |
                                     bitIf(isText && info > 0 && info < oneByteInfo, StartsShortText));
}

constexpr std::array<InitialTraits, 256> initialTraits = [] {
    std::array<InitialTraits, 256> traits{};
    for (unsigned byte = 0; byte < traits.size(); ++byte) {
        const MajorType major = majorTypeOf(byte);
        const unsigned info = additionalInfo(byte);
        InitialTraits& own = traits[byte];
        own.uses = usesOf(byte);
        if ((own.uses & AsElement) == 0 || !Head{major}.hasSlots() || info == eightByteInfo ||
            (major == MajorType::Tag ? isTagOfScalar(info) : info == 0)) {
            continue;
        }
        own.headSize = static_cast<std::uint8_t>(info == indefiniteInfo ? 1 : 1 + argumentSizeOfInfo(info));
        const bool isRecord = major == MajorType::Array && (info <= longestRecord || info == indefiniteInfo);
        own.firstChild = isRecord ? FirstInRecord : FirstInList;
        own.firstChild = major == MajorType::Map ? std::uint8_t{FirstInMap} : own.firstChild;
    }
    return traits;
}();

/// The places that one call of candidatesAt() covers.
constexpr unsigned candidateBatch = 64;

/// A bit for each place from `start` on at which a find can begin, the first place lowest. This rules out most places
/// by a few bytes, and without a branch that chance decides.
std::uint64_t candidatesAt(Bytes bytes, Offset start)
{
    const Bytes rest = bytes.subspan(start);
    std::uint64_t places = 0;
    if (rest.size() < candidateBatch + maxHeadSize) {
        for (std::size_t i = std::min<std::size_t>(rest.size(), candidateBatch); i-- > 0;) {
            places = (2 * places) + (initialTraits[rest[i]].firstChild != 0 ? 1 : 0);
        }
        return places;
    }
    for (std::size_t i = candidateBatch; i-- > 0;) {
        const InitialTraits& head = initialTraits[rest[i]];
        const unsigned child = initialTraits[rest[i + head.headSize]].uses;
        const unsigned next = initialTraits[rest[i + head.headSize + 1]].uses;
        const unsigned isBadText = (child / StartsShortText) & ~(next / StartsCharacter) & 1U;
        places = (2 * places) + ((head.firstChild & child & (isBadText - 1U)) != 0 ? 1 : 0);
    }
    return places;
}

/// Real numbers are seldom further from 1 than this many powers of two.
int evidenceOfFloat(const Head& head)
{
    constexpr std::uint64_t usualExponents = 32;
    if (head.width == Width::Two) {
        return 0;
    }
    const bool isSingle = head.width == Width::Four;
    const std::uint64_t exponent = isSingle ? (head.argument >> 23U) & 0xffU : (head.argument >> 52U) & 0x7ffU;
    const std::uint64_t bias = isSingle ? 127 : 1023;
    const bool isUsual = head.argument == 0 || exponent + usualExponents - bias <= 2 * usualExponents;
    if (!isUsual) {
        return -2;
    }
    return isSingle ? 3 : 7;
}

} // namespace

/// Reads one place as an item.
class ItemSearch::Attempt {
public:
    Attempt(Bytes bytes, Offset start) : m_bytes(bytes), m_position(start) {}

    /// True if a whole item is there. Ends early once the evidence is `enough`, or the work is beyond `mostWork`.
    bool run(std::uint64_t mostWork, int enough)
    {
        do {
            if (m_position == m_bytes.size() || ++m_work > mostWork || !step() ||
                m_evidence + m_unconfirmed < hopelessEvidence || m_evidence >= enough) {
                return false;
            }
            m_evidence = std::min(m_evidence, ampleEvidence);
            while (m_depth > 0 && m_levels[m_depth - 1].slotsLeft == 0) {
                if (--m_depth == 1) {
                    m_ofBestChild = std::max(m_ofBestChild, m_evidence + m_unconfirmed - m_beforeChild);
                }
            }
        } while (m_depth > 0);
        // Chance may put a head before a real item, and bytes that happen to fit after it.
        const bool onlyWraps = m_evidence + m_unconfirmed - m_ofBestChild < hopelessEvidence;
        if (!isFollowedByText()) {
            m_evidence += m_unconfirmed;
        }
        return !onlyWraps;
    }

    [[nodiscard]] int evidence() const { return m_evidence; }
    [[nodiscard]] Offset position() const { return m_position; }
    [[nodiscard]] std::uint64_t work() const { return m_work; }

private:
    struct Level {
        std::uint64_t slotsLeft;
        /// The initial byte of the last key or element; a break before the first.
        Byte last;
        /// A map, or an array too long to be a record: its keys or elements are mostly of one kind.
        bool isUniform;
        MajorType major;
        bool isIndefinite;
    };

    bool step()
    {
        Level* const parent = m_depth > 0 ? &m_levels[m_depth - 1] : nullptr;
        const bool isKey = parent != nullptr && parent->major == MajorType::Map && parent->slotsLeft % 2 == 0;
        const Byte initial = m_bytes[m_position];
        if (initial == breakByte) {
            return parent != nullptr && parent->isIndefinite && (isKey || parent->major != MajorType::Map) &&
                   close(*parent);
        }
        const unsigned info = additionalInfo(initial);
        if ((initialTraits[initial].uses & (isKey ? AsKey : AsElement)) == 0 ||
            (info != indefiniteInfo && argumentSizeOfInfo(info) >= m_bytes.size() - m_position)) {
            return false;
        }
        const Head head = decodeHead(&m_bytes[m_position]);
        m_position += head.size();
        if (parent != nullptr) {
            const bool isChunk = parent->major <= MajorType::TextString;
            if (isChunk && (head.major != parent->major || head.isIndefinite())) {
                return false;
            }
            --parent->slotsLeft;
            if ((isKey || parent->major == MajorType::Array) && !weighBeside(*parent, initial, isKey)) {
                return false;
            }
        }
        // Letters are the heads of text strings too, so prose reads as a run of them. Only a head that cannot be prose
        // shows that the strings before it end where they say.
        if (!isAsciiText(initial)) {
            m_evidence += std::exchange(m_unconfirmed, 0);
        }
        if (head.major != MajorType::Simple && !head.isIndefinite() && head.width != shortestWidth(head.argument)) {
            m_evidence -= 2;
        }
        return head.hasSlots() || head.isIndefinite() ? open(head, parent) : weighLeaf(head);
    }

    bool close(Level& level)
    {
        ++m_position;
        // Erased flash has breaks everywhere.
        const bool standsAlone = m_position == m_bytes.size() || m_bytes[m_position] != breakByte;
        m_evidence += std::exchange(m_unconfirmed, 0) + (standsAlone ? 4 : 1);
        level.slotsLeft = 0;
        return true;
    }

    bool open(const Head& head, const Level* parent)
    {
        // Even, and never counted down to 0.
        constexpr std::uint64_t untilBreak = std::uint64_t{1} << 62U;
        const bool isTag = head.major == MajorType::Tag;
        if (m_depth == deepestSearch || (!isTag && head.argument > m_bytes.size() - m_position)) {
            return false;
        }
        if (m_depth == 1) {
            m_beforeChild = m_evidence + m_unconfirmed;
        }
        std::uint64_t slotCount = head.major == MajorType::Map ? 2 * head.argument : head.argument;
        if (isTag) {
            slotCount = 1;
            m_evidence += evidenceOfTag(head.argument);
        } else if (head.isIndefinite()) {
            slotCount = untilBreak;
        } else if (head.argument > 0 && head.argument <= longestRecord) {
            const bool isTagged = parent != nullptr && parent->major == MajorType::Tag;
            addShape(isTagged && head.argument <= 4 ? 4 : 2);
        } else if (head.argument > 0) {
            m_evidence -= head.width == Width::Immediate ? 1 : 2;
        }
        m_levels[m_depth++] = {slotCount, breakByte, head.major == MajorType::Map || head.argument > longestRecord,
                               head.major, head.isIndefinite()};
        return true;
    }

    bool weighLeaf(const Head& head)
    {
        if (head.isString()) {
            if (head.argument > m_bytes.size() - m_position || m_evidence + m_unconfirmed < hopelessEvidence) {
                return false;
            }
            const Bytes payload = m_bytes.subspan(m_position, head.argument);
            m_position += payload.size();
            return head.major == MajorType::TextString ? weighText(payload) : weighBytes(head, payload);
        }
        if (head.isFloat()) {
            m_evidence += evidenceOfFloat(head);
        } else if (head.major == MajorType::Simple) {
            addShape(2);
        } else if (head.major == MajorType::Negative || head.width == Width::Eight) {
            m_evidence -= head.width == Width::Immediate ? 1 : 2;
        } else if (head.argument > 0) {
            addShape(head.width == Width::Immediate ? 1 : 3);
        }
        return true;
    }

    bool weighText(Bytes text)
    {
        constexpr std::size_t weighedBytes = 32;
        int evidence = text.empty() ? -1 : 2;
        std::size_t at = 0;
        while (at < std::min(text.size(), weighedBytes) && m_evidence + m_unconfirmed + evidence >= hopelessEvidence) {
            if (text[at] < 0x80) {
                evidence += evidenceOfCharacter(text[at++]);
            } else if (const auto character = decodeUtf8(text.subspan(at))) {
                at += character->size;
            } else {
                return false;
            }
        }
        if (at >= weighedBytes) {
            const std::size_t valid = validUtf8Prefix(text.subspan(at));
            m_work += valid / 8;
            if (at + valid < text.size()) {
                return false;
            }
        }
        m_unconfirmed = std::min(m_unconfirmed + evidence, ampleEvidence);
        return true;
    }

    bool weighBytes(const Head& head, Bytes payload)
    {
        const std::uint64_t size = payload.size();
        if (head.width == Width::Immediate && size > 2 &&
            std::ranges::all_of(payload, [](Byte byte) { return evidenceOfCharacter(byte) > 0; })) {
            m_unconfirmed = std::min(m_unconfirmed + clampToInt(size), ampleEvidence);
        } else if (size >= 3 && payload[0] > 0xa0 && payload[0] <= 0xa4 && payload[1] <= 4) {
            // A small map, as in the protected header of COSE.
            m_evidence += 8;
        } else if (size == 32 || size == 48 || size == 64) {
            m_evidence += 7;
        } else if (head.width == Width::Immediate) {
            m_evidence -= 2;
        } else {
            m_evidence -= head.width == Width::One ? 0 : 3;
        }
        return true;
    }

    /// Weighs a key or an element against the one before it.
    bool weighBeside(Level& level, Byte initial, bool isKey)
    {
        const Byte last = std::exchange(level.last, initial);
        if (level.isUniform && last != breakByte && kindOf(last) != kindOf(initial)) {
            m_evidence -= isKey ? 8 : 4;
        }
        if (!isKey) {
            return true;
        }
        if (majorTypeOf(initial) <= MajorType::Negative && additionalInfo(initial) < oneByteInfo) {
            // Small keys mostly rise in small steps.
            const int rise = initial - (last == breakByte ? 0 : last);
            const bool startsNegatives = initial == initialByte(MajorType::Negative, 0);
            m_evidence += (rise > 0 && rise <= 3) || startsNegatives ? 3 : -1;
            return initial != last;
        }
        m_evidence += majorTypeOf(initial) == MajorType::TextString ? 1 : -1;
        return true;
    }

    /// A byte that repeats the one before it is no evidence.
    void addShape(int evidence)
    {
        if (m_position < 2 || m_bytes[m_position - 1] != m_bytes[m_position - 2]) {
            const int added = std::min(evidence, mostEvidenceFromShape - m_shape);
            m_shape += added;
            m_evidence += added;
        }
    }

    [[nodiscard]] bool isFollowedByText() const
    {
        const Bytes next = m_bytes.subspan(m_position, std::min<std::size_t>(m_bytes.size() - m_position, 3));
        return !next.empty() && std::ranges::all_of(next, isAsciiText);
    }

    Bytes m_bytes;
    Offset m_position;
    std::uint64_t m_work = 0;
    int m_evidence = 0;
    /// From text strings that may yet turn out to be prose.
    int m_unconfirmed = 0;
    int m_shape = 0;
    /// About the children of the outermost level.
    int m_beforeChild = 0;
    int m_ofBestChild = 0;
    std::size_t m_depth = 0;
    /// Only the first m_depth are set: clearing all of them would take longer than most attempts.
    std::array<Level, deepestSearch> m_levels; // NOLINT(cppcoreguidelines-pro-type-member-init)
};

ItemSearch::ItemSearch(Bytes bytes)
    : m_bytes(bytes), m_neededEvidence(std::max(14, static_cast<int>(std::bit_width(bytes.size())) + 3))
{
}

bool ItemSearch::startsClearly()
{
    constexpr std::uint64_t mostWork = 4096;
    constexpr int clearEvidence = 14;
    Attempt attempt(m_bytes, 0);
    attempt.run(mostWork, clearEvidence);
    return attempt.evidence() >= clearEvidence;
}

std::optional<ByteRange> ItemSearch::next(ByteRange starts)
{
    // Enough for a damaged item of the whole size at a few levels, and for what chance costs along the way.
    constexpr std::uint64_t workPerByte = 4;
    for (Offset batch = starts.begin; batch < starts.end; batch += candidateBatch) {
        for (std::uint64_t places = candidatesAt(m_bytes, batch); places != 0; places &= places - 1) {
            const Offset start = batch + static_cast<unsigned>(std::countr_zero(places));
            if (start >= starts.end) {
                break;
            }
            const std::uint64_t allowed = (workPerByte * (m_bytes.size() + start)) + (deepestSearch * deepestSearch);
            const std::uint64_t mostWork = allowed - std::min(allowed, m_wastedWork);
            Attempt attempt(m_bytes, start);
            if (attempt.run(mostWork, std::numeric_limits<int>::max()) && attempt.evidence() >= m_neededEvidence) {
                return ByteRange{start, attempt.position()};
            }
            m_wastedWork += attempt.work();
            if (attempt.work() > mostWork && !m_firstGivenUp) {
                m_firstGivenUp = start;
            }
        }
    }
    return std::nullopt;
}

} // namespace cbor::framings
