#pragma once

#include "codec/core/base/result.h"

#include <QStringList>

#include <cstdint>
#include <memory>

namespace cbor {

class NamedConstants;

/// The wire layouts of Packed CBOR, named after the last draft that used each.
enum class PackedLayout : std::uint8_t { Draft05, Draft08, Draft14, Draft18, Draft19 };

/// Readings of older drafts that the user has asked for, and what else decides the meaning of notation.
struct Dialects {
    /// Nothing: tell the layout from the data.
    std::optional<PackedLayout> packed;
    bool oid06 = false;
    bool time00 = false;
    bool cddl11 = false;
    /// The data belongs to draft-bormann-cbor-00, so only that draft's tags and simple values have a meaning. This
    /// dialect has no name: it comes with the form `cbor-00`.
    bool cbor00 = false;
    /// The values of `e'name'`, which come with a schema; null without one.
    std::shared_ptr<const NamedConstants> constants = nullptr;

    /// Whether a tag means what its registration says. cbor-00 has only tags 0 to 4 and 32 to 36, and the four that
    /// become 21 to 24.
    [[nodiscard]] bool allocatesTag(std::uint64_t tag) const
    {
        return !cbor00 || tag <= 4 || (tag >= 21 && tag <= 24) || (tag >= 32 && tag <= 36);
    }

    /// Turns on the dialect with that name from dialectNames().
    Status enable(const QString& name);
    friend bool operator==(const Dialects&, const Dialects&) = default;
};

QStringList dialectNames();
/// "packed-19"
QString dialectName(PackedLayout layout);

} // namespace cbor
