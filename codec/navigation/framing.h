#pragma once

#include "codec/core/base/progress.h"
#include "codec/navigation/layout.h"

namespace cbor {

enum class PartKind : std::uint8_t {
    /// Bytes that belong to no item: a length, a CID, or the data around a find. A header takes no index.
    Header,
    /// An item, which may be damaged. If the bytes hold several, the item is their sequence.
    Cbor,
    /// An item that is no CBOR, and reads as a byte string.
    Raw,
};

struct FramePart {
    /// Counted from the first byte that the framing read. Never empty when it is read.
    ByteRange range;
    PartKind kind = PartKind::Header;
    /// Tells the headers of one framing apart.
    std::uint8_t role = 0;
};

/// What a Framing makes of some bytes.
struct Division {
    /// In the order of their ranges, which do not overlap.
    std::vector<FramePart> parts;
    /// Why the bytes do not fit the framing, with a range. The parts are then those that could be read.
    Status status;

    /// Appends a part, unless its range is empty.
    void add(ByteRange range, PartKind kind, std::uint8_t role = 0);
};

/// A header as its row shows it.
struct FrameHeader {
    ByteRange range;
    /// A word that a path can hold bare, such as "length".
    QString name;
    QString value;
};

/// The size that an edit gives to the item at a position of Division::parts.
struct Resize {
    std::size_t position = 0;
    std::uint64_t size = 0;
};

/// A layout of items between headers, which can divide a whole input as well as a string (frames.h). A Division is far
/// smaller than a FieldList, so an input may have millions of frames. In a string, the items are the fields without a
/// name, and a header is named after the item that follows it: "cid-1" stands before `[1]`.
class Framing : public Layout {
public:
    /// The most frames that are read of an input, and of a string.
    static constexpr std::uint64_t mostFrames = 4'000'000;
    static constexpr std::uint64_t mostFramesInString = 5'000;

    /// As `--framing` takes it.
    [[nodiscard]] virtual QString name() const = 0;
    /// Completes "read as": "a CAR file".
    [[nodiscard]] virtual QString title() const = 0;
    /// Must take any bytes, in linear time. The result is incomplete if the work is cancelled.
    [[nodiscard]] virtual Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const = 0;
    /// The name and the value of a header of `bytes`; the caller sets the range.
    [[nodiscard]] virtual FrameHeader describe(Bytes bytes, const FramePart& header) const = 0;
    /// The splices of headers that let items have other sizes: by default, none. `resizes` rise by position.
    [[nodiscard]] virtual Result<Edit> lengthsAfter(Bytes bytes, std::span<const FramePart> parts,
                                                    std::span<const Resize> resizes) const;
    /// Whether the items were searched for, so that they keep their places through edits and are not found anew.
    [[nodiscard]] virtual bool isSearch() const { return false; }

    [[nodiscard]] FieldList read(Bytes bytes) const final;
    [[nodiscard]] Result<Edit> lengthsFor(Bytes bytes, const LayoutField& field, std::uint64_t size) const final;
};

} // namespace cbor
