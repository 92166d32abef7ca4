#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/analysis/cddl/syntax/token_stream.h"

namespace cbor::cddl {

/// Gives each of the Member nodes that is alone on its line the comment at the end of that line as its name, if the
/// comment is a few plain words: `2 : coin ; fee`. The comments are in the order of their lines.
void nameByComments(const std::vector<Node*>& members, const std::vector<Word>& trailingComments);

} // namespace cbor::cddl
