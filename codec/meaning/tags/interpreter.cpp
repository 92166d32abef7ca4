#include "codec/meaning/tags/interpreter.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/navigation/trail.h"

namespace cbor {

namespace {

/// Any number of tags may borrow one value through references, so each looks only this far into it.
constexpr std::uint64_t maxBorrowedItems = 1024;
constexpr std::uint64_t maxBorrowedBytes = std::uint64_t{16} << 10U;
/// Larger embedded CBOR is still checked as CBOR, but not against its protocol.
constexpr std::uint64_t maxEmbeddedToFollow = std::uint64_t{1} << 20U;

bool isBorrowed(const Item& item)
{
    return item.reference() && item.reference()->borrowsValue;
}

class StructureCheck {
public:
    StructureCheck(CheckContext& context, const std::function<QString()>& what) : m_context(context), m_what(what) {}

    void run(const InterpretedItem& seen, const Interpreter& interpreter)
    {
        visit(seen, {{}, &interpreter, seen.tag}, isBorrowed(seen.item));
        while (!m_levels.empty() && !m_context.cancelled()) {
            Level& level = m_levels.back();
            if (level.children.atEnd() || (level.borrowed && m_borrowedItems++ > maxBorrowedItems)) {
                m_levels.pop_back();
                continue;
            }
            const std::uint64_t slot = level.children.slot();
            const Item item = level.children.take();
            const bool isValue = level.item.kind() == Kind::Map && slot % 2 == 1;
            const Designation designation = level.designation.interpreter->child(
                {level.item, seen.options, level.designation.tag}, slot, isValue ? &*level.previous : nullptr);
            level.previous = item;
            if (designation.interpreter != nullptr) {
                visit({item, seen.options, designation.tag}, designation, level.borrowed || isBorrowed(item));
            }
        }
    }

private:
    struct Level {
        Item item;
        Designation designation;
        Children children;
        bool borrowed;
        std::optional<Item> previous;
    };

    void visit(const InterpretedItem& seen, const Designation& designation, bool borrowed)
    {
        const Item& item = seen.item;
        // What has no value is reported as that.
        if (item.kind() > Kind::Float || (borrowed && item.isString() && item.stringSize() > maxBorrowedBytes)) {
            return;
        }
        const Interpreter& interpreter = *designation.interpreter;
        if (const Status status = interpreter.check(seen); !status) {
            const Status named = designation.name.isEmpty() ? status : within(designation.name, status);
            m_context.report(Severity::Error, seen.tagItem != nullptr ? *seen.tagItem : item,
                             named.error().within(Tr::tr("invalid %1: %2"), m_what()));
            return;
        }
        interpreter.advise(seen, m_warn);
        if (item.kind() == Kind::ByteString && interpreter.holds() >= Holds::OneItem) {
            m_context.checkEmbedded(item, interpreter.holds() == Holds::Sequence);
            if (interpreter.checksChildren() && item.stringSize() <= maxEmbeddedToFollow) {
                const auto top = openEmbedded(item, seen.options);
                if (top && top->source()->isWellFormed()) {
                    descend(item, designation, Item::sequence(top->source(), top->context()).children(), borrowed);
                }
            }
        } else if (item.isContainer() && interpreter.checksChildren()) {
            descend(item, designation, item.children(), borrowed);
        }
    }

    void descend(const Item& item, const Designation& designation, Children children, bool borrowed)
    {
        if (m_levels.size() < limits::nesting) {
            m_levels.push_back({item, designation, std::move(children), borrowed});
        }
    }

    CheckContext& m_context;
    const std::function<QString()>& m_what;
    const Warn m_warn = [this](const Item& about, const Problem& problem) {
        m_context.report(Severity::Warning, about, problem.within(QStringLiteral("%1: %2"), m_what()));
    };
    std::vector<Level> m_levels;
    std::uint64_t m_borrowedItems = 0;
};

} // namespace

Designation Interpreter::content(const InterpretedItem& tag) const
{
    return isTransparentTag(tag.item.argument()) ? Designation{{}, this, tag.tag}
                                                 : contentDesignation(tag.item.argument(), tag.options.dialects);
}

void Interpreter::checkTag(const Item& tag, CheckContext& context) const
{
    checkAs({tag.content(), context.options(), tag.argument(), &tag}, *this, context,
            [&tag] { return tagTitle(tag.argument()); });
}

Result<NaturalValue> Interpreter::fromNatural(const InterpretedItem& /*seen*/, std::string_view /*text*/) const
{
    return Problem(codes::notApplicable, Tr::tr("this value has no natural form"));
}

void checkAs(const InterpretedItem& seen, const Interpreter& interpreter, CheckContext& context,
             const std::function<QString()>& what)
{
    StructureCheck(context, what).run(seen, interpreter);
}

} // namespace cbor
