#pragma once

#include "codec/core/base/bytes.h"

#include <QStringList>

#include <array>

namespace cbor {

/// The gravest come first.
enum class JsonLoss : std::uint8_t {
    CollidingKey,
    NonFinite,
    SimpleValue,
    InvalidText,
    Tag,
    Bignum,
    OtherKey,
    ByteString,
    Sequence,
};

/// Counts what a conversion to JSON cannot keep.
class JsonLosses {
public:
    void add(JsonLoss loss, Offset offset)
    {
        Tally& tally = m_tallies[static_cast<std::size_t>(loss)];
        tally.first = tally.count++ == 0 ? offset : tally.first;
    }
    [[nodiscard]] QStringList sentences() const;

private:
    struct Tally {
        std::uint64_t count = 0;
        Offset first = 0;
    };

    std::array<Tally, static_cast<std::size_t>(JsonLoss::Sequence) + 1> m_tallies{};
};

} // namespace cbor
