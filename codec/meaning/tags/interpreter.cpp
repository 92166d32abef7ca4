#include "codec/meaning/tags/interpreter.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/meaning/tags/registry.h"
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

    void run(const Subject& subject, const Interpreter& interpreter)
    {
        visit(subject, {{}, &interpreter, subject.tag}, isBorrowed(subject.item));
        while (!m_levels.empty() && !m_context.cancelled()) {
            Level& level = m_levels.back();
            if (level.children.atEnd() || (level.borrowed && m_borrowedItems++ > maxBorrowedItems)) {
                m_levels.pop_back();
                continue;
            }
            const std::uint64_t slot = level.children.slot();
            const Item item = level.children.take();
            const bool isValue = level.item.kind() == Kind::Map && slot % 2 == 1;
            const Place place = level.place.interpreter->child({level.item, subject.options, level.place.tag}, slot,
                                                               isValue ? &*level.previous : nullptr);
            level.previous = item;
            if (place.interpreter != nullptr) {
                visit({item, subject.options, place.tag}, place, level.borrowed || isBorrowed(item));
            }
        }
    }

private:
    struct Level {
        Item item;
        Place place;
        Children children;
        bool borrowed;
        std::optional<Item> previous;
    };

    void visit(const Subject& subject, const Place& place, bool borrowed)
    {
        const Item& item = subject.item;
        // What has no value is reported as that.
        if (item.kind() > Kind::Float || (borrowed && item.isString() && item.stringSize() > maxBorrowedBytes)) {
            return;
        }
        const Interpreter& interpreter = *place.interpreter;
        if (const Status status = interpreter.check(subject); !status) {
            const Status named = place.name.isEmpty() ? status : within(place.name, status);
            m_context.report(Severity::Error, subject.tagItem != nullptr ? *subject.tagItem : item,
                             Tr::tr("invalid %1: %2").arg(m_what(), named.error().sentence()));
        } else if (item.kind() == Kind::ByteString && interpreter.holds() >= Holds::OneItem) {
            m_context.checkEmbedded(item, interpreter.holds() == Holds::Sequence);
            if (interpreter.checksChildren() && item.stringSize() <= maxEmbeddedToFollow) {
                const auto top = openEmbedded(item, subject.options);
                if (top && top->source()->isWellFormed()) {
                    descend(item, place, Item::sequence(top->source(), top->context()).children(), borrowed);
                }
            }
        } else if (item.isContainer() && interpreter.checksChildren()) {
            descend(item, place, item.children(), borrowed);
        }
    }

    void descend(const Item& item, const Place& place, Children children, bool borrowed)
    {
        if (m_levels.size() < limits::nesting) {
            m_levels.push_back({item, place, std::move(children), borrowed});
        }
    }

    CheckContext& m_context;
    const std::function<QString()>& m_what;
    std::vector<Level> m_levels;
    std::uint64_t m_borrowedItems = 0;
};

} // namespace

Place Interpreter::content(const Subject& tag) const
{
    return isTransparentTag(tag.item.argument()) ? Place{{}, this, tag.tag}
                                                 : contentPlace(tag.item.argument(), tag.options.dialects);
}

void Interpreter::checkTag(const Item& tag, CheckContext& context) const
{
    checkAs({tag.content(), context.options(), tag.argument(), &tag}, *this, context,
            [&tag] { return tagTitle(tag.argument()); });
}

Result<NaturalValue> Interpreter::fromNatural(const Subject& /*subject*/, std::string_view /*text*/) const
{
    return Problem{Tr::tr("this value has no natural form")};
}

void checkAs(const Subject& subject, const Interpreter& interpreter, CheckContext& context,
             const std::function<QString()>& what)
{
    StructureCheck(context, what).run(subject, interpreter);
}

} // namespace cbor
