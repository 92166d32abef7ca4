#include "codec/navigation/authenticator_layout.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/expect.h"
#include "codec/core/spelling/identifiers.h"

namespace cbor {

namespace {

constexpr std::uint64_t maxAuthenticatorData = std::uint64_t{128} << 10U;
constexpr std::uint64_t rpIdHashSize = 32;

/// By slot, less one.
const QStringList& fieldNames()
{
    static const QStringList names{"rpIdHash",           "flags",        "signCount",           "aaguid",
                                   "credentialIdLength", "credentialId", "credentialPublicKey", "extensions",
                                   "undecoded"};
    return names;
}

class LayoutReader {
public:
    explicit LayoutReader(Bytes bytes) : m_bytes(bytes) {}

    FieldLayout read()
    {
        if (readFields() && !rest().empty()) {
            m_layout.status =
                Problem(codes::wrongLength, Tr::tr("its flags do not call for the last %1"), byteCount(rest().size()));
        }
        if (!rest().empty()) {
            take(FieldId::Undecoded, rest().size());
        }
        return std::move(m_layout);
    }

private:
    bool readFields()
    {
        if (!take(FieldId::RpIdHash, rpIdHashSize) || !take(FieldId::Flags, 1) || !take(FieldId::SignCount, 4)) {
            return false;
        }
        const Byte flags = m_bytes[rpIdHashSize];
        return ((flags & attestedDataFlag) == 0 || readCredential()) &&
               ((flags & extensionsFlag) == 0 || takeMap(FieldId::Extensions));
    }

    bool readCredential()
    {
        return take(FieldId::Aaguid, uuidSize) && take(FieldId::CredentialIdLength, 2) &&
               take(FieldId::CredentialId, loadBigEndian<2>(&m_bytes[m_offset - 2])) &&
               takeMap(FieldId::CredentialPublicKey);
    }

    bool take(FieldId id, std::uint64_t size)
    {
        if (size > rest().size()) {
            return fail(id, {codes::wrongLength, Tr::tr("expected %1, found %2"), byteCount(size),
                             groupedNumber(rest().size())});
        }
        m_layout.fields.push_back({id, {m_offset, m_offset + size}});
        m_offset += size;
        return true;
    }

    bool takeMap(FieldId id)
    {
        if (rest().empty()) {
            return fail(id, {codes::wrongLength, Tr::tr("the flags call for it, but the data end")});
        }
        const Item map = Item::sequence(Source::own(toVector(rest()))).child(0);
        if (!map.isComplete()) {
            take(id, rest().size());
            return fail(id, {codes::damaged, Tr::tr("it is not well-formed CBOR")});
        }
        take(id, map.range().size());
        const Status status = expectKind(map, {Kind::Map});
        return status || fail(id, status.error());
    }

    bool fail(FieldId id, const Problem& reason)
    {
        m_layout.status = within(fieldName(static_cast<std::uint64_t>(id)), reason);
        return false;
    }

    [[nodiscard]] Bytes rest() const { return m_bytes.subspan(m_offset); }

    Bytes m_bytes;
    Offset m_offset = 0;
    FieldLayout m_layout;
};

} // namespace

FieldForm ByteField::form() const
{
    if (id == FieldId::CredentialPublicKey || id == FieldId::Extensions) {
        return FieldForm::Cbor;
    }
    const bool isNumber = id == FieldId::Flags || id == FieldId::SignCount || id == FieldId::CredentialIdLength;
    return isNumber ? FieldForm::BigEndian : FieldForm::Bytes;
}

std::optional<ByteField> FieldLayout::find(std::uint64_t slot) const
{
    const auto field = std::ranges::find(fields, slot, &ByteField::slot);
    return field != fields.end() ? std::optional(*field) : std::nullopt;
}

FieldLayout authenticatorLayout(const Item& item)
{
    if (const Status status = expectKind(item, {Kind::ByteString}); !status) {
        return {{}, status};
    }
    if (item.stringSize() > maxAuthenticatorData) {
        return {{},
                Problem(codes::wrongLength, Tr::tr("expected at most %1, found %2"), byteCount(maxAuthenticatorData),
                        groupedNumber(item.stringSize()))};
    }
    const Payload payload = item.payload();
    return LayoutReader(payload.bytes()).read();
}

QString fieldName(std::uint64_t slot)
{
    return fieldNames().value(clampToInt(slot) - 1);
}

std::optional<std::uint64_t> slotOfFieldNamed(const QString& name)
{
    const qsizetype index = fieldNames().indexOf(name);
    return index >= 0 ? std::optional(static_cast<std::uint64_t>(index) + 1) : std::nullopt;
}

} // namespace cbor
