#pragma once

#include "codec/core/base/result.h"
#include "codec/core/findings/findings.h"
#include "codec/core/wire/splice.h"
#include "codec/editing/planners/encodings.h"
#include "codec/navigation/trail.h"

/// What can be done about a finding. A table in fixes.cpp leads from problem codes to planners.
namespace cbor {

/// A document with no references resolved, since a fix changes the bytes that a finding names.
struct StoredDocument {
    /// Item::top() of the source.
    Item top;
    /// `expand` is off.
    ReadOptions options;
    /// The guide of `top`, which says what strings hold CBOR.
    GuidePtr guide;
    /// The encoding that a strict check has held the document against.
    std::optional<Encoding> encoding = std::nullopt;
};

/// One way to be rid of a finding. It is valid as long as the items of its document.
struct Fix {
    /// For a button, a menu and the undo step: "Keep What Decodes".
    QString title;
    /// What has happened once the edit is made, worded as a problem is: "dropped 3 bytes from offset 0x0096 on".
    QString account;
    /// Keeps the lengths around the change, and all references, right. It may run on any thread.
    std::function<Result<Edit>()> plan;
};

/// The clear fixes of a finding, the likeliest first; none for most findings. Quick, since nothing is planned yet.
std::vector<Fix> fixesFor(const Finding& finding, const StoredDocument& document);

/// Keep What Decodes for a fault of the document or of CBOR embedded in it; nothing for other findings.
std::optional<Fix> salvageFor(const Finding& finding, const StoredDocument& document);

} // namespace cbor
