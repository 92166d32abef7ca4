#include "codec/tasks/check/stored_check.h"

#include "codec/core/base/utf8.h"
#include "codec/core/wire/nesting.h"

#include <cstring>

namespace cbor {
namespace {

constexpr std::uint64_t bytesBetweenReports = std::uint64_t{256} << 10U;
/// Larger maps are left to the listener, which needs less than quadratic time.
constexpr std::size_t maxComparedKeys = 48;

std::uint64_t loadWord(const Byte* at)
{
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    return word;
}

/// The first `size` (0 to 8) bytes at `at`, of which all 8 must be readable.
std::uint64_t loadFirst(const Byte* at, std::uint64_t size)
{
    static constexpr std::array<Byte, 16> masks{255, 255, 255, 255, 255, 255, 255, 255};
    return loadWord(at) & loadWord(&masks[8 - size]);
}

template <Pace ThePace>
class StoredCheck {
public:
    StoredCheck(const Source& source, StoredCheckListener& listener, Progress& progress)
        : m_data(source.buffer().data()),
          m_soundEnd(source.index().soundEnd),
          m_listener(listener),
          m_progress(progress)
    {
    }

    void run(ByteRange range)
    {
        const Offset end = std::min(range.end, m_soundEnd);
        for (Offset position = range.begin; position < end && !m_progress.cancelled();) {
            for (const Offset stop = std::min(end, position + bytesBetweenReports); position < stop;) {
                position = isFast && isShortText(position) ? stepShortText(position) : step(position);
            }
            if (range.size() > bytesBetweenReports) {
                m_progress.report(position - range.begin, range.size());
            }
        }
    }

private:
    static constexpr bool isFast = ThePace == Pace::Fast;

    struct Level {
        /// Children still to begin. In a map, a key is due when this is even.
        std::uint64_t slotsLeft = endlessSlots;
        Offset start = 0;
        /// Where its keys start in m_keys.
        std::size_t firstKey = 0;
        /// One bit for each key so far, chosen by its fingerprint.
        std::uint64_t keyFilter = 0;
        /// 1 for a map whose keys are all distinct so far, else 0.
        std::uint64_t watchesKeys = 0;
    };

    [[nodiscard]] bool isShortText(Offset offset) const
    {
        return static_cast<Byte>(m_data[offset] - initialByte(MajorType::TextString, 0)) < oneByteInfo &&
               m_soundEnd - offset > oneByteInfo;
    }

    [[nodiscard]] bool isWatchedKeyDue() { return (level().watchesKeys & ~level().slotsLeft) != 0; }
    [[nodiscard]] Level& level() { return m_nesting.innermost(); }

    /// What step() does, for the most common of all items.
    Offset stepShortText(Offset offset)
    {
        const Offset next = offset + 1 + additionalInfo(m_data[offset]);
        checkText(offset, {offset + 1, next});
        if (isWatchedKeyDue()) {
            watchKey({offset, next}, true);
        }
        --level().slotsLeft;
        closeFinishedLevels();
        return next;
    }

    Offset step(Offset offset)
    {
        const Head head = decodeHead(m_data + offset);
        Offset next = offset + head.size();
        if (m_data[offset] == breakByte) {
            level().slotsLeft = 0;
            closeFinishedLevels();
            return next;
        }
        const bool shortest = head.width == Width::Immediate || isShortest(head);
        if (!shortest) {
            m_listener.notPreferred(offset, head);
        }
        const bool isDefiniteString = head.isString() && !head.isIndefinite();
        if (isDefiniteString) {
            if (head.argument > m_soundEnd - next) {
                return m_soundEnd;
            }
            if (head.major == MajorType::TextString) {
                checkText(offset, {next, next + head.argument});
            }
            next += head.argument;
        }
        if (isWatchedKeyDue()) {
            // Only for these does a different encoding mean a different value.
            const bool comparable = shortest && (isDefiniteString || head.major <= MajorType::Negative);
            watchKey({offset, next}, comparable);
        }
        --level().slotsLeft;
        if (!isDefiniteString && head.major >= MajorType::ByteString && head.major <= MajorType::Tag) {
            openLevel(offset, head);
        }
        closeFinishedLevels();
        return next;
    }

