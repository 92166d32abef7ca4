#pragma once

#include "codec/analysis/structure/merged_tree.h"

/// What a line of a summary says about some items.
namespace cbor::structure {

/// The items of a path that have the same type within the same tags and byte strings.
struct Leaf {
    /// The tags and byte strings, outermost first.
    std::vector<const Variant*> wrappers;
    const Variant* variant = nullptr;
};

/// Commonest first.
std::vector<Leaf> leavesOf(const Node& node);

/// "uint", "1(float)", "<<map>>"
QString typeText(const Leaf& leaf);
/// "3 to 17", "\"on\" ×9, \"off\" ×1", "32 bytes, such as h'…'"; empty where the type says it all.
QString valuesText(const Leaf& leaf);
/// "text ×9"
QString withCount(const QString& text, std::uint64_t count);
/// "12.5%"
QString shareText(std::uint64_t part, std::uint64_t whole);

} // namespace cbor::structure
