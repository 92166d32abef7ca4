#include "codec/syntax/forms/carving.h"

#include "codec/core/item/item.h"
#include "codec/core/wire/scanner.h"

namespace cbor {

std::optional<std::uint64_t> leadingItemSize(Bytes data, const Progress& progress)
{
    constexpr std::uint64_t largestPortion = std::uint64_t{16} << 20U;
    Scanner scanner;
    for (std::uint64_t portion = 4096; !progress.cancelled(); portion = std::min(2 * portion, largestPortion)) {
        const bool finished = scanner.advance(data, portion);
        const Item items = Item::sequence(
            std::make_shared<Source>(data, finished ? scanner.finish(data) : scanner.snapshot(data), nullptr));
        if (items.count() > 0 && items.child(0).isComplete()) {
            return items.child(0).range().size();
        }
        if (finished) {
            break;
        }
    }
    return std::nullopt;
}

} // namespace cbor
