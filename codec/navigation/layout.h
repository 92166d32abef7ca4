#pragma once

#include "codec/core/base/result.h"
#include "codec/core/wire/splice.h"

#include <limits>
#include <optional>
#include <vector>

namespace cbor {

class Layout;

/// How the bytes of a field become its value.
enum class FieldForm : std::uint8_t {
    /// A byte string without a head.
    Bytes,
    /// An unsigned number of 1 to 8 bytes, without a head.
    BigEndian,
    /// CBOR, which may be damaged.
    Cbor,
    /// CBOR that takes the place of the whole string, as embedded CBOR does: the field has no row, and no step in a
    /// path. Such a field must be the only one.
    Wrapped,
};

/// A named part of the bytes that a Layout reads.
struct LayoutField {
    static constexpr std::uint64_t anySize = std::numeric_limits<std::uint64_t>::max();

    /// From 1 to 2^48 - 1, and rising from field to field. Routes hold the id, and compare pairs fields by it.
    std::uint64_t id = 0;
    /// Unique among the fields, and printable(). A field without a name goes by its position, as an element does.
    QString name;
    /// Counted from the first byte that the layout read.
    ByteRange range;
    FieldForm form = FieldForm::Bytes;
    /// The most bytes that an edit may leave in the range. Without this, the size is fixed.
    std::optional<std::uint64_t> longest;
    /// Set for a field of the form Bytes that holds further fields.
    const Layout* inner = nullptr;
    /// Set if the range only spells the field's bytes, as hex digits or a varint do. `form` then applies to these.
    std::optional<ByteVector> decoded;
    /// Set for a field without a name that does not go by its position, since the named fields take no index. The
    /// indexes of a list count up from 0.
    std::optional<std::uint64_t> index;

    /// Whether the value has no CBOR head, so that its item is only a stand-in.
    [[nodiscard]] bool isRaw() const { return form == FieldForm::Bytes || form == FieldForm::BigEndian; }
};

/// What a Layout makes of some bytes.
struct FieldList {
    /// In the order of their ranges, which do not overlap. Bytes between fields count as encoding, as CBOR heads do.
    std::vector<LayoutField> fields;
    /// Why the bytes do not fit the layout. The fields are then those that could be read.
    Status status;

    [[nodiscard]] std::optional<std::size_t> positionOf(std::uint64_t id) const;
};

/// Divides the bytes of a string into fields, which rows, paths, find, compare and edits then treat as its children.
/// A guide says which string has which layout (Label::layout), and a field may name a layout for its own bytes.
///
/// A layout has no state that changes, and lives as long as the routes that lead through it: the slot of a field
/// tells both the layout and the field's id, so a Route can be followed without a guide. Slots last for one run of the
/// program only.
class Layout {
public:
    Layout();
    Layout(const Layout&) = delete;
    Layout& operator=(const Layout&) = delete;
    virtual ~Layout();

    /// Must take any bytes. Runs while the window paints, and on any thread, so the work must be bounded.
    [[nodiscard]] virtual FieldList read(Bytes bytes) const = 0;
    /// The splices of `bytes`, outside the field's range, that let a field have another size: by default, none.
    [[nodiscard]] virtual Result<Edit> lengthsFor(Bytes bytes, const LayoutField& field, std::uint64_t size) const;
    /// What to write in a field's range for new LayoutField::decoded bytes. By default, such a field is read-only.
    [[nodiscard]] virtual Result<ByteVector> spell(Bytes bytes, const LayoutField& field, Bytes decoded) const;

    [[nodiscard]] std::uint64_t slotOf(std::uint64_t fieldId) const;
    /// Null if the slot is not that of a field.
    static const Layout* ofSlot(std::uint64_t slot);
    /// 0 if the slot is not that of a field.
    static std::uint64_t fieldIdOf(std::uint64_t slot);

private:
    std::uint64_t m_number;
};

/// The last `size` bytes of a number, the most significant first. `size` is at most 8.
ByteVector bigEndianBytes(std::uint64_t number, std::uint64_t size);

} // namespace cbor
