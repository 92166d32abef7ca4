#include "model/editing/selected_output.h"

#include "codec/core/base/limits.h"
#include "codec/editing/planners/structure.h"
#include "codec/references/expansion/measure.h"

namespace cbor {
namespace {

/// Gives the members in a gathered container the labels that they have in their own.
class GatheredGuide final : public Guide {
public:
    GatheredGuide(GuidePtr container, MemberSet members, bool isMap)
        : m_container(std::move(container)), m_members(std::move(members)), m_width(isMap ? 2 : 1)
    {
    }

    [[nodiscard]] Label label() const override { return {}; }
    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override
    {
        return m_container->child((m_members.indexAt(slot / m_width) * m_width) + (slot % m_width), item, key);
    }

private:
    GuidePtr m_container;
    MemberSet m_members;
    std::uint64_t m_width;
};

Status writeExpandedRun(const Item& container, MemberRun run, Sink& sink, Progress& progress)
{
    const std::uint64_t width = container.kind() == Kind::Map ? 2 : 1;
    for (Children cursor = container.children(run.first * width); cursor.slot() < run.end * width && !sink.stopped();
         cursor.advance()) {
        if (Status status = writeOutput(cursor.current(), OutputForm::Cbor, {}, sink, progress).status; !status) {
            return status;
        }
        // Each member may be within the limit, and their sum not.
        if (sink.position() > limits::expansionBytes) {
            const HugeCount size{static_cast<long double>(sink.position())};
            if (Status status = checkExpandedSize(size, container.site().range().size()); !status) {
                return status;
            }
        }
    }
    return {};
}

/// A container of the same kind with only those members, and with no references in it.
Result<Item> gathered(const Item& container, const MemberSet& members, Progress& progress)
{
    const bool isSequence = container.kind() == Kind::Sequence;
    MemorySink sink;
    sink.watch(progress);
    if (!isSequence) {
        writeHead(sink, shortestHead(container.head().major, members.count()));
    }
    for (const MemberRun run : members.runs()) {
        if (container.isPlain()) {
            const Result<ByteRange> range = runRange(container, run);
            if (!range) {
                return range.error();
            }
            sink.write(slice(container.source()->buffer(), *range));
        } else if (const Status status = writeExpandedRun(container, run, sink, progress); !status) {
            return status.error();
        }
    }
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    SourcePtr source = Source::own(sink.takeBytes());
    return isSequence ? Item::sequence(std::move(source)) : Item::top(std::move(source));
}

Status writeMemberList(const Item& container, const NotationStyle& style, Sink& sink)
{
    const bool isMap = container.kind() == Kind::Map;
    const char* const comma = style.pretty ? ",\n" : ", ";
    NotationStyle memberStyle = style;
    Item key;
    for (Children cursor = container.children(); !cursor.atEnd() && !sink.stopped(); cursor.advance()) {
        const bool followsKey = isMap && cursor.slot() % 2 == 1;
        if (cursor.slot() > 0) {
            sink.write(followsKey ? ": " : comma);
        }
        if (style.guide) {
            memberStyle.guide = style.guide->child(cursor.slot(), cursor.current(), followsKey ? &key : nullptr);
            key = cursor.current();
        }
        if (Status status = writeNotation(cursor.current(), sink, memberStyle); !status) {
            return status;
        }
    }
    return {};
}

} // namespace

SelectedOutput::SelectedOutput(const Selection& selection, bool asStored, Brackets brackets)
    : m_trail(selection.members() ? selection.containerTrail() : selection.trail()),
      m_item(m_trail.back().item),
      m_members(selection.members()),
      m_brackets(brackets)
{
    if (!asStored) {
        return;
    }
    if (m_item.kind() == Kind::Sequence) {
        m_item = Item::sequence(m_item.source());
    } else if (!m_members) {
        m_item = m_item.site().asStored();
    } else if (!m_item.isComposed()) {
        m_item = m_item.asStored();
    }
}

OutputReport SelectedOutput::write(OutputForm form, OutputStyle style, Sink& sink, Progress& progress) const
{
    if (!m_members) {
        return writeOutput(m_item, form, style, sink, progress);
    }
    const Result<Item> container = gathered(m_item, *m_members, progress);
    if (!container) {
        return {container.error()};
    }
    if (GuidePtr& guide = style.notation.guide) {
        guide = std::make_shared<GatheredGuide>(guide, *m_members, m_item.kind() == Kind::Map);
    }
    // A comment may end its line, where a comma could not follow.
    if (form == OutputForm::Notation && m_brackets == Brackets::Without &&
        !(style.notation.pretty && style.notation.comments)) {
        return {writeMemberList(*container, style.notation, sink)};
    }
    return writeOutput(*container, form, style, sink, progress);
}

} // namespace cbor
