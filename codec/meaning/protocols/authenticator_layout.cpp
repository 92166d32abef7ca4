#include "codec/meaning/protocols/authenticator_layout.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/expect.h"
#include "codec/core/spelling/identifiers.h"

namespace cbor {

namespace {

constexpr std::uint64_t maxAuthenticatorData = std::uint64_t{128} << 10U;
constexpr std::uint64_t rpIdHashSize = 32;

constexpr std::uint64_t longestCredentialId = 0xffff;

LayoutField authenticatorField(AuthenticatorField id, ByteRange range)
{
    using enum AuthenticatorField;
    LayoutField field;
    field.id = static_cast<std::uint64_t>(id);
    field.name = authenticatorFieldName(field.id);
    field.range = range;
    if (id == CredentialPublicKey || id == Extensions) {
        field.form = FieldForm::Cbor;
        field.longest = LayoutField::anySize;
    } else if (id == Flags || id == SignCount || id == CredentialIdLength) {
        field.form = FieldForm::BigEndian;
    } else if (id == CredentialId || id == Undecoded) {
        field.longest = longestCredentialId;
    }
    return field;
}

class AuthenticatorReader {
public:
    explicit AuthenticatorReader(Bytes bytes) : m_bytes(bytes) {}

    FieldList read()
    {
        if (readFields() && !rest().empty()) {
            m_list.status =
                Problem(codes::wrongLength, Tr::tr("its flags do not call for the last %1"), byteCount(rest().size()));
        }
        if (!rest().empty()) {
            take(AuthenticatorField::Undecoded, rest().size());
        }
        return std::move(m_list);
    }

private:
    bool readFields()
    {
        if (!take(AuthenticatorField::RpIdHash, rpIdHashSize) || !take(AuthenticatorField::Flags, 1) ||
            !take(AuthenticatorField::SignCount, 4)) {
            return false;
        }
        const Byte flags = m_bytes[rpIdHashSize];
        return ((flags & attestedDataFlag) == 0 || readCredential()) &&
               ((flags & extensionsFlag) == 0 || takeMap(AuthenticatorField::Extensions));
    }

    bool readCredential()
    {
        return take(AuthenticatorField::Aaguid, uuidSize) && take(AuthenticatorField::CredentialIdLength, 2) &&
               take(AuthenticatorField::CredentialId, loadBigEndian<2>(&m_bytes[m_offset - 2])) &&
               takeMap(AuthenticatorField::CredentialPublicKey);
    }

    bool take(AuthenticatorField id, std::uint64_t size)
    {
        if (size > rest().size()) {
            return fail(id, {codes::wrongLength, Tr::tr("expected %1, found %2"), byteCount(size),
                             groupedNumber(rest().size())});
        }
        m_list.fields.push_back(authenticatorField(id, {m_offset, m_offset + size}));
        m_offset += size;
        return true;
    }

    bool takeMap(AuthenticatorField id)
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

    bool fail(AuthenticatorField id, const Problem& reason)
    {
        m_list.status = within(authenticatorFieldName(static_cast<std::uint64_t>(id)), reason);
        return false;
    }

    [[nodiscard]] Bytes rest() const { return m_bytes.subspan(m_offset); }

    Bytes m_bytes;
    Offset m_offset = 0;
    FieldList m_list;
};

class AuthenticatorLayout final : public Layout {
public:
    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        if (bytes.size() > maxAuthenticatorData) {
            return {{},
                    Problem(codes::wrongLength, Tr::tr("expected at most %1, found %2"),
                            byteCount(maxAuthenticatorData), groupedNumber(bytes.size()))};
        }
        return AuthenticatorReader(bytes).read();
    }

    [[nodiscard]] Result<Edit> lengthsFor(Bytes /*bytes*/, const LayoutField& field, std::uint64_t size) const override
    {
        if (field.id != static_cast<std::uint64_t>(AuthenticatorField::CredentialId)) {
            return Edit();
        }
        return Edit{{{field.range.begin - 2, field.range.begin}, bigEndianBytes(size, 2)}};
    }
};

} // namespace

const Layout& authenticatorLayout()
{
    static const AuthenticatorLayout layout;
    return layout;
}

QString authenticatorFieldName(std::uint64_t id)
{
    static const QStringList names{"rpIdHash",           "flags",        "signCount",           "aaguid",
                                   "credentialIdLength", "credentialId", "credentialPublicKey", "extensions",
                                   "undecoded"};
    return names.value(clampToInt(id) - 1);
}

} // namespace cbor
