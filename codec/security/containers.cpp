#include "codec/security/containers.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/meaning/certificates/certificate_layout.h"

namespace cbor::security {

namespace {

/// What remains to be visited within one item of the cursor's trail.
struct Level {
    std::optional<Children> children;
    StringContents contents;
    std::size_t position = 0;
};

/// Whether the bytes of a string start as an array, a map, a tag or another byte string does.
bool mayHoldContainer(const Item& string)
{
    const Payload start = string.payload(1);
    if (string.kind() != Kind::ByteString || start.bytes().empty()) {
        return false;
    }
    const auto major = static_cast<MajorType>(start.bytes()[0] >> 5U);
    return major == MajorType::ByteString || (major >= MajorType::Array && major <= MajorType::Tag);
}

Level levelOf(Cursor& cursor, const ReadOptions& options)
{
    if (!cursor.item().isString()) {
        return {cursor.item().children()};
    }
    StringContents contents = cursor.contents();
    if (contents.layout() == &certificateLayout()) {
        // Its hundred fields would cost more than its signature does.
        return {};
    }
    if (contents.empty() && mayHoldContainer(cursor.item())) {
        contents = StringContents::embedded(cursor.trail().back(), options);
        if (contents.empty() || !contents.open(0).item.isComplete()) {
            return {};
        }
    }
    return {std::nullopt, std::move(contents)};
}

bool mayLeadToContainer(const Item& item)
{
    // Nothing that is signed fits into a shorter string.
    constexpr std::uint64_t shortestMessage = 8;
    return item.isString() ? item.stringSize() >= shortestMessage : item.isContainer() || item.kind() == Kind::Tag;
}

} // namespace

Status forEachContainer(const Trail& start, const GuidePtr& guide, const ReadOptions& options, Progress& progress,
                        const std::function<void(const Trail&)>& visit,
                        const std::function<void(const Trail&, const StringContents&)>& visitFields)
{
    const SourcePtr file = start.back().item.source();
    WorkBudget budget(2);
    budget.allowFor(*file);
    Cursor cursor(start, guide, options, &budget);
    std::vector<Level> levels;
    const auto arrive = [&] {
        if (cursor.item().kind() == Kind::Array || cursor.item().kind() == Kind::Map) {
            visit(cursor.trail());
            if (!cursor.isWithinReference() && cursor.item().source()->sharesBufferWith(*file)) {
                progress.report(cursor.item().offset(), file->buffer().size());
            }
        }
        levels.push_back(levelOf(cursor, options));
        if (visitFields && levels.back().contents.layout() != nullptr) {
            visitFields(cursor.trail(), levels.back().contents);
        }
    };
    arrive();
    while (!levels.empty()) {
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        if (budget.isSpent()) {
            return Problem(codes::overLimit,
                           Tr::tr("references make this document too large to search for all signatures"));
        }
        if (levels.size() > limits::nesting + 1) {
            return tooDeepFailure();
        }
        Level& level = levels.back();
        if (level.children && !level.children->atEnd()) {
            cursor.countChild();
            const std::uint64_t slot = level.children->slot();
            if (Item child = level.children->take(); mayLeadToContainer(child)) {
                cursor.enter({std::move(child), slot});
                arrive();
            }
        } else if (level.position < level.contents.size()) {
            cursor.enter(cursor.open(level.contents, level.position++));
            arrive();
        } else {
            levels.pop_back();
            if (!levels.empty()) {
                cursor.leave();
            }
        }
    }
    return {};
}

} // namespace cbor::security
