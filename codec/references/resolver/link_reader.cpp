#include "codec/references/resolver/link_reader.h"

#include "codec/core/base/wording.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/composer.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/sites.h"

namespace cbor::references {
namespace {

/// A set-up is charged for its size, so that a large one is remembered with its tables and its layout.
constexpr std::uint64_t setUpBytesPerStep = 64;

QString tableSizeText(std::uint64_t size)
{
    return size == 0 ? Tr::tr("the table is empty")
                     : Tr::tr("the table has %1").arg(counted(size, Tr::tr("entry"), Tr::tr("entries")));
}

/// The layout that the form of a set-up settles, or else the user's choice if that has such a form.
std::optional<PackedLayout> layoutOfSetUp(std::uint64_t tag, std::uint64_t tables, std::optional<PackedLayout> chosen)
{
    if (tag == packed::threeTableSetUpTag) {
        return PackedLayout::Draft05;
    }
    if (tag == packed::setUpTag && tables == 2) {
        return PackedLayout::Draft08;
    }
    return chosen && *chosen >= PackedLayout::Draft14 ? chosen : std::nullopt;
}

QString setUpForm(std::uint64_t tag)
{
    if (tag == packed::threeTableSetUpTag) {
        return Tr::tr("[shared, prefixes, suffixes, rump]");
    }
    return tag == packed::setUpTag ? Tr::tr("[table, rump] or [shared, arguments, rump]")
                                   : Tr::tr("[shared, arguments, rump]");
}

Link brokenBy(FlawPtr flaw)
{
    return {.type = Link::Type::Broken, .flaw = std::move(flaw)};
}

} // namespace

Link LinkReader::read()
{
    const Head head = m_site.head();
    if (!mayRefer(*m_site.environment, head) || head.major == MajorType::Array) {
        return {};
    }
    return head.major == MajorType::Tag ? readTag(head.argument) : shared(head.argument);
}

Link LinkReader::readTag(std::uint64_t tag)
{
    switch (tag) {
    case packed::referenceTag:
        return readTag6();
    case packed::threeTableSetUpTag:
    case packed::setUpTag:
    case packed::splitSetUpTag:
        return readSetUp(tag);
    case stringNamespaceTag:
    case sharingNamespaceTag:
        return wrapper(tag == stringNamespaceTag ? HopKind::StringNamespace : HopKind::SharingNamespace,
                       {namespaceEnvironment(m_site), m_site.content().offset});
    case stringReferenceTag:
        return readStringReference();
    case sharableTag: {
        Link link = wrapper(HopKind::Sharable, m_site.content());
        link.hop.entry = m_site;
        return link;
    }
    case sharedValueTag:
        return readSharedValue();
    case packed::ijoinTag:
    case inlineRecordTag:
    case recordScopeTag:
        return readRecordDefinition(tag);
    default:
        break;
    }
    if (isRecordId(tag)) {
        return readRecord(tag);
    }
    const PackedLayout layout = m_site.environment->tables->layout().layout;
    if (const auto use = packed::argumentOfTag(layout, tag)) {
        return argument(*use, m_site.content());
    }
    if (packed::isDisputedTag(tag) && !packed::hasArgumentPairs(layout)) {
        return broken({codes::badReference,
                       Tr::tr("tag %1 has no index: the drafts list it by mistake, and suffix 8 is tag 27656"),
                       QString::number(tag)});
    }
    return {};
}

Resolution LinkReader::content()
{
    const StoredPlace place = m_site.content();
    return place.head().major == MajorType::Array ? storedResolution(place) : m_evaluator.evaluate(place);
}

Link LinkReader::readTag6()
{
    const Resolution value = content();
    if (value.flaw) {
        return brokenBy(value.flaw);
    }
    if (value.kind <= Kind::Negative) {
        return shared(packed::sharedIndexOf(value.head));
    }
    const PackedLayout layout = m_site.environment->tables->layout().layout;
    if (!packed::hasArgumentPairs(layout)) {
        return argument({}, m_site.content());
    }
    if (value.kind == Kind::Array && value.length() == 2) {
        SlotReader pair(value, nullptr);
        const Resolution number = m_evaluator.evaluateMember(pair.next());
        if (number.flaw) {
            return brokenBy(number.flaw);
        }
        if (number.kind <= Kind::Negative) {
            const Member rump = pair.next();
            Link link = argument(packed::argumentOfPair(layout, number.head), rump.place);
            link.targetChain = rump.chain;
            return link;
        }
    }
    return broken({codes::badReference, Tr::tr("in %1, tag 6 takes an integer or [integer, rump], not %2"),
                   dialectName(layout), describe(value)});
}

Link LinkReader::shared(std::uint64_t index)
{
    auto entry = findEntry(m_site.environment, TableKind::Shared, index);
    if (!entry) {
        return missing(HopKind::Shared, index, tableSizeText(m_site.environment->tables->totalSize(TableKind::Shared)));
    }
    return {Link::Type::Forward, {HopKind::Shared, index, m_site, *entry}, std::move(*entry)};
}

Link LinkReader::argument(packed::ArgumentUse use, StoredPlace rump)
{
    const TableKind table = use.inverted ? TableKind::Inverted : TableKind::Straight;
    const HopKind kind = use.inverted ? HopKind::Suffix : HopKind::Prefix;
    auto entry = findEntry(m_site.environment, table, use.index);
    if (!entry) {
        return missing(kind, use.index, tableSizeText(m_site.environment->tables->totalSize(table)));
    }
    return {Link::Type::Argument, {kind, use.index, m_site, std::move(*entry)}, std::move(rump), use.inverted};
}

Link LinkReader::readSetUp(std::uint64_t tag)
{
    const Resolution list = content();
    if (list.flaw) {
        return brokenBy(list.flaw);
    }
    const std::uint64_t count = list.kind == Kind::Array && !list.composite ? list.length() : 0;
    const bool fits =
        tag == packed::threeTableSetUpTag ? count == 4 : count == 3 || (tag == packed::setUpTag && count == 2);
    // While the tables are cut short, the last of them would pass for the rump.
    if (!fits || (!list.head.isIndefinite() && list.head.argument != count)) {
        return broken({codes::badReference, Tr::tr("tag %1 must hold %2"), QString::number(tag), setUpForm(tag)});
    }

    SlotReader elements(list, nullptr);
    std::vector<PackingTablePtr> tables;
    while (tables.size() < count - 1) {
        auto table = readTable(elements.next());
        if (!table) {
            return brokenBy(table.error());
        }
        tables.push_back(std::move(*table));
    }
    const Member rump = elements.next();
    EnvironmentPtr environment = setUpEnvironment(
        m_site, list.place, std::move(tables), layoutOfSetUp(tag, count - 1, m_evaluator.resolver()->chosenLayout()));
    m_evaluator.charge(std::min(environment->opener->size() / setUpBytesPerStep, setUpBytesPerStep));
    Link link = wrapper(HopKind::SetUp, {std::move(environment), rump.place.offset});
    link.targetChain = rump.chain;
    return link;
}

Result<PackingTablePtr, FlawPtr> LinkReader::readTable(const Member& member)
{
    const StoredPlace& written = member.place;
    const bool inPlace = written.head().major == MajorType::Array;
    const Resolution list = inPlace ? storedResolution(written) : m_evaluator.evaluateMember(member);
    if (list.flaw) {
        return list.flaw;
    }
    if (list.kind != Kind::Array) {
        return broken({codes::badReference, Tr::tr("a packing table must be an array, not %1"), describe(list)}).flaw;
    }
    const std::uint64_t length = list.length();
    if (!(inPlace ? m_evaluator.charge(length) : m_evaluator.chargePieces(length))) {
        return std::make_shared<const PackingTable>();
    }
    if (inPlace) {
        return storedTable(written.written());
    }
    PackingTable table;
    SlotReader entries(list, nullptr);
    while (table.borrowed.size() < length) {
        table.borrowed.push_back(entries.next().place);
    }
    return std::make_shared<const PackingTable>(std::move(table));
}

Link LinkReader::readStringReference()
{
    const Head number = m_site.content().head();
    if (number.major != MajorType::Unsigned) {
        return broken({codes::badReference, Tr::tr("tag 25 must hold the number of a string")});
    }
    const Environment& environment = *m_site.environment;
    if (!environment.stringScope) {
        return missing(HopKind::String, number.argument, Tr::tr("no tag 256 encloses this reference"));
    }
    const auto string = environment.order->string(*environment.stringScope, number.argument, m_site.offset);
    if (!string) {
        return notFound(HopKind::String, number.argument, Tr::tr("its namespace has fewer strings up to here"));
    }
    const StoredPlace entry{m_site.environment, *string};
    return {Link::Type::Forward, {HopKind::String, number.argument, m_site, entry}, entry};
}

Link LinkReader::readSharedValue()
{
    const Head number = m_site.content().head();
    if (number.major != MajorType::Unsigned) {
        return broken({codes::badReference, Tr::tr("tag 29 must hold the number of a shared value")});
    }
    const auto found =
        m_site.environment->order->sharable(m_site.environment->sharingScope, number.argument, m_site.offset);
    if (!found) {
        return notFound(HopKind::SharedValue, number.argument,
                        Tr::tr("fewer values are marked with tag 28 up to here"));
    }
    const StoredPlace entry = placeOf(*found);
    return {Link::Type::Forward, {HopKind::SharedValue, number.argument, m_site, entry}, entry.content()};
}

Link LinkReader::readRecordDefinition(std::uint64_t tag)
{
    const auto defined = recordDefinitionsAt(m_site.environment->source, m_site.offset);
    if (!defined) {
        if (tag == packed::ijoinTag) {
            return {};
        }
        return broken({codes::badReference, tag == inlineRecordTag
                                                ? Tr::tr("tag 57343 must hold [record id, keys, values…]")
                                                : Tr::tr("tag 57342 must hold [first record id, keys…, value]")});
    }
    const StoredPlace list = m_site.content();
    if (tag == recordScopeTag) {
        return wrapper(HopKind::RecordScope,
                       {m_site.environment, list.written().child(defined->keys.size() + 1).offset()});
    }
    return {Link::Type::Record,
            {HopKind::InlineRecord, defined->firstId, m_site, {m_site.environment, defined->keys.front()}},
            list};
}

Link LinkReader::readRecord(std::uint64_t id)
{
    const auto keys = m_site.environment->order->record(id, m_site.offset);
    if (!keys) {
        // Its definition may be known to the application only, so this stays an ordinary tag.
        return m_site.environment->order->hasDeferred() ? deferred(HopKind::Record, id) : Link();
    }
    return {Link::Type::Record, {HopKind::Record, id, m_site, placeOf(*keys)}, m_site.content()};
}

StoredPlace LinkReader::placeOf(const Definition& definition)
{
    EnvironmentPtr environment = m_site.environment;
    while (environment->opener && !environment->opener->contains(definition.offset)) {
        environment = environment->parent;
    }
    for (const Offset scope : definition.scopes) {
        if (environment->opener && scope <= environment->opener->begin) {
            continue;
        }
        const StoredPlace tag{environment, scope};
        if (EnvironmentPtr inner = openedEnvironment(tag, LinkReader(m_evaluator, tag).read())) {
            environment = std::move(inner);
        }
    }
    return {std::move(environment), definition.offset};
}

Link LinkReader::wrapper(HopKind kind, StoredPlace value) const
{
    return {Link::Type::Forward, {.kind = kind, .site = m_site}, std::move(value)};
}

Link LinkReader::broken(Problem problem) const
{
    return brokenBy(flawedResolution(m_site, std::move(problem)).flaw);
}

Link LinkReader::missing(HopKind kind, std::uint64_t index, const QString& why) const
{
    Hop hop{kind, index, m_site};
    Link link = broken({codes::missingEntry, Tr::tr("%1 is missing: %2"), hop.name(), why});
    link.hop = std::move(hop);
    return link;
}

Link LinkReader::deferred(HopKind kind, std::uint64_t index) const
{
    Hop hop{kind, index, m_site};
    Link link = broken({codes::pendingReference, Tr::tr("%1 is still being looked up"), hop.name()});
    link.hop = std::move(hop);
    return link;
}

Link LinkReader::notFound(HopKind kind, std::uint64_t index, const QString& why) const
{
    return m_site.environment->order->hasDeferred() ? deferred(kind, index) : missing(kind, index, why);
}

} // namespace cbor::references
