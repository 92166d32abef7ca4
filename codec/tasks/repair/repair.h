#pragma once

#include "codec/tasks/repair/fixes.h"

namespace cbor {

/// Keep What Decodes for several faults, as one edit.
struct Repair {
    Edit edit;
    /// For each fault that the edit removes: the problem, with what was done about it.
    std::vector<Problem> accounts;
};

/// Salvages the faults among some findings. Where two fixes would change the same bytes, such as the length of a
/// string around both, only the first is taken: check the result, and ask again. No accounts if nothing can be done.
Repair planRepair(const Findings& findings, const StoredDocument& document);

} // namespace cbor
