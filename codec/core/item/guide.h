#pragma once

#include "codec/core/item/item.h"

#include <QString>

namespace cbor {

/// Whether a byte string holds CBOR that should open in place.
enum class Embedding : std::uint8_t {
    Unknown,
    /// It looks like CBOR. A guess is marked as one, and raises no findings.
    Guessed,
    /// A tag, a protocol, a schema or the user says so.
    Declared,
    /// It is known to be something else, such as a signature.
    Opaque,
    /// It has a binary layout, whose fields show in its place (codec/navigation/fields.h).
    Fields,
};

/// What is known about an item beyond its bytes. Every part may be empty. All text is plain, and printable().
struct Label {
    /// The name of its place: of an array position, or of the key that it stands under ("alg").
    QString name;
    /// What it is, in place of its CBOR type ("COSE_Sign1", "float32[2 x 3]").
    QString type;
    /// What its value means, in one short line ("ES256", "2015-10-05T17:09:04Z").
    QString meaning;
    Embedding embedding = Embedding::Unknown;
};

/// One line of the Details pane.
struct Detail {
    QString name;
    QString value;
};

/// A value that may stand in an item's place.
struct Choice {
    QString name;
    QString notation;
};

class Guide;
using GuidePtr = std::shared_ptr<const Guide>;

/// Knows about one item, and hands out the guides of its children: tags, protocols and schemas label a document this
/// way, top down and only along the paths that are shown. A null guide knows nothing, here or below.
/// Guides are asked while the window paints, so no call may take more than a few milliseconds. They are used from one
/// thread at a time, and are valid as long as their items.
class Guide {
public:
    virtual ~Guide() = default;

    [[nodiscard]] virtual Label label() const = 0;
    /// The guide of `item`, which is in that slot of this guide's item. `key` is set for the value of a map entry.
    /// For a byte string, slot 0 is the top of the CBOR inside it, and the others are its fields.
    [[nodiscard]] virtual GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const = 0;
    /// The meaning in full. Asked for the selected item only.
    [[nodiscard]] virtual std::vector<Detail> details() const { return {}; }
    /// The values of an enumeration.
    [[nodiscard]] virtual std::vector<Choice> choices() const { return {}; }
};

/// Takes each part from `first`, or where that has none, from `second`. Knowing an embedding beats guessing it.
Label combinedLabel(Label first, const Label& second);
/// A guide whose labels are those of two, combined.
GuidePtr combinedGuide(GuidePtr first, GuidePtr second);

/// Guide::child() for callers that do not have the key at hand. `guide` is that of `parent`, and may be null.
GuidePtr childGuide(const GuidePtr& guide, const Item& parent, std::uint64_t slot, const Item& child);
/// Whether this is a byte string that opens in place.
bool holdsCbor(const Item& item, const GuidePtr& guide);

} // namespace cbor
