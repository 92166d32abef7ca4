#include "model/signatures/given_inputs.h"

#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"

namespace cbor {
namespace {

bool isSameKey(const security::Key& first, const security::Key& second)
{
    if (first.type() != second.type() || first.isPrivate() != second.isPrivate()) {
        return false;
    }
    return first.type() == security::KeyType::Secret ? std::ranges::equal(first.secretBytes(), second.secretBytes())
                                                     : first.isPairedWith(second);
}

bool supersedes(const GivenInput& later, const GivenInput& earlier)
{
    if (later.role != earlier.role) {
        return false;
    }
    if (later.role == GivenInput::Role::Anchor) {
        constexpr auto pem = &security::Certificate::pem;
        return std::ranges::equal(later.file->certificates, earlier.file->certificates, {}, pem, pem);
    }
    return !later.holdsKeys() || std::ranges::equal(later.file->keys, earlier.file->keys, &isSameKey);
}

} // namespace

Result<GivenInput> GivenInput::ofKeyFile(security::KeyFile file, const QString& name, std::optional<Role> role)
{
    if (role == Role::Anchor && file.certificates.empty()) {
        return Problem(codes::badKey, Tr::tr("%1 holds no certificate, so it can be a key but no trust anchor"), name);
    }
    const Role usual = file.certificates.size() == file.keys.size() ? Role::Anchor : Role::Key;
    return GivenInput{role.value_or(usual), name, std::make_shared<const security::KeyFile>(std::move(file)), nullptr};
}

GivenInput GivenInput::ofBytes(Role role, const QString& name, ByteVector bytes)
{
    return {role, name, nullptr, std::make_shared<const ByteVector>(std::move(bytes))};
}

QString GivenInput::description() const
{
    switch (role) {
    case Role::Key:
        return file->keys.size() == 1 ? file->keys.front().description()
                                      : Tr::tr("%1 keys").arg(groupedNumber(file->keys.size()));
    case Role::Anchor:
        return file->certificates.size() == 1
                   ? Tr::tr("trust anchor %1").arg(file->certificates.front().name())
                   : Tr::tr("%1 trust anchors").arg(groupedNumber(file->certificates.size()));
    case Role::ExternalData:
        return Tr::tr("external data, %1").arg(roundedSize(bytes->size()));
    case Role::Payload:
        return Tr::tr("detached payload, %1").arg(roundedSize(bytes->size()));
    default:
        return Tr::tr("context, %1").arg(roundedSize(bytes->size()));
    }
}

void addInput(GivenInputs& inputs, GivenInput input)
{
    std::erase_if(inputs, [&input](const GivenInput& earlier) { return supersedes(input, earlier); });
    inputs.push_back(std::move(input));
}

security::Keyring keyringOf(const GivenInputs& inputs)
{
    security::Keyring keyring;
    for (const GivenInput& input : inputs) {
        switch (input.role) {
        case GivenInput::Role::Key:
            std::ranges::copy(input.file->keys, std::back_inserter(keyring.keys));
            break;
        case GivenInput::Role::Anchor:
            std::ranges::copy(input.file->certificates, std::back_inserter(keyring.anchors));
            break;
        case GivenInput::Role::ExternalData:
            keyring.externalData = *input.bytes;
            break;
        case GivenInput::Role::Payload:
            keyring.detachedPayload = *input.bytes;
            break;
        case GivenInput::Role::Context:
            keyring.context = *input.bytes;
        }
    }
    return keyring;
}

} // namespace cbor
