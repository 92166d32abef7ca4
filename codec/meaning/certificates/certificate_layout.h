#pragma once

#include "codec/meaning/certificates/der.h"
#include "codec/navigation/layout.h"

namespace cbor {

/// What a field of a certificate is, at any depth.
enum class CertificateField : std::uint8_t {
    /// Bytes that are known to be no text, or a value that needs no explanation.
    Plain,
    /// Dotted decimal.
    Oid,
    Name,
    Validity,
    Algorithm,
    PublicKey,
    Extensions,
    Extension,
    /// An element of DER that goes by its position.
    Element,
};

/// The layout of an X.509 certificate, whose fields have layouts in their turn. The range of a field is the content of
/// its element, since tags and lengths count as encoding. Bytes can be edited within their size; the values that are
/// shown as text or numbers cannot.
const Layout& certificateLayout();

/// The id of a field tells these, so that a guide need not read the bytes again.
CertificateField certificateFieldOf(std::uint64_t fieldId);
/// Set for a field that goes by its position.
std::optional<der::Tag> derTagOf(std::uint64_t fieldId);

} // namespace cbor
