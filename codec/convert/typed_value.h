#pragma once

#include "codec/edit/replace.h"
#include "codec/protocols/interpretation.h"

namespace cbor {

/// Plans to replace the last item of a trail by what a user has typed: notation, or for a date, an identifier, an
/// address or an exact number, its natural form. What reads as notation is notation, so that a type can always change.
Result<EditPlanner> plannerForTypedValue(const Trail& trail, const QString& text, const ReadOptions& options,
                                         const Interpretations& interpretations = {});

} // namespace cbor
