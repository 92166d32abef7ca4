#pragma once

#include "codec/core/base/progress.h"

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace cbor::packed {

struct WeightedString {
    std::string_view bytes;
    /// How often it is written.
    std::uint64_t weight = 1;
};

/// A prefix or suffix that is worth a table entry.
struct Affix {
    std::string_view bytes;
    /// A shorter one that its own entry refers to.
    std::optional<std::size_t> parent;
    /// References to it.
    std::uint64_t uses = 0;
};

struct AffixChoice {
    std::vector<Affix> affixes;
    /// For each string, the longest affix that it has.
    std::vector<std::optional<std::size_t>> ofString;
};

struct AffixRules {
    bool suffixes = false;
    /// Cut only between the characters of UTF-8.
    bool text = true;
    /// Bytes that a reference is reckoned to take.
    std::uint64_t referenceSize = 2;
};

/// Picks common prefixes or suffixes greedily, in the time of a sort. The result has no meaning once cancelled.
AffixChoice chooseAffixes(std::span<const WeightedString> strings, const AffixRules& rules, const Progress& progress);

} // namespace cbor::packed
