#pragma once

#include "codec/navigation/layout.h"

namespace cbor {

/// The ids of the fields of authenticator data, in the order in which the fields are written.
enum class AuthenticatorField : std::uint8_t {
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

inline constexpr Byte attestedDataFlag = 0x40;
inline constexpr Byte extensionsFlag = 0x80;

/// The layout of WebAuthn's authenticator data (Web Authentication, section 6.1). Its fields leave no gaps, but data
/// longer than 128 KiB have none.
const Layout& authenticatorLayout();

/// The name in the specification, such as "signCount"; empty for an id that no field has.
QString authenticatorFieldName(std::uint64_t id);

} // namespace cbor
