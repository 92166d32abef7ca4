#pragma once

#include "codec/navigation/layout.h"
#include "codec/navigation/trail.h"

/// What a string holds, as steps of a trail: embedded CBOR in slot 0, or the fields of a Layout.
///
/// A field that is CBOR is an item with true offsets. A *raw* field has no head, so its item is a *stand-in*: a number
/// or a byte string in a buffer of its own. Step::field tells where such a field is written.
namespace cbor {

/// Some bytes, with the source whose buffer holds them.
struct Extent {
    SourcePtr source;
    ByteRange range;

    [[nodiscard]] Bytes bytes() const { return slice(source->buffer(), range); }
};

/// Where the field of a Step comes from.
struct FieldSite {
    const Layout* layout = nullptr;
    /// The bytes that the layout read: in the document, or a copy if they are not stored in one piece.
    Extent whole;
    std::shared_ptr<const LayoutField> field;
    /// Among the fields of `whole`.
    std::size_t position = 0;
    /// The bytes of the field's value: written(), or else LayoutField::decoded.
    Extent value;

    /// The range of the field in the source of `whole`.
    [[nodiscard]] Extent written() const;
};

/// The steps into one string. Each is opened when it is asked for.
class StringContents {
public:
    /// No steps.
    StringContents() = default;
    /// What the string's label, or the layout of the field that it is, says that the string holds. Empty for other
    /// items.
    static StringContents of(const Step& string, const Label& label, const ReadOptions& options);
    /// The CBOR, which may be damaged, that a byte string holds or a text spells (spelled_text.h). Empty for other
    /// items.
    static StringContents embedded(const Step& string, const ReadOptions& options);
    static StringContents fields(const Step& string, const Layout& layout, const ReadOptions& options);

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] bool empty() const { return size() == 0; }
    /// Null for embedded CBOR.
    [[nodiscard]] const Layout* layout() const { return m_layout; }
    /// Whether the one step takes the place of the string: embedded CBOR, or a field of the form Wrapped.
    [[nodiscard]] bool isWrapped() const;
    /// Why the bytes do not fit the layout. Embedded CBOR always fits, since its items show any damage.
    [[nodiscard]] Status status() const { return m_list ? m_list->status : Status(); }

    /// Scans the CBOR, if the step leads to any. `position` must be below size().
    [[nodiscard]] Step open(std::size_t position) const;
    [[nodiscard]] std::uint64_t slotAt(std::size_t position) const;
    /// Null for embedded CBOR.
    [[nodiscard]] const LayoutField* fieldAt(std::size_t position) const;

    [[nodiscard]] std::optional<std::size_t> positionOfSlot(std::uint64_t slot) const;
    /// The position of the field with that name, or for a number, of the unnamed field there.
    [[nodiscard]] std::optional<std::size_t> positionOfKey(const Item& key) const;
    /// The position of the step that is written at an offset of that source's buffer.
    [[nodiscard]] std::optional<std::size_t> positionAt(const Source& source, Offset offset) const;

private:
    StringContents(const Step& string, ReadOptions options);

    /// No source if there are no steps.
    Extent m_whole;
    ReadOptions m_options;
    const Layout* m_layout = nullptr;
    std::shared_ptr<const FieldList> m_list;
};

/// The step to any slot of a string; nothing if there is none. Slot 0 is the CBOR in a byte string or a text.
std::optional<Step> stepInside(const Step& string, std::uint64_t slot, const ReadOptions& options);

/// Whether that step of a trail leads to a field that has a row, and a step in a path.
bool isFieldStep(const Trail& trail, std::size_t step);
/// Whether the item of a step only stands in for a raw field.
bool isStandIn(const Step& step);

} // namespace cbor
