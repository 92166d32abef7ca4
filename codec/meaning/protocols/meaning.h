#pragma once

#include "codec/core/base/progress.h"
#include "codec/meaning/protocols/interpretation.h"

namespace cbor {

class CheckContext;

/// The guide of a document's top item: the names, meanings and embedded CBOR of tags and protocols.
GuidePtr meaningGuide(const Item& top, const ReadOptions& options, const Interpretations& interpretations = {});

/// Checks what no tag calls for: an untagged message that is all of a well-formed document, and the items that the user
/// has chosen a protocol or profile for. Since the data do not claim to be that, all of its own findings are warnings.
void checkProtocols(const Item& top, CheckContext& context, const Interpretations& interpretations = {},
                    Progress& progress = Progress::unwatched());

/// An array or map with a field that is under a signature, a MAC or the like.
struct SealedMessage {
    Item item;
    /// A sentence that says what a change to that field breaks.
    QString warning;
};

/// The outermost message that would no longer verify if the last item of a trail changed.
std::optional<SealedMessage> sealedMessageAround(const Trail& trail, const ReadOptions& options,
                                                 const Interpretations& interpretations = {});
/// The warning of sealedMessageAround().
std::optional<QString> signatureWarning(const Trail& trail, const ReadOptions& options,
                                        const Interpretations& interpretations = {});

} // namespace cbor
