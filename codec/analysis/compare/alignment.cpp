#include "codec/analysis/compare/alignment.h"

#include <bit>

namespace cbor {
namespace {

constexpr std::uint32_t gapCost = 100;

/// Less than two gaps, so that a changed item is one difference.
std::uint32_t costOfPairing(const Likeness& left, const Likeness& right)
{
    if (left.hash == right.hash) {
        return 0;
    }
    if (left.kind != right.kind) {
        return 150;
    }
    const int either = std::popcount(left.sketch | right.sketch);
    return static_cast<std::uint32_t>(120 -
                                      (either == 0 ? 0 : 90 * std::popcount(left.sketch & right.sketch) / either));
}

/// The table of an edit distance, filled from the end so that it is read from the start.
std::vector<AlignedStep> alignExactly(std::span<const Likeness> left, std::span<const Likeness> right)
{
    const std::size_t width = right.size() + 1;
    std::vector<std::uint32_t> costs((left.size() + 1) * width);
    const auto best = [&](std::size_t i, std::size_t j) {
        std::pair choice(std::numeric_limits<std::uint32_t>::max(), AlignedStep::Both);
        if (i < left.size() && j < right.size()) {
            choice.first = costs[((i + 1) * width) + j + 1] + costOfPairing(left[i], right[j]);
        }
        if (i < left.size()) {
            choice = std::min(choice, {costs[((i + 1) * width) + j] + gapCost, AlignedStep::LeftOnly});
        }
        if (j < right.size()) {
            choice = std::min(choice, {costs[(i * width) + j + 1] + gapCost, AlignedStep::RightOnly});
        }
        return choice;
    };
    for (std::size_t cell = costs.size() - 1; cell-- > 0;) {
        costs[cell] = best(cell / width, cell % width).first;
    }
    std::vector<AlignedStep> steps;
    for (std::size_t i = 0, j = 0; i < left.size() || j < right.size();) {
        steps.push_back(best(i, j).second);
        i += steps.back() != AlignedStep::RightOnly ? 1U : 0U;
        j += steps.back() != AlignedStep::LeftOnly ? 1U : 0U;
    }
    return steps;
}

} // namespace

bool isAlignedExactly(std::uint64_t left, std::uint64_t right)
{
    constexpr std::uint64_t cells = std::uint64_t{1} << 18U;
    return left < cells && right < cells && (left + 1) * (right + 1) <= cells;
}

std::vector<AlignedStep> align(std::span<const Likeness> left, std::span<const Likeness> right)
{
    std::size_t commonEnd = 0;
    for (; !left.empty() && !right.empty() && left.back().hash == right.back().hash; ++commonEnd) {
        left = left.first(left.size() - 1);
        right = right.first(right.size() - 1);
    }
    std::vector<AlignedStep> steps;
    if (isAlignedExactly(left.size(), right.size())) {
        steps = alignExactly(left, right);
    } else {
        steps.resize(std::min(left.size(), right.size()), AlignedStep::Both);
        steps.resize(std::max(left.size(), right.size()),
                     left.size() > right.size() ? AlignedStep::LeftOnly : AlignedStep::RightOnly);
    }
    steps.resize(steps.size() + commonEnd, AlignedStep::Both);
    return steps;
}

} // namespace cbor
