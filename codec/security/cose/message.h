#pragma once

#include "codec/security/cose/algorithm.h"
#include "codec/security/cose/part.h"

/// The structures of COSE (RFC 9052).
namespace cbor::security {

/// Labels of header parameters.
namespace header {
inline constexpr int algorithm = 1;
inline constexpr int keyId = 4;
inline constexpr int iv = 5;
inline constexpr int partialIv = 6;
inline constexpr int certificateBag = 32;
inline constexpr int certificateChain = 33;
} // namespace header

/// An array that starts with the two buckets of headers: a message, a signer, a countersignature or a recipient.
class Headed {
public:
    explicit Headed(Part array);

    [[nodiscard]] const Part& array() const { return m_array; }
    /// A header parameter, from the protected bucket if that has it.
    [[nodiscard]] Part header(int label) const { return either(m_protected[label], m_unprotected[label]); }
    [[nodiscard]] Result<Algorithm> algorithm() const { return algorithmFrom(header(header::algorithm).item()); }
    /// The protected bucket as it is signed: no bytes if it has no entries (RFC 9052 4.4).
    [[nodiscard]] ByteVector protectedBytes() const;
    /// The third element: the payload, the ciphertext, or a signer's signature.
    [[nodiscard]] Part content() const { return m_array.at(2); }

private:
    Part m_array;
    Part m_protected;
    Part m_unprotected;
};

enum class MessageType : std::uint8_t { Sign1, Sign, Mac0, Mac, Encrypt0, Encrypt };

/// "COSE_Sign1"
QString messageTypeName(MessageType type);
/// The type that a tag declares.
std::optional<MessageType> messageTypeOfTag(const Item& tag);
/// Whether an item is an array that starts with a byte string and a map, and goes on with a byte string or nil.
bool startsLikeMessage(const Item& array);
/// The type of an array by its shape and its algorithm; nothing unless it clearly is a message.
std::optional<MessageType> messageTypeOfShape(const Part& array);
/// Why an array is not a message of that type.
Status expectMessage(const Part& array, MessageType type);

/// The array of a context string and byte strings that COSE signs, authenticates or binds to a ciphertext.
struct SignedStructure {
    std::string context;
    /// The protected buckets from the outside in, the external data, and for all but a cipher the payload.
    std::vector<ByteVector> fields;
    /// The other_fields of a countersignature (RFC 9338 3.3), which follow the payload.
    std::vector<ByteVector> otherFields;

    [[nodiscard]] ByteVector encoded() const;
};

} // namespace cbor::security
