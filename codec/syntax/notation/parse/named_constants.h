#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"

namespace cbor {

/// What `e'name'` stands for (draft-ietf-cbor-edn-e-ref). Immutable, and safe to use from several threads.
class NamedConstants {
public:
    virtual ~NamedConstants() = default;

    /// One encoded item, or why the name has none.
    [[nodiscard]] virtual Result<ByteVector> valueOf(const QString& name) const = 0;
};

} // namespace cbor
