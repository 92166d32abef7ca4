#pragma once

#include "codec/security/keys/keyring.h"

#include <memory>

namespace cbor {

/// One thing that the user has added to a document in order to verify, sign or decrypt it. It is never stored.
/// Copies are cheap, and any thread may read them.
struct GivenInput {
    enum class Role : std::uint8_t { Key, Anchor, ExternalData, Payload, Context };

    Role role = Role::Key;
    /// Of its file, or what stands for one. It is printable().
    QString name;
    /// Set for a Key and an Anchor.
    std::shared_ptr<const security::KeyFile> file;
    /// Set for the other roles.
    std::shared_ptr<const ByteVector> bytes;

    /// Without a `role`, a file of nothing but certificates gives anchors, and any other gives keys.
    static Result<GivenInput> ofKeyFile(security::KeyFile file, const QString& name, std::optional<Role> role);
    static GivenInput ofBytes(Role role, const QString& name, ByteVector bytes);

    [[nodiscard]] bool holdsKeys() const { return file != nullptr; }
    /// "Ed25519 private key", "external data, 4 bytes". It tells nothing that is secret.
    [[nodiscard]] QString description() const;
};

using GivenInputs = std::vector<GivenInput>;

/// Adds an input. It takes the place of one with the same keys, or of other bytes in the same role.
void addInput(GivenInputs& inputs, GivenInput input);
/// Copies all bytes, so it belongs in a job.
security::Keyring keyringOf(const GivenInputs& inputs);

} // namespace cbor
