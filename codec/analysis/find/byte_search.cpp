#include "codec/analysis/find/byte_search.h"

namespace cbor {
namespace {

/// Among the first `count` places, behind each of which the whole pattern must be readable. It is compared in full only
/// where its first, middle and last byte fit.
std::optional<std::size_t> findPattern(const Byte* data, std::size_t count, Bytes pattern, bool foldCase)
{
    const Byte caseBit = foldCase ? 0x20 : 0;
    const std::size_t middle = pattern.size() / 2;
    const std::size_t last = pattern.size() - 1;
    const auto everywhere = [caseBit](Byte byte) { return Lanes{} | static_cast<Byte>(byte | caseBit); };
    const auto mayFit = [=, folding = everywhere(0), firstByte = everywhere(pattern.front()),
                         middleByte = everywhere(pattern[middle]),
                         lastByte = everywhere(pattern[last])](const Byte* at) {
        return ((lanesAt(at) | folding) == firstByte) & ((lanesAt(at + middle) | folding) == middleByte) &
               ((lanesAt(at + last) | folding) == lastByte);
    };
    return findPlace(data, count, mayFit, [=](const Byte* at) {
        return std::equal(pattern.begin(), pattern.end(), at, [caseBit](Byte wanted, Byte found) {
            return wanted == (found >= 'A' && found <= 'Z' ? found | caseBit : found);
        });
    });
}

} // namespace

std::optional<std::size_t> findBytes(Bytes bytes, Bytes pattern, bool foldCase, const Progress& progress)
{
    constexpr std::size_t portion = std::size_t{1} << 20U;
    if (pattern.empty() || pattern.size() > bytes.size()) {
        return std::nullopt;
    }
    const std::size_t places = bytes.size() - pattern.size() + 1;
    for (std::size_t start = 0; start < places && !progress.cancelled(); start += portion) {
        if (const auto found =
                findPattern(bytes.data() + start, std::min(portion, places - start), pattern, foldCase)) {
            return start + *found;
        }
    }
    return std::nullopt;
}

} // namespace cbor
