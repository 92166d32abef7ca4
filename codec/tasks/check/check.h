#pragma once

#include "codec/core/findings/findings.h"
#include "codec/meaning/protocols/interpretation.h"
#include "codec/tasks/check/strict_check.h"
#include "codec/tasks/check/survey.h"

namespace cbor {

struct CheckReport {
    /// The findings, in the order of the file.
    Findings findings;
    /// Set if a whole source was checked, and may have references.
    std::optional<Survey> references;
};

/// Checks a whole source: well-formedness, UTF-8, duplicate keys, tag content, declared embedded CBOR, references and
/// preferred encoding. Validity is always that of the expanded value. Each item of a framed input is checked alone.
CheckReport checkSource(const SourcePtr& source, const ReadOptions& options,
                        const Interpretations& interpretations = {}, Progress& progress = Progress::unwatched(),
                        const Strictness& strictness = {});

/// Just the places where a source cannot be decoded: its fault, or those of its framing and of its items.
Findings damageOf(const Source& source);

/// As checkSource(), for the last item of a trail. Routes start at the trail's top. Strictness::single is still about
/// the whole document.
CheckReport checkItem(const Trail& trail, const ReadOptions& options, Progress& progress = Progress::unwatched(),
                      const Strictness& strictness = {});

/// The item that a finding is about. `guide` is that of `top`.
Trail trailOfFinding(const Finding& finding, const Item& top, const ReadOptions& options, const GuidePtr& guide);

} // namespace cbor
