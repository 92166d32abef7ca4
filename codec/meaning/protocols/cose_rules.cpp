#include "codec/meaning/protocols/cose_rules.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/structures.h"
#include "codec/syntax/notation/writer.h"

#include <QRegularExpression>

namespace cbor {

namespace {

constexpr std::uint64_t longestShownLabel = 64;

std::optional<Item> findIn(const std::optional<Item>& bucket, std::int64_t label)
{
    return bucket ? findInSmallMap(*bucket, label) : std::nullopt;
}

bool hasLabel(const std::optional<Item>& bucket, const Item& label)
{
    if (const auto number = label.toInt64()) {
        return findIn(bucket, *number).has_value();
    }
    return bucket && label.kind() == Kind::TextString && findInSmallMap(*bucket, label.payload().text());
}

/// Whether hasLabel() can tell.
bool isSearchableLabel(const Item& label)
{
    return label.toInt64() || (label.kind() == Kind::TextString && label.stringSize() <= longestShownLabel);
}

QString headerName(const Item& label)
{
    const QString name = NameTable::named("cose-headers").name(label);
    return name.isEmpty() ? Tr::tr("label %1").arg(notationText(label, longestShownLabel)) : name;
}

void adviseOnCritical(const CoseBuckets& buckets, const Warn& warn)
{
    if (const auto misplaced = findIn(buckets.unprotectedMap, coseHeader::critical)) {
        warn(*misplaced, Problem(codes::misplacedHeader, Tr::tr("crit must be a protected header (RFC 9052 3.1)")));
    }
    const auto critical = findIn(buckets.protectedMap, coseHeader::critical);
    if (!critical || critical->kind() != Kind::Array || critical->count() > maxSearchedEntries) {
        return;
    }
    for (const Item& label : critical->children()) {
        if (isSearchableLabel(label) && !hasLabel(buckets.protectedMap, label)) {
            warn(label, Problem(codes::missingMember,
                                Tr::tr("crit lists %1, which is not among the protected headers (RFC 9052 3.1)"),
                                headerName(label)));
        }
    }
}

void adviseOnBuckets(const CoseBuckets& buckets, const Warn& warn)
{
    adviseOnCritical(buckets, warn);
    if (buckets.protectedMap && buckets.unprotectedMap && buckets.unprotectedMap->count() <= maxSearchedEntries) {
        for (Children entries = buckets.unprotectedMap->children(); !entries.atEnd(); entries.advance()) {
            if (const Item label = entries.take(); isSearchableLabel(label) && hasLabel(buckets.protectedMap, label)) {
                warn(label, Problem(codes::conflictingMembers,
                                    Tr::tr("%1 is both protected and unprotected (RFC 9052 3)"), headerName(label)));
            }
        }
    }
    if (const auto partial = buckets.find(coseHeader::partialIv); partial && buckets.find(coseHeader::iv)) {
        warn(*partial,
             Problem(codes::conflictingMembers, Tr::tr("IV and Partial IV must not both be present (RFC 9052 3.1)")));
    }
    constexpr std::uint64_t longestType = 1024;
    const auto type = buckets.find(coseHeader::contentType);
    if (type && type->kind() == Kind::TextString && type->stringSize() <= longestType) {
        // RFC 6838 4.2, and any parameters.
        static const QRegularExpression mediaType(
            QStringLiteral("\\A([A-Za-z0-9][-\\w!#$&^.+]*)/(?1)(\\s*;.*)?(?<!\\s)\\z"));
        if (!mediaType.match(toQString(type->payload().text())).hasMatch()) {
            warn(*type,
                 Problem(codes::wrongValue,
                         Tr::tr("a content type has the form type/subtype, with no space around it (RFC 9052 3.1)")));
        }
    }
}

/// Whether bytes are a DER sequence of two integers, which is how X.509 and most libraries write an ECDSA signature.
bool isDerSignature(Bytes bytes)
{
    constexpr Byte sequenceTag = 0x30;
    constexpr Byte integerTag = 0x02;
    constexpr Byte oneLengthByte = 0x81;
    const std::size_t head = bytes.size() > 2 && bytes[1] == oneLengthByte ? 3 : 2;
    if (bytes.size() < head || bytes[0] != sequenceTag || bytes[head - 1] != bytes.size() - head) {
        return false;
    }
    bytes = bytes.subspan(head);
    for (int integers = 0; integers < 2; ++integers) {
        if (bytes.size() < 2 || bytes[0] != integerTag || bytes[1] == 0 || bytes[1] > bytes.size() - 2) {
            return false;
        }
        bytes = bytes.subspan(std::size_t{2} + bytes[1]);
    }
    return bytes.empty();
}

/// For a signature, a MAC or a digest, which `field` names.
void adviseOnOutput(const Item& output, const QString& field, const CoseAlgorithm& algorithm, const Warn& warn)
{
    const std::vector<std::uint64_t>& sizes = algorithm.outputSizes;
    if (output.kind() != Kind::ByteString || sizes.empty()) {
        return;
    }
    constexpr std::uint64_t longestDer = 256;
    constexpr std::uint64_t ec2 = 2;
    const std::uint64_t size = output.stringSize();
    const bool isEcdsa = algorithm.kind == CoseAlgorithmKind::Signature && algorithm.keyTypes.front() == ec2;
    if (isEcdsa && size <= longestDer && isDerSignature(output.payload().bytes())) {
        warn(output, Problem(codes::wrongValue,
                             Tr::tr("the signature is in DER, but %1 takes r and s side by side, in %2 (RFC 9053 2.1)"),
                             algorithm.name, byteCount(sizes.front())));
    } else if (std::ranges::find(sizes, size) == sizes.end()) {
        const QString expected = isEcdsa || sizes.size() == 1
                                     ? byteCount(sizes.front())
                                     : Tr::tr("%1 or %2").arg(groupedNumber(sizes.front()), byteCount(sizes.back()));
        warn(output, Problem(codes::wrongLength, Tr::tr("%1: expected %2 for %3, found %4"), field, expected,
                             algorithm.name, groupedNumber(size)));
    }
}

void adviseOnCipher(const Item& ciphertext, const CoseBuckets& buckets, const CoseAlgorithm& cipher, const Warn& warn)
{
    const auto iv = buckets.find(coseHeader::iv);
    if (iv && iv->kind() == Kind::ByteString && iv->stringSize() != cipher.nonceSize) {
        warn(*iv, Problem(codes::wrongLength, Tr::tr("IV: expected %1 for %2, found %3"), byteCount(cipher.nonceSize),
                          cipher.name, groupedNumber(iv->stringSize())));
    }
    const auto partial = buckets.find(coseHeader::partialIv);
    if (partial && partial->kind() == Kind::ByteString && partial->stringSize() > cipher.nonceSize) {
        warn(*partial, Problem(codes::wrongLength, Tr::tr("Partial IV: expected at most %1 for %2, found %3"),
                               byteCount(cipher.nonceSize), cipher.name, groupedNumber(partial->stringSize())));
    }
    if (ciphertext.kind() == Kind::ByteString && !cipher.outputSizes.empty() &&
        ciphertext.stringSize() < cipher.outputSizes.front()) {
        warn(ciphertext, Problem(codes::wrongLength,
                                 Tr::tr("the ciphertext is shorter than the authentication tag of %1, which has %2"),
                                 cipher.name, byteCount(cipher.outputSizes.front())));
    }
}

bool isDirectEncryption(CoseAlgorithmKind kind)
{
    return kind == CoseAlgorithmKind::Direct || kind == CoseAlgorithmKind::DirectWithKdf;
}

bool isDirectAgreement(CoseAlgorithmKind kind)
{
    return kind == CoseAlgorithmKind::EphemeralAgreement || kind == CoseAlgorithmKind::StaticAgreement;
}

void adviseOnRecipient(const Item& recipient, const CoseBuckets& buckets, const CoseAlgorithm& algorithm,
                       const Warn& warn)
{
    using enum CoseAlgorithmKind;
    const CoseAlgorithmKind kind = algorithm.kind;
    const Item ciphertext = recipient.child(2);
    const std::uint64_t size = ciphertext.kind() == Kind::ByteString ? ciphertext.stringSize() : 0;
    if ((kind == Direct || kind == KeyWrap || kind == KeyTransport) && buckets.protectedMap &&
        buckets.protectedMap->count() > 0) {
        warn(recipient.child(0),
             Problem(codes::misplacedHeader,
                     Tr::tr("%1 protects no headers, so the protected ones must be empty (RFC 9052 8.5)"),
                     algorithm.name));
    }
    if (isDirectEncryption(kind) && (size > 0 || recipient.count() > 3)) {
        warn(recipient,
             Problem(codes::wrongLength,
                     Tr::tr("with %1, a recipient has an empty ciphertext and no recipients (RFC 9052 8.5.1)"),
                     algorithm.name));
    }
    if ((kind == EphemeralAgreement || kind == EphemeralAgreementWithWrap) && !buckets.find(coseHeader::ephemeralKey)) {
        warn(recipient,
             Problem(codes::missingMember, Tr::tr("%1 needs an ephemeral key (RFC 9053 6.3)"), algorithm.name));
    }
    // A wrapped key is two or more blocks of 64 bits, and one that checks them.
    constexpr std::uint64_t block = 8;
    const bool wraps = kind == KeyWrap || kind == EphemeralAgreementWithWrap || kind == StaticAgreementWithWrap;
    if (wraps && ciphertext.kind() == Kind::ByteString && (size < 3 * block || size % block != 0)) {
        warn(ciphertext,
             Problem(codes::wrongLength, Tr::tr("a wrapped key has a multiple of 8 bytes, and at least 24; found %1"),
                     groupedNumber(size)));
    }
}

/// What a layer needs, if an algorithm of this kind does not do that; otherwise empty.
QString unmetPurpose(CoseLayer layer, CoseAlgorithmKind kind)
{
    using enum CoseAlgorithmKind;
    switch (layer) {
    case CoseLayer::SignedBody:
        return {};
    case CoseLayer::Signature:
        return kind == Signature ? QString() : Tr::tr("signatures");
    case CoseLayer::Mac:
        return kind == Mac ? QString() : Tr::tr("MACs");
    case CoseLayer::Encryption:
        return kind == Cipher ? QString() : Tr::tr("content encryption");
    case CoseLayer::Recipient:
        return kind == Cipher || kind >= Direct ? QString() : Tr::tr("key distribution");
    }
    return {};
}

Problem unsuitable(const CoseAlgorithm& algorithm, const QString& purpose)
{
    return {codes::unsuitableAlgorithm, Tr::tr("%1 is no algorithm for %2"), algorithm.name, purpose};
}

} // namespace

CoseBuckets::CoseBuckets(const Item& structure, const ReadOptions& options)
{
    if (structure.kind() != Kind::Array || structure.count() < 2) {
        return;
    }
    if (auto map = openSmallEmbedded(structure.child(0), options); map && map->kind() == Kind::Map) {
        protectedMap = std::move(map);
    }
    if (Item map = structure.child(1); map.kind() == Kind::Map) {
        unprotectedMap = std::move(map);
    }
}

std::optional<Item> CoseBuckets::find(std::int64_t label) const
{
    auto value = findIn(protectedMap, label);
    return value ? value : findIn(unprotectedMap, label);
}

void adviseOnCoseLayer(const InterpretedItem& structure, CoseLayer layer, const Warn& warn)
{
    const Item& array = structure.item;
    const CoseBuckets buckets(array, structure.options);
    // A parameter can only be called missing if both buckets could be searched.
    const auto isSearchable = [](const std::optional<Item>& map) { return map && map->count() <= maxSearchedEntries; };
    const Item protectedBytes = array.child(0);
    const bool protectsNothing = protectedBytes.kind() == Kind::ByteString && protectedBytes.stringSize() == 0;
    if (!isSearchable(buckets.unprotectedMap) || !(protectsNothing || isSearchable(buckets.protectedMap))) {
        return;
    }
    adviseOnBuckets(buckets, warn);
    const auto identifier = buckets.find(coseHeader::algorithm);
    if (!identifier && layer == CoseLayer::Recipient) {
        warn(array, Problem(codes::missingMember, Tr::tr("a recipient needs an alg (RFC 9052 8.5)")));
    }
    const CoseAlgorithm& algorithm = coseAlgorithmOf(identifier);
    if (algorithm.kind == CoseAlgorithmKind::Unknown) {
        return;
    }
    if (const QString purpose = unmetPurpose(layer, algorithm.kind); !purpose.isEmpty()) {
        warn(*identifier, unsuitable(algorithm, purpose));
    } else if (layer == CoseLayer::Signature) {
        adviseOnOutput(array.child(array.count() - 1), QStringLiteral("signature"), algorithm, warn);
    } else if (layer == CoseLayer::Mac) {
        adviseOnOutput(array.child(3), QStringLiteral("tag"), algorithm, warn);
    } else if (layer != CoseLayer::SignedBody && algorithm.kind == CoseAlgorithmKind::Cipher) {
        adviseOnCipher(array.child(2), buckets, algorithm, warn);
    } else if (layer == CoseLayer::Recipient) {
        adviseOnRecipient(array, buckets, algorithm, warn);
    }
}

void adviseOnCoseRecipients(const InterpretedItem& recipients, const Warn& warn)
{
    if (recipients.item.count() < 2 || recipients.item.count() > maxSearchedEntries) {
        return;
    }
    const CoseAlgorithm* direct = nullptr;
    bool hasOtherMode = false;
    for (const Item& recipient : recipients.item.children()) {
        const CoseAlgorithm& algorithm = CoseBuckets(recipient, recipients.options).algorithm();
        if (isDirectAgreement(algorithm.kind)) {
            warn(recipient,
                 Problem(codes::conflictingMembers,
                         Tr::tr("with %1, there must be only one recipient (RFC 9052 8.5.4)"), algorithm.name));
            return;
        }
        if (isDirectEncryption(algorithm.kind)) {
            direct = &algorithm;
        } else {
            hasOtherMode = hasOtherMode || algorithm.kind != CoseAlgorithmKind::Unknown;
        }
    }
    if (direct != nullptr && hasOtherMode) {
        warn(recipients.item,
             Problem(codes::conflictingMembers,
                     Tr::tr("%1 must be the only mode among the recipients (RFC 9052 8.5.1)"), direct->name));
    }
}

void adviseOnCoseDigest(const Item& digest, const Warn& warn)
{
    const Item identifier = digest.child(0);
    const CoseAlgorithm& algorithm = coseAlgorithmOf(identifier);
    if (algorithm.kind == CoseAlgorithmKind::Hash) {
        adviseOnOutput(digest.child(1), Tr::tr("digest"), algorithm, warn);
    } else if (algorithm.kind != CoseAlgorithmKind::Unknown) {
        warn(identifier, unsuitable(algorithm, Tr::tr("digests")));
    }
}

void adviseOnLabels(const Item& map, const Warn& warn)
{
    if (map.kind() != Kind::Map || map.count() > maxSearchedEntries) {
        return;
    }
    for (Children entries = map.children(); !entries.atEnd(); entries.advance()) {
        const Item label = entries.take();
        if (const Status status = expectKind(label, {Kind::Unsigned, Kind::Negative, Kind::TextString});
            !status && label.kind() <= Kind::Float) {
            warn(label, status.error().within(Tr::tr("label: %1")));
        }
    }
}

} // namespace cbor
