#pragma once

#include "codec/navigation/framing.h"

/// The ways in which other formats carry CBOR. docs/framings.md has the rules.
namespace cbor::framings {

/// Lengths of 1, 2 or 4 bytes in either order, and varints, each before one item.
std::vector<const Framing*> lengthPrefixes();
/// CAR, versions 1 and 2. The header is item 0, and a block that is not CBOR is a raw item.
const Framing& car();
/// The Simple Management Protocol of MCUmgr: 8 bytes before each item.
const Framing& smp();
/// A command or status byte, and then the item.
const Framing& ctap2();
/// EVM code that ends with an item and its length.
const Framing& evm();
/// The maps, arrays and tags that are clearly CBOR, in any data.
const Framing& scan();

/// Whether bytes start with the header of a CAR file. Reads at most 64 KiB.
bool startsLikeCar(Bytes bytes);
/// Whether bytes start with an SMP header whose reserved bits are zero.
bool startsLikeSmp(Bytes bytes);

/// A block of a CAR file, as ranges of the bytes that were divided.
struct CarBlock {
    /// Binary, without the zero byte that tag 42 puts first.
    ByteRange cid;
    ByteRange data;
    /// The block's index among the items. Nothing for an empty block, which is no item.
    std::optional<std::uint64_t> index;
};

struct CarBlocks {
    std::vector<CarBlock> blocks;
    /// Why the list may lack some.
    Status status;
};

/// The blocks of a CAR file, each with the CID that claims to be its hash.
CarBlocks carBlocks(Bytes bytes, Progress& progress = Progress::unwatched());

} // namespace cbor::framings
