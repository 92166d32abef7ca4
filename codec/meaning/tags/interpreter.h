#pragma once

#include "codec/core/findings/check_context.h"
#include "codec/core/item/expect.h"
#include "codec/core/item/guide.h"

namespace cbor {

class Interpreter;

/// Stands for no tag; the number is never valid as one.
inline constexpr std::uint64_t noTag = std::numeric_limits<std::uint64_t>::max();

/// An enclosing item that bears on the meaning of its descendants, as a SenML pack does with its base values.
struct Anchor {
    Item item;
    /// The slot of `item` that leads to the descendant.
    std::uint64_t slot;
};

/// Takes a warning about an item.
using Warn = std::function<void(const Item& about, const Problem& problem)>;

/// An item as an interpreter sees it. The item may be of any kind, and damaged.
struct InterpretedItem {
    const Item& item;
    const ReadOptions& options;
    /// The tag that applies to the item, as its Designation gives it.
    std::uint64_t tag = noTag;
    /// The tag that is written right around the item, if that chose the interpreter.
    const Item* tagItem = nullptr;
    /// The nearest item around this one whose interpreter isAnchor(). Always null in checks.
    const Anchor* anchor = nullptr;
};

/// What would no longer verify if an item changed.
enum class Seal : std::uint8_t { None, Signature, Mac, Encryption, SignedDigest };

/// What an item is known to be from where it stands: under a tag, or in a field of a protocol.
struct Designation {
    QString name;
    const Interpreter* interpreter = nullptr;
    /// The tag that applies: the one around the item, or one that is imputed to it from further out.
    std::uint64_t tag = noTag;
    Seal seal = Seal::None;
};

/// What a byte string holds.
enum class Holds : std::uint8_t { NoCbor, Anything, OneItem, Sequence };

/// A value that was given in its natural form.
struct NaturalValue {
    /// Encoded, without the tag.
    ByteVector content;
    /// Set if the value needs another tag of the same family, as a bignum does that changes its sign.
    std::optional<std::uint64_t> otherTag;
};

/// Explains one kind of value: the content of a tag, or a field of a protocol. Interpreters have no state that
/// changes, and live as long as the program. All but the checks run while the window paints, so they bound their work.
/// Text that they return is printable().
class Interpreter {
public:
    virtual ~Interpreter() = default;

    /// Label::type; by default a tag shows its name.
    [[nodiscard]] virtual QString type(const InterpretedItem& /*seen*/) const { return {}; }
    /// Label::meaning. Empty if the item is not what it should be.
    [[nodiscard]] virtual QString meaning(const InterpretedItem& /*seen*/) const { return {}; }
    [[nodiscard]] virtual std::vector<Detail> details(const InterpretedItem& /*seen*/) const { return {}; }
    [[nodiscard]] virtual std::vector<Choice> choices() const { return {}; }
    /// Asked if the item is a byte string.
    [[nodiscard]] virtual Holds holds() const { return Holds::NoCbor; }
    /// Label::layout. Asked if the item is a string; a layout comes before holds().
    [[nodiscard]] virtual const Layout* layout(const InterpretedItem& /*seen*/) const { return nullptr; }
    /// Whether it also explains the byte strings at any depth below its item that nothing else explains.
    [[nodiscard]] virtual bool reachesNestedBytes() const { return false; }
    /// Whether the descendants of the item get it as their InterpretedItem::anchor.
    [[nodiscard]] virtual bool isAnchor() const { return false; }

    /// As Guide::child(), for an item that is no tag.
    [[nodiscard]] virtual Designation child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/,
                                            const Item* /*key*/) const
    {
        return {};
    }
    /// The designation of the content, for an item that is a tag. By default that tag decides.
    [[nodiscard]] virtual Designation content(const InterpretedItem& tag) const;

    /// What is wrong with the item itself; its children are asked in their turn. Allocates nothing in common cases.
    [[nodiscard]] virtual Status check(const InterpretedItem& /*seen*/) const { return {}; }
    /// Reports the rules of a protocol that an item breaks although it passes check(). These are warnings, since the
    /// item can still be read. Its children have not been checked yet.
    virtual void advise(const InterpretedItem& /*seen*/, const Warn& /*warn*/) const {}
    /// Whether child() leads to anything that needs checking.
    [[nodiscard]] virtual bool checksChildren() const { return false; }
    /// Reports all that is wrong with a tag of this kind; by default, what checkAs() finds in its content.
    virtual void checkTag(const Item& tag, CheckContext& context) const;

    /// The value as people write it, in full; nothing if it has no such form.
    [[nodiscard]] virtual std::optional<QString> naturalText(const InterpretedItem& /*seen*/) const
    {
        return std::nullopt;
    }
    /// Reads such text, as a replacement for an item that has a naturalText().
    [[nodiscard]] virtual Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const;
};

/// Names an interpreter that may not be constructed yet, so that structures can refer to each other.
using InterpreterRef = const Interpreter& (*)();

/// The one instance of an interpreter that needs no arguments.
template <class T>
const Interpreter& instanceOf()
{
    static const T instance;
    return instance;
}

/// Checks an item and what its interpreter says of its children, but not the content of tags within it, which get
/// checks of their own. `what` names it in messages, and is only called for one.
void checkAs(const InterpretedItem& seen, const Interpreter& interpreter, CheckContext& context,
             const std::function<QString()>& what);

} // namespace cbor
