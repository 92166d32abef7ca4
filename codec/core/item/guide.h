#pragma once

#include "codec/core/item/item.h"

#include <QString>

namespace cbor {

class Layout;

/// Whether a string opens in place, as embedded CBOR or by a layout.
enum class Embedding : std::uint8_t {
    Unknown,
    /// The content only looks that way. A guess is marked as one, and raises no findings.
    Guessed,
    /// A tag, a protocol, a schema or the user says so.
    Declared,
    /// The content is known to be something else, such as a signature.
    Opaque,
};

/// What is known about an item beyond its bytes. Every part may be empty. All text is plain, and printable().
struct Label {
    /// The name of the item's array position, or of the key that the item stands under ("alg").
    QString name;
    /// What the item is, in place of its CBOR type ("COSE_Sign1", "float32[2 x 3]").
    QString type;
    /// What the value means, in one short line ("ES256", "2015-10-05T17:09:04Z").
    QString meaning;
    Embedding embedding = Embedding::Unknown;
    /// Set if a string holds fields rather than plain CBOR (codec/navigation/layout.h). `embedding` says how sure that
    /// is.
    const Layout* layout = nullptr;
    /// The name is only taken from a comment, so it gives way to any other.
    bool nameIsInformal = false;

    /// Whether the bytes of a byte string with this label are CBOR that opens in place.
    [[nodiscard]] bool embedsCbor() const
    {
        return layout == nullptr && (embedding == Embedding::Declared || embedding == Embedding::Guessed);
    }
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
    /// For a string, slot 0 is the top of the embedded CBOR, and the others are fields (Layout::fieldIdOf()).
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
/// Whether `item` is a byte string whose guide says that it holds CBOR.
bool holdsCbor(const Item& item, const GuidePtr& guide);

} // namespace cbor
