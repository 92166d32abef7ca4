#pragma once

#include "codec/syntax/forms/form_entry.h"

namespace cbor::dump {

/// Joins the rows of a dump or a log to messages, checks the rows against their offsets and characters, and returns
/// the messages one after another. Fails with codes::notApplicable if the text shows no bytes.
/// With `isDump`, the first line must be a row with an offset.
TextDecoding readMessages(const TextToDecode& input, bool isDump);

} // namespace cbor::dump
