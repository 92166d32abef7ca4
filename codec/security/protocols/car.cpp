#include "codec/security/protocols/car.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/multiformats.h"
#include "codec/meaning/tags/names.h"
#include "codec/navigation/frames.h"
#include "codec/syntax/framings/framings.h"

#include <map>

namespace cbor::security {
namespace {

std::optional<Hash> hashOfMulticodec(std::uint64_t code)
{
    static const std::map<std::uint64_t, Hash> hashes{
        {0x11, Hash::Sha1},      {0x12, Hash::Sha256}, {0x13, Hash::Sha512},       {0x16, Hash::Sha3With256},
        {0x1b, Hash::Keccak256}, {0x20, Hash::Sha384}, {0xb21c, Hash::Blake2b224}, {0xb220, Hash::Blake2b256}};
    const auto found = hashes.find(code);
    return found == hashes.end() ? std::nullopt : std::optional(found->second);
}

/// `what` names the block.
void checkCarBlock(const Part& place, const Cid& cid, Bytes data, const QString& what, Judge& judge)
{
    constexpr std::uint64_t identityHash = 0;
    // Chance, or a little work, makes other data fit a shorter digest.
    constexpr std::size_t shortestDigest = 16;
    const auto report = [&](Verdict verdict, const QString& sentence) {
        judge.report(place, CheckKind::Digest, verdict, sentence);
    };
    const std::optional<Hash> hash = hashOfMulticodec(cid.hash);
    if (cid.hash == identityHash) {
        const bool isSame = std::ranges::equal(data, cid.digest);
        report(isSame ? Verdict::Intact : Verdict::Failed,
               (isSame ? Tr::tr("%1 has the bytes that its CID holds")
                       : Tr::tr("%1 does not have the bytes that its CID holds"))
                   .arg(what));
    } else if (!hash) {
        const QString name = NameTable::named("multicodecs").name(cid.hash);
        report(Verdict::Unchecked, Tr::tr("the CID of %1 has the hash function %2, which is not supported")
                                       .arg(what, name.isEmpty() ? "0x" + QString::number(cid.hash, 16) : name));
    } else if (cid.digest.size() >= hashOf(*hash, {}).size() ||
               !asText(hashOf(*hash, data)).starts_with(asText(cid.digest))) {
        judge.compareDigest(place, *hash, data, cid.digest, Verdict::Intact, what, Tr::tr("its CID"));
    } else {
        // A multihash may be cut short.
        report(cid.digest.size() < shortestDigest ? Verdict::Unchecked : Verdict::Intact,
               Tr::tr("the %1 of %2 starts with the one in its CID, which has only %3")
                   .arg(hashTitle(*hash), what, byteCount(cid.digest.size())));
    }
}

/// Checks the block with the index `only`, or else all. A block for which `placeOf` gives nothing, such as an empty
/// one, is reported at `archive`, and named by its CID.
void checkCarBlocks(const Part& archive, Bytes bytes, const std::function<Part(std::uint64_t index)>& placeOf,
                    std::optional<std::uint64_t> only, Judge& judge)
{
    constexpr std::uint64_t longestNamedCid = 128;
    const auto [blocks, status] = framings::carBlocks(bytes, judge.progress());
    for (const framings::CarBlock& block : blocks) {
        if (judge.progress().cancelled()) {
            return;
        }
        Bytes written = slice(bytes, block.cid);
        const Result<Cid> cid = takeCid(written);
        if (!cid || (only && block.index != only)) {
            continue;
        }
        judge.progress().report(block.data.begin, bytes.size());
        const Part place = block.index ? placeOf(*block.index) : Part();
        const QString what = place || block.cid.size() > longestNamedCid
                                 ? Tr::tr("the block")
                                 : Tr::tr("the block %1").arg(cidText(slice(bytes, block.cid)));
        checkCarBlock(either(place, archive), *cid, slice(bytes, block.data), what, judge);
    }
    if (!status && !only) {
        judge.report(archive, CheckKind::Digest, Verdict::Unchecked,
                     Tr::tr("not all blocks of the CAR file can be read: %1").arg(status.error().sentence()));
    }
}

} // namespace

void checkFramedCar(const Trail& trail, const ReadOptions& options, Judge& judge)
{
    const Part top({trail.front()}, options);
    const Source& source = *top.item().site().source();
    const Frames* const frames = Frames::of(source);
    const bool hasBlockItems = top.item().isSequenceOfParts();
    if (frames == nullptr || frames->choice().framing != &framings::car() || trail.size() > (hasBlockItems ? 2U : 1U)) {
        return;
    }
    Bytes bytes = source.buffer().subspan(std::min<std::uint64_t>(frames->choice().offset, source.buffer().size()));
    bytes = bytes.first(std::min<std::uint64_t>(frames->choice().length.value_or(bytes.size()), bytes.size()));
    checkCarBlocks(
        top, bytes, [&](std::uint64_t index) { return hasBlockItems ? top.child(index) : Part(); },
        trail.size() == 2 ? std::optional(trail.back().slot) : std::nullopt, judge);
}

void checkCarInString(const Trail& string, const StringContents& fields, const ReadOptions& options, Judge& judge)
{
    if (fields.layout() != &framings::car()) {
        return;
    }
    std::vector<std::size_t> itemPositions;
    for (std::size_t position = 0; position < fields.size(); ++position) {
        if (fields.fieldAt(position)->index) {
            itemPositions.push_back(position);
        }
    }
    const auto placeOf = [&](std::uint64_t index) {
        if (index >= itemPositions.size()) {
            return Part();
        }
        Trail trail = string;
        trail.push_back(fields.open(itemPositions[index]));
        return Part(std::move(trail), options);
    };
    const Payload bytes = string.back().item.payload();
    checkCarBlocks({string, options}, bytes.bytes(), placeOf, std::nullopt, judge);
}

} // namespace cbor::security
