#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

namespace cbor {

struct PathStep {
    /// An index or a map key.
    Item key;
    /// Set for `.name`, which may also be a name from a protocol or schema.
    QString name;
};

struct ParsedPath {
    /// Where the steps start; nothing for the top.
    std::optional<Offset> offset;
    std::vector<PathStep> steps;
};

/// The text string that `.name` stands for.
Item textKey(const QString& name);

Result<ParsedPath> parsePath(const QString& text, const Dialects& dialects);

} // namespace cbor
