// The header parameters of COSE messages (RFC 9052 section 3, and IANA's registry).

#include "codec/core/base/wording.h"
#include "codec/meaning/certificates/certificate.h"
#include "codec/meaning/protocols/claims.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/protocols/cose_rules.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

const Interpreter& headerLabel()
{
    static const Enumeration label("cose-headers");
    return label;
}

const Interpreter& criticalHeaders()
{
    static const ListOf list({"", headerLabel});
    return list;
}

const Interpreter& contentFormat()
{
    static const Enumeration format("content-formats");
    return format;
}

/// Either one of something, or an array of them.
class OneOrMore final : public Interpreter {
public:
    using Test = bool (*)(const Item&);

    OneOrMore(InterpreterRef one, Test isList) : m_one(one), m_isList(isList) {}

    QString type(const InterpretedItem& seen) const override
    {
        return m_isList(seen.item) ? QString() : m_one().type(seen);
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        return m_isList(seen.item) ? QString() : m_one().meaning(seen);
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        return m_isList(seen.item) ? std::vector<Detail>() : m_one().details(seen);
    }

    const Layout* layout(const InterpretedItem& seen) const override { return m_one().layout(seen); }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        return m_isList(parent.item) ? Designation{{}, &m_one()} : m_one().child(parent, slot, key);
    }

    Status check(const InterpretedItem& seen) const override
    {
        const bool taggedWithin = seen.item.kind() == Kind::Tag && seen.tagItem == nullptr;
        return m_isList(seen.item) || taggedWithin ? Status() : m_one().check(seen);
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override
    {
        if (!m_isList(seen.item) && seen.item.kind() != Kind::Tag) {
            m_one().advise(seen, warn);
        }
    }

    bool checksChildren() const override { return true; }

private:
    InterpreterRef m_one;
    Test m_isList;
};

const Interpreter& coseCountersignatures()
{
    static const OneOrMore signatures(interpreters::coseCountersignature, [](const Item& item) {
        return item.kind() == Kind::Array && item.count() > 0 && item.child(0).kind() == Kind::Array;
    });
    return signatures;
}

class CoseDigest final : public Record {
public:
    CoseDigest() : Record("digest", {{"algorithm", interpreters::coseAlgorithm}, {"bytes", interpreters::opaqueBytes}})
    {
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override { adviseOnCoseDigest(seen.item, warn); }
};

class CoseHeaderMap final : public LabelledMap {
public:
    explicit CoseHeaderMap(std::vector<Value> values) : LabelledMap("", "cose-headers", std::move(values)) {}

    /// The ephemeral and the static key of a recipient. Other algorithms may use these labels for other things.
    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        constexpr std::int64_t staticKey = -2;
        Designation designation = LabelledMap::child(parent, slot, key);
        const auto label = key != nullptr ? key->toInt64() : std::nullopt;
        if ((label == coseHeader::ephemeralKey || label == staticKey) && slot < 2 * maxSearchedEntries &&
            looksLikeCoseKey(parent.item.child(slot))) {
            designation.interpreter = &interpreters::coseKey();
            designation.seal = Seal::Encryption;
        }
        return designation;
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override { adviseOnLabels(seen.item, warn); }
};

} // namespace

const Interpreter& interpreters::coseAlgorithm()
{
    static const Enumeration algorithm("cose-algorithms");
    return algorithm;
}

const Interpreter& interpreters::coseHeaders()
{
    static const CoseHeaderMap headers({{coseHeader::algorithm, coseAlgorithm},
                                        {coseHeader::critical, criticalHeaders},
                                        {coseHeader::contentType, contentFormat},
                                        {4, readableBytes},
                                        {coseHeader::iv, opaqueBytes, Seal::Encryption},
                                        {coseHeader::partialIv, opaqueBytes, Seal::Encryption},
                                        {7, coseCountersignatures},
                                        {9, opaqueBytes, Seal::Signature},
                                        {11, coseCountersignatures},
                                        {12, opaqueBytes, Seal::Signature},
                                        {14, webTokenClaims},
                                        {15, webTokenClaims},
                                        {16, contentFormat},
                                        {32, certificates},
                                        {33, certificates},
                                        {34, coseDigest},
                                        {258, coseAlgorithm},
                                        {259, contentFormat}});
    return headers;
}

const Interpreter& interpreters::coseDigest()
{
    return instanceOf<CoseDigest>();
}

const Interpreter& interpreters::certificates()
{
    static const OneOrMore chain(certificate, [](const Item& item) { return item.kind() == Kind::Array; });
    return chain;
}

void builtIn::coseHeaderMaps(Registry& registry)
{
    registry.add({.name = "cose-headers",
                  .interpreter = interpreters::coseHeaders,
                  .title = Tr::tr("COSE headers"),
                  .section = MenuSection::Cose,
                  .kind = Kind::Map});
    registry.add({.name = "cose-algorithm", .interpreter = interpreters::coseAlgorithm, .kind = Kind::Unsigned});
    registry.add({.name = "cose-countersignature", .interpreter = coseCountersignatures, .tags = {19}});
}

} // namespace cbor
