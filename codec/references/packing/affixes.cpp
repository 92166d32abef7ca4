#include "codec/references/packing/affixes.h"

#include "codec/core/base/bytes.h"

#include <numeric>
#include <ranges>

namespace cbor::packed {
namespace {

/// Keeps chains of affixes far below the limit for references.
constexpr unsigned affixLevels = 16;

/// A node of the trie over the strings: those from `first` to before `end`, in sorted order, share `length` bytes.
struct Branch {
    std::size_t length = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    /// Strings and chosen branches below that no chosen branch in between has taken.
    std::uint64_t weight = 0;
};

class AffixFinder {
public:
    AffixFinder(std::span<const WeightedString> strings, const AffixRules& rules) : m_strings(strings), m_rules(rules)
    {
    }

    AffixChoice run(const Progress& progress)
    {
        sortStrings(progress);
        return progress.cancelled() ? AffixChoice{{}, std::vector<std::optional<std::size_t>>(m_strings.size())}
                                    : assign(chooseBranches());
    }

private:
    [[nodiscard]] std::string_view sorted(std::size_t position) const { return m_strings[m_order[position]].bytes; }

    /// Sorts short runs and merges them, so that it can stop in between.
    void sortStrings(const Progress& progress)
    {
        m_order.resize(m_strings.size());
        std::iota(m_order.begin(), m_order.end(), std::size_t{0});
        const auto before = [this](std::size_t first, std::size_t second) {
            const std::string_view one = m_strings[first].bytes;
            const std::string_view other = m_strings[second].bytes;
            return m_rules.suffixes
                       ? std::ranges::lexicographical_compare(std::views::reverse(one), std::views::reverse(other))
                       : one < other;
        };
        const auto at = [this](std::size_t position) { return m_order.data() + std::min(position, m_order.size()); };
        constexpr std::size_t firstRun = 4096;
        for (std::size_t begin = 0; begin < m_order.size() && !progress.cancelled(); begin += firstRun) {
            std::stable_sort(at(begin), at(begin + firstRun), before);
        }
        for (std::size_t run = firstRun; run < m_order.size(); run *= 2) {
            for (std::size_t begin = 0; begin < m_order.size() && !progress.cancelled(); begin += 2 * run) {
                std::inplace_merge(at(begin), at(begin + run), at(begin + (2 * run)), before);
            }
        }
    }

    [[nodiscard]] std::size_t commonLength(std::string_view one, std::string_view other) const
    {
        auto length = static_cast<std::size_t>(
            m_rules.suffixes
                ? std::ranges::mismatch(std::views::reverse(one), std::views::reverse(other)).in1 - one.rbegin()
                : std::ranges::mismatch(one, other).in1 - one.begin());
        const auto cutsCharacter = [&] {
            const std::size_t cut = m_rules.suffixes ? one.size() - length : length;
            return cut < one.size() && (static_cast<Byte>(one[cut]) & 0xc0U) == 0x80U;
        };
        while (m_rules.text && length > 0 && cutsCharacter()) {
            --length;
        }
        return length;
    }

    /// Whether an entry pays, if a branch of `parentLength` above it gets one too.
    [[nodiscard]] bool pays(const Branch& branch, std::size_t parentLength) const
    {
        const std::uint64_t size = m_rules.referenceSize;
        if (branch.weight < 2 || branch.length <= size) {
            return false;
        }
        if (parentLength <= size) {
            return branch.weight * (branch.length - size) > branch.length + 2;
        }
        // More entries make references longer, which a gain of one byte for each use would not make up for.
        const std::uint64_t added = branch.length - parentLength;
        return branch.weight * (added - std::min(added, size - 2)) > added + size + 1;
    }

    /// Goes through the trie from the leaves up. Inner branches come before those around them.
    [[nodiscard]] std::vector<Branch> chooseBranches() const
    {
        std::vector<Branch> chosen;
        std::vector<Branch> open{{}};
        for (std::size_t position = 0; position < m_order.size(); ++position) {
            const std::size_t shared =
                position + 1 < m_order.size() ? commonLength(sorted(position), sorted(position + 1)) : 0;
            Branch carried{shared, position, 0, m_strings[m_order[position]].weight};
            while (open.back().length > shared) {
                Branch branch = open.back();
                open.pop_back();
                branch.weight += carried.weight;
                branch.end = position + 1;
                const bool worthIt = pays(branch, std::max(shared, open.back().length));
                if (worthIt) {
                    chosen.push_back(branch);
                }
                carried = {shared, branch.first, 0, worthIt ? 1 : branch.weight};
            }
            if (open.back().length == shared) {
                open.back().weight += carried.weight;
            } else {
                open.push_back(carried);
            }
        }
        return chosen;
    }

    [[nodiscard]] AffixChoice assign(std::vector<Branch> branches) const
    {
        std::ranges::sort(branches, {}, [](const Branch& branch) { return std::pair(branch.first, branch.length); });
        AffixChoice choice{{}, std::vector<std::optional<std::size_t>>(m_strings.size())};
        // Where each affix around the current string ends, and its number.
        std::vector<std::pair<std::size_t, std::size_t>> open;
        auto next = branches.begin();
        for (std::size_t position = 0; position < m_order.size(); ++position) {
            while (!open.empty() && open.back().first <= position) {
                open.pop_back();
            }
            for (; next != branches.end() && next->first == position; ++next) {
                const std::string_view whole = sorted(position);
                Affix affix{whole.substr(m_rules.suffixes ? whole.size() - next->length : 0, next->length)};
                if (!open.empty() && open.size() % affixLevels != 0) {
                    affix.parent = open.back().second;
                    ++choice.affixes[*affix.parent].uses;
                }
                open.emplace_back(next->end, choice.affixes.size());
                choice.affixes.push_back(affix);
            }
            if (!open.empty()) {
                choice.ofString[m_order[position]] = open.back().second;
                choice.affixes[open.back().second].uses += m_strings[m_order[position]].weight;
            }
        }
        return choice;
    }

    std::span<const WeightedString> m_strings;
    AffixRules m_rules;
    std::vector<std::size_t> m_order;
};

} // namespace

AffixChoice chooseAffixes(std::span<const WeightedString> strings, const AffixRules& rules, const Progress& progress)
{
    return AffixFinder(strings, rules).run(progress);
}

} // namespace cbor::packed
