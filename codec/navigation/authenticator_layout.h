#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

/// The binary layout of WebAuthn's authenticator data (Web Authentication, section 6.1).
namespace cbor {

/// In the order in which they are written. The numbers are the fields' slots in a Route.
enum class FieldId : std::uint8_t {
    RpIdHash = 1,
    Flags,
    SignCount,
    Aaguid,
    CredentialIdLength,
    CredentialId,
    CredentialPublicKey,
    Extensions,
    /// What is left where the data do not fit the layout.
    Undecoded,
};

/// How a field is written. Only the last has a head.
enum class FieldForm : std::uint8_t { Bytes, BigEndian, Cbor };

struct ByteField {
    FieldId id;
    /// Counted from the start of the string's payload.
    ByteRange within;

    [[nodiscard]] std::uint64_t slot() const { return static_cast<std::uint64_t>(id); }
    [[nodiscard]] FieldForm form() const;
};

inline constexpr Byte attestedDataFlag = 0x40;
inline constexpr Byte extensionsFlag = 0x80;

struct FieldLayout {
    /// The fields that are there, without gaps. The CBOR in the last one may be damaged.
    std::vector<ByteField> fields;
    /// Why they are not what the flags call for.
    Status status;

    [[nodiscard]] std::optional<ByteField> find(std::uint64_t slot) const;
    [[nodiscard]] std::optional<ByteField> find(FieldId id) const { return find(static_cast<std::uint64_t>(id)); }
};

/// Reads any item. One that is no byte string, or longer than 128 KiB, has no fields.
FieldLayout authenticatorLayout(const Item& item);

/// The name in the specification, such as "signCount"; empty for a slot that no field has.
QString fieldName(std::uint64_t slot);
std::optional<std::uint64_t> slotOfFieldNamed(const QString& name);

} // namespace cbor
