#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/findings/findings.h"
#include "codec/editing/planners/encodings.h"
#include "codec/navigation/trail.h"

/// Checks for readers that reject more than invalid data. They take a pass of their own, so a check without them
/// pays nothing. All are of the bytes as stored: references are not followed, and strings are not opened.
namespace cbor {

/// What a check asks for beyond valid CBOR.
struct Strictness {
    /// Each departure from this encoding is an error.
    std::optional<Encoding> encoding;
    /// More than one item is an error.
    bool single = false;

    /// Whether a source that is not framed may only have one item.
    [[nodiscard]] bool wantsOneItem() const { return single || (encoding && rulesOf(*encoding).onlyOneItem); }
};

/// The errors in a whole source, as far as it is well-formed. Each item of a framed input stands alone.
Findings strictFindings(const SourcePtr& source, const Strictness& strictness, Progress& progress);

/// The departures within the last item of a trail. Those that are not written in the document, as in CBOR that a text
/// spells, get the range of the nearest item around them that is.
Findings departuresIn(const Trail& trail, Encoding encoding, const ReadOptions& options, Progress& progress);

/// What re-encoding has had to leave in its result, worded as a problem is. Empty if that is nothing.
QString departuresLeft(Bytes reencoded, Encoding encoding, Progress& progress);

/// Says why a head is not in preferred encoding. The head must not be.
Problem notPreferredProblem(const Head& head);

} // namespace cbor
