#include "model/references/reference_navigator.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/packed/numbering.h"
#include "codec/tasks/check/survey.h"
#include "model/document/document.h"
#include "model/document/selection.h"

#include <ranges>

namespace cbor {
namespace {

/// The items that may make the last of a trail a reference, in the order in which they are meant.
std::vector<Item> candidatesOf(const Trail& trail)
{
    std::vector<Item> items;
    const auto addWithContent = [&items](const Item& item) {
        for (items.push_back(item); items.back().kind() == Kind::Tag;) {
            items.push_back(items.back().content());
        }
    };
    addWithContent(trail.back().item);
    if (const auto key = keyOf(trail)) {
        addWithContent(*key);
    }
    for (const Step& step : trail | std::views::reverse | std::views::drop(1)) {
        items.push_back(step.item);
    }
    return items;
}

bool mayBeStoredReference(const Item& item)
{
    return item.kind() == Kind::Tag || (item.kind() == Kind::Simple && packed::isSimpleReference(item.head()));
}

/// The options for the source of an item, which may be embedded in the document.
ReadOptions optionsFor(const Document& document, const Item& item)
{
    ReadOptions options = document.readOptions();
    if (item.source().get() != document.source().get()) {
        options.dictionary.reset();
    }
    return options;
}

} // namespace

std::optional<EntryAddress> addressOf(const Document& document, const Item& entry)
{
    const Source& source = *entry.source();
    if (&source == document.readOptions().dictionary.get()) {
        return EntryAddress{entry.offset(), true, {}};
    }
    if (!source.sharesBufferWith(*document.source())) {
        return std::nullopt;
    }
    const bool isEmbedded = source.range() != document.source()->range();
    return EntryAddress{entry.offset(), false, isEmbedded ? std::optional(source.range()) : std::nullopt};
}

std::optional<Trail> rowWrittenAt(const Document& document, Offset offset)
{
    Trail trail = trailAt(document.top(), offset, document.readOptions(), document.guide());
    const Item& item = trail.back().item;
    // Of wrappers around a value, the row stands for all but the tables of a set-up.
    const bool isWrapper = item.reference() && item.site().offset() < offset && offset <= item.offset() &&
                           item.source()->endOf(offset) == item.range().end;
    return item.site().offset() == offset || isWrapper ? std::optional(std::move(trail)) : std::nullopt;
}

ReferenceNavigator::ReferenceNavigator(Document& document, Selection& selection, QObject* parent)
    : QObject(parent), m_document(document), m_selection(selection)
{
}

bool ReferenceNavigator::mayHaveDefinition() const
{
    if (m_document.readOptions().expand) {
        return expandedDefinition().has_value();
    }
    const Item& item = m_selection.item();
    return mayHaveReferences(*item.source(), optionsFor(m_document, item)) &&
           std::ranges::any_of(candidatesOf(m_selection.trail()), mayBeStoredReference);
}

std::optional<EntryAddress> ReferenceNavigator::definition() const
{
    const auto entry = m_document.readOptions().expand ? expandedDefinition() : storedDefinition();
    return entry ? addressOf(m_document, *entry) : std::nullopt;
}

std::optional<Item> ReferenceNavigator::expandedDefinition() const
{
    for (const Item& item : candidatesOf(m_selection.trail())) {
        if (item.reference() && !item.reference()->definitions.empty()) {
            return item.reference()->definitions.front();
        }
    }
    return std::nullopt;
}

std::optional<Item> ReferenceNavigator::storedDefinition() const
{
    // Each question is a walk from the top, and covers the items around the one that it is about.
    constexpr std::size_t mostQuestions = 8;
    std::vector<std::pair<Item, ReadOptions>> questions;
    for (const Item& item : candidatesOf(m_selection.trail())) {
        if (mayBeStoredReference(item) && questions.size() < mostQuestions) {
            questions.emplace_back(item, optionsFor(m_document, item));
        }
    }
    const auto ask = [&questions](Progress& /*progress*/) -> std::optional<Item> {
        for (const auto& [item, options] : questions) {
            if (auto entry = definitionAt(item.source(), options, item.offset())) {
                return entry;
            }
        }
        return std::nullopt;
    };
    // A late definition takes a scan up to it.
    return m_document.jobs().awaitCopying(m_document.bytes().size(), Tr::tr("Looking up"), ask).value_or(std::nullopt);
}

void ReferenceNavigator::reveal(Offset offset)
{
    m_selection.beginJump();
    if (ReadOptions options = m_document.readOptions(); options.expand && !rowWrittenAt(m_document, offset)) {
        options.expand = false;
        m_document.setReadOptions(std::move(options));
    }
    m_selection.select(routeOf(trailAt(m_document.top(), offset, m_document.readOptions(), m_document.guide())));
}

} // namespace cbor