    void checkText(Offset string, ByteRange text)
    {
        constexpr std::uint64_t highBits = 0x8080'8080'8080'8080U;
        if (isFast && text.size() <= 16 && m_soundEnd - text.begin >= 16) {
            const std::uint64_t low = std::min<std::uint64_t>(text.size(), 8);
            const Byte* const at = m_data + text.begin;
            if (((loadFirst(at, low) | loadFirst(at + 8, text.size() - low)) & highBits) == 0) {
                return;
            }
        }
        checkLongerText(string, text);
    }

    [[gnu::noinline]] void checkLongerText(Offset string, ByteRange text)
    {
        // In portions, so that one huge string does not hold up a cancellation.
        constexpr std::uint64_t portion = std::uint64_t{1} << 20U;
        for (Offset at = text.begin; at < text.end;) {
            const Bytes rest(m_data + at, text.end - at);
            const Bytes part = rest.size() > portion ? withoutCutCharacter(rest.first(portion)) : rest;
            if (const std::size_t valid = validUtf8Prefix(part); valid < part.size()) {
                m_listener.invalidText(string, at + valid);
                return;
            }
            at = rest.size() > portion && m_progress.cancelled() ? text.end : at + part.size();
        }
    }

    void watchKey(ByteRange key, bool comparable)
    {
        const auto earlier = std::span(m_keys).subspan(level().firstKey);
        if (!isFast || !comparable || earlier.size() >= maxComparedKeys) {
            suspectLevel();
            return;
        }
        std::uint64_t fingerprint = 0;
        if (key.size() >= 8) {
            fingerprint = loadWord(m_data + key.begin) + (31 * loadWord(m_data + key.end - 8));
        } else if (m_soundEnd - key.begin >= 8) {
            fingerprint = loadFirst(m_data + key.begin, key.size());
        } else {
            std::memcpy(&fingerprint, m_data + key.begin, key.size());
        }
        // Fibonacci hashing: the top six bits of the product choose one of 64.
        constexpr std::uint64_t goldenRatio = 0x9e37'79b9'7f4a'7c15U;
        const std::uint64_t bit = std::uint64_t{1} << (fingerprint * goldenRatio >> 58U);
        if ((level().keyFilter & bit) != 0 && std::ranges::find(earlier, fingerprint) != earlier.end()) {
            suspectLevel();
            return;
        }
        level().keyFilter |= bit;
        m_keys.push_back(fingerprint);
    }

    void suspectLevel()
    {
        level().watchesKeys = 0;
        m_listener.suspectMap(level().start);
    }

    void openLevel(Offset offset, const Head& head)
    {
        const bool isMap = head.major == MajorType::Map;
        if (head.major == MajorType::Tag) {
            m_listener.tag(offset);
        }
        m_nesting.open({declaredSlots(head), offset, m_keys.size(), 0, isMap ? 1U : 0U});
    }

    void closeFinishedLevels()
    {
        m_nesting.closeFinished([this](const Level& finished) { m_keys.resize(finished.firstKey); });
    }

    const Byte* m_data;
    Offset m_soundEnd;
    StoredCheckListener& m_listener;
    Progress& m_progress;
    Nesting<Level> m_nesting;
    /// Fingerprints of the keys of all open maps.
    std::vector<std::uint64_t> m_keys;
};

} // namespace

void checkStoredBytes(const Source& source, ByteRange range, StoredCheckListener& listener, Pace pace,
                      Progress& progress)
{
    if (pace == Pace::Fast) {
        StoredCheck<Pace::Fast>(source, listener, progress).run(range);
    } else {
        StoredCheck<Pace::General>(source, listener, progress).run(range);
    }
}

} // namespace cbor
