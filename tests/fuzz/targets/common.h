#pragma once

#include "codec/core/findings/findings.h"
#include "codec/core/item/guide.h"
#include "codec/core/item/read_options.h"
#include "tests/fuzz/targets/targets.h"

#include <random>

namespace cbor::fuzz {

/// Output beyond this is dropped, since a small input may rightly expand to a gigabyte.
inline constexpr std::uint64_t outputCap = std::uint64_t{64} << 10U;

/// Options and places to try. They follow from an input's size and last byte, so that the input is a file that the
/// programs open as it is, and most mutations keep them.
class Choices {
public:
    explicit Choices(Bytes input) : m_engine((input.size() << 8U) + (input.empty() ? 0U : input.back())) {}

    std::uint64_t below(std::uint64_t bound) { return m_engine() % bound; }
    bool oneIn(std::uint64_t bound) { return below(bound) == 0; }
    /// Mostly none.
    Dialects dialects();
    /// Leads some way down from an item.
    Route route(Item item);

private:
    std::mt19937_64 m_engine;
};

/// The text before the first zero byte, and the bytes after it.
std::pair<QString, Bytes> splitTextAndData(Bytes input);

/// Whether an item, with its references expanded, is small enough to be read in full many times a second.
bool isSmall(const Item& item);

/// Asks for all that the window would show of the first rows.
void readRows(const Item& top, const GuidePtr& guide, const ReadOptions& options, Verdict& verdict);

/// Each finding has a sentence, and a place that leads to a path.
void readFindings(const Findings& findings, const Item& top, const ReadOptions& options, Verdict& verdict);

} // namespace cbor::fuzz
