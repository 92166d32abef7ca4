#include "model/editing/member_text.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/convert/output_form.h"
#include "codec/tasks/convert/typed_value.h"

#include <set>

namespace cbor {
namespace {

/// A key of the kind that a map has. In a very large map it may be taken, which then shows as a finding.
ByteVector unusedKey(const Item& map)
{
    constexpr std::uint64_t keysLookedAt = 10'000;
    std::vector<Item> keys;
    for (Children children = map.children(); !children.atEnd() && keys.size() < keysLookedAt; children.advance()) {
        if (children.slot() % 2 == 0) {
            keys.push_back(children.current());
        }
    }
    const bool numbered = !keys.empty() && std::ranges::all_of(keys, &Item::isInteger);
    std::set<std::string> taken;
    for (const Item& key : keys) {
        taken.insert(key.kind() == Kind::Unsigned ? std::to_string(key.argument())
                                                  : std::string(key.isString() ? key.payload(16).text() : ""));
    }
    for (std::uint64_t number = 1;; ++number) {
        const std::string name = (numbered ? "" : "key") + (number == 1 && !numbered ? "" : std::to_string(number));
        if (!taken.contains(name)) {
            ByteVector key;
            numbered ? appendHead(key, MajorType::Unsigned, number)
                     : appendString(key, MajorType::TextString, asBytes(name));
            return key;
        }
    }
}

Result<EncodedMembers> membersOf(Result<ParsedNotation, NotationError> parsed)
{
    if (!parsed) {
        return parsed.error().problem();
    }
    if (parsed->itemCount == 0) {
        return Problem(codes::wrongValue, Tr::tr("the text holds no item"));
    }
    return EncodedMembers{std::move(parsed->bytes), parsed->itemCount,
                          parsed->warnings.empty() ? QString() : parsed->warnings.front().sentence()};
}

bool holdsMessage(const ByteVector& encoded)
{
    const Item first = Item::sequence(Source::own(encoded)).child(0).untagged();
    return first.isContainer() && first.count() > 0;
}

Result<EncodedMembers> itemsInAnyForm(const QString& text, const Dialects& dialects)
{
    Result<EncodedMembers> items = typedMembers(text, false, dialects);
    if (items) {
        items->isMessage = items->count == 1 && holdsMessage(items->bytes);
        return items;
    }
    if (const Result<EncodedMembers> entries = typedMembers(text, true, dialects)) {
        ByteVector map = encodeHead(shortestHead(MajorType::Map, entries->count));
        append(map, entries->bytes);
        return EncodedMembers{std::move(map), 1, Tr::tr("the entries were pasted as a map")};
    }
    const Result<DecodedInput> decoded = decodeInput(asBytes(text.toUtf8()), {.pasted = true, .dialects = dialects});
    if (decoded && decoded->bytes && !decoded->form.madeStandIns) {
        if (const Item sequence = Item::sequence(Source::own(*decoded->bytes));
            sequence.source()->isWellFormed() && sequence.count() > 0) {
            return EncodedMembers{*decoded->bytes, sequence.count(), decoded->notice, holdsMessage(*decoded->bytes)};
        }
    }
    return items;
}

} // namespace

Result<QString> memberText(const Trail& trail, Progress& progress)
{
    std::vector<Item> parts{trail.back().item};
    if (const Item* const map = enclosingMap(trail)) {
        const std::uint64_t keySlot = trail.back().slot - (trail.back().slot % 2);
        parts = {map->child(keySlot), map->child(keySlot + 1)};
    }
    MemorySink sink;
    sink.watch(progress);
    for (const Item& item : parts) {
        sink.write(&item == &parts.front() ? "" : ": ");
        if (const Status status = writeOutput(item, OutputForm::Notation, {}, sink, progress).status; !status) {
            return status.error();
        }
    }
    return progress.cancelled() ? Result<QString>(Problem::cancelled()) : sink.text();
}

QString newMember(const Item& container, const QString& value)
{
    const bool keyed = container.kind() == Kind::Map;
    return (keyed ? notationText(Item::top(Source::own(unusedKey(container)))) + ": " : QString()) + value;
}

QString membersDescription(const EncodedMembers& members, bool inMap)
{
    if (members.count != 1) {
        return (inMap ? Tr::tr("%1 entries") : Tr::tr("%1 items")).arg(groupedNumber(members.count));
    }
    const QString value = plainDescription(Item::sequence(Source::own(members.bytes)).child(inMap ? 1 : 0));
    return inMap ? Tr::tr("1 entry: %1").arg(value) : value;
}

Result<EncodedMembers> typedMembers(const QString& text, bool forMap, const Dialects& dialects)
{
    const std::string utf8 = text.toStdString();
    return membersOf(forMap ? parseEntries(utf8, dialects) : parseNotation(utf8, dialects));
}

Result<EncodedMembers> pastedMembers(const QString& text, const Item& container, const Dialects& dialects)
{
    if (container.kind() != Kind::Map) {
        return itemsInAnyForm(text, dialects);
    }
    Result<EncodedMembers> entries = typedMembers(text, true, dialects);
    if (entries) {
        return entries;
    }
    const Result<EncodedMembers> value = itemsInAnyForm(text, dialects);
    if (!value || value->count != 1) {
        return entries;
    }
    ByteVector entry = unusedKey(container);
    append(entry, value->bytes);
    return EncodedMembers{std::move(entry), 1, Tr::tr("the value got a new key, which Shift+F2 changes"),
                          value->isMessage};
}

} // namespace cbor
