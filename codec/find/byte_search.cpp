#include "codec/find/byte_search.h"

namespace cbor {
namespace {

/// Tests a block of places for the pattern's first, middle and last byte at once, in a loop that compilers turn into
/// vector instructions on any processor, and compares in full only where all three fit.
class PatternFinder {
public:
    PatternFinder(Bytes pattern, bool foldCase) : m_pattern(pattern), m_caseBit(foldCase ? 0x20 : 0) {}

    /// Among the first `count` places, behind each of which the whole pattern must be readable.
    [[nodiscard]] std::optional<std::size_t> find(const Byte* data, std::size_t count) const
    {
        constexpr std::size_t block = 64;
        const Byte first = m_pattern.front() | m_caseBit;
        const Byte last = m_pattern.back() | m_caseBit;
        const Byte middle = m_pattern[m_pattern.size() / 2] | m_caseBit;
        const Byte* const middles = data + (m_pattern.size() / 2);
        const Byte* const ends = data + m_pattern.size() - 1;
        for (std::size_t start = 0; start < count; start += block) {
            Byte any = count - start < block ? 1 : 0;
            if (any == 0) {
                for (std::size_t i = 0; i < block; ++i) {
                    const int differing = ((data[start + i] | m_caseBit) ^ first) |
                                          ((middles[start + i] | m_caseBit) ^ middle) |
                                          ((ends[start + i] | m_caseBit) ^ last);
                    any |= static_cast<Byte>(static_cast<Byte>(differing) == 0 ? 0xff : 0);
                }
            }
            for (std::size_t at = start; any != 0 && at < std::min(count, start + block); ++at) {
                if ((data[at] | m_caseBit) == first && startsAt(data + at)) {
                    return at;
                }
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool startsAt(const Byte* place) const
    {
        return std::equal(m_pattern.begin(), m_pattern.end(), place, [this](Byte wanted, Byte found) {
            return wanted == (found >= 'A' && found <= 'Z' ? found | m_caseBit : found);
        });
    }

    Bytes m_pattern;
    Byte m_caseBit;
};

} // namespace

std::optional<std::size_t> findBytes(Bytes bytes, Bytes pattern, bool foldCase, const Progress& progress)
{
    constexpr std::size_t portion = std::size_t{1} << 20U;
    if (pattern.empty() || pattern.size() > bytes.size()) {
        return std::nullopt;
    }
    const PatternFinder finder(pattern, foldCase);
    const std::size_t places = bytes.size() - pattern.size() + 1;
    for (std::size_t start = 0; start < places && !progress.cancelled(); start += portion) {
        if (const auto found = finder.find(bytes.data() + start, std::min(portion, places - start))) {
            return start + *found;
        }
    }
    return std::nullopt;
}

} // namespace cbor
