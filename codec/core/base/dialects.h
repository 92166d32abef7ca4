#pragma once

#include "codec/core/base/result.h"

#include <QStringList>

#include <cstdint>

namespace cbor {

/// The wire layouts of Packed CBOR, named after the last draft that used each.
enum class PackedLayout : std::uint8_t { Draft05, Draft08, Draft14, Draft18, Draft19 };

/// Readings of older drafts that the user has asked for.
struct Dialects {
    /// Nothing: tell the layout from the data.
    std::optional<PackedLayout> packed;
    bool oid06 = false;
    bool time00 = false;
    bool cddl11 = false;

    /// Turns on the dialect with that name from dialectNames().
    Status enable(const QString& name);
    friend bool operator==(const Dialects&, const Dialects&) = default;
};

QStringList dialectNames();
/// "packed-19"
QString dialectName(PackedLayout layout);

} // namespace cbor
