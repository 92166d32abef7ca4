#include "codec/core/spelling/identifiers.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/factoring.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/names.h"
#include "codec/meaning/tags/tag_numbers.h"

#include <utility>

namespace cbor {

namespace {

constexpr std::uint64_t maxShownOidBytes = limits::bignumBytes;

bool isRelativeOidTag(std::uint64_t tag)
{
    return tag != tags::oid && tag != tags::draftOid;
}

/// Under the dialect, tags 6, 7 and 37 follow oid-06; otherwise, and always for 110 to 112, the RFCs do.
bool followsDraft(const InterpretedItem& seen)
{
    return seen.options.dialects.oid06 && isDraftIdentifierTag(seen.tag);
}

std::optional<std::string> textOfIdentifier(const Item& item, std::uint64_t tag, const Dialects& dialects)
{
    return item.kind() == Kind::ByteString && item.isComplete() && item.stringSize() <= maxShownOidBytes
               ? identifierText(tag, item.payload().bytes(), dialects)
               : std::nullopt;
}

/// "2.5.4.6 countryName"
QString describeIdentifier(const Item& item, std::uint64_t tag, const Dialects& dialects)
{
    const auto text = textOfIdentifier(item, tag, dialects);
    if (!text || text->empty()) {
        return text ? Tr::tr("empty relative OID") : QString();
    }
    static const NameTable& names = NameTable::named("oids");
    const QString dotted = toQString(*text);
    const QString name = names.name(dotted);
    return name.isEmpty() ? dotted : dotted + u' ' + name;
}

/// Where a key or element under a factored tag stands.
Designation imputedDesignation(std::uint64_t tag);

/// What remains of `6(32(…))` behind its first tag: that one applies to the keys, and InterpretedItem::tag to the
/// values (draft-bormann-cbor-tags-oid-06 7.3).
template <std::uint64_t KeyTag>
class StackedIdentifiers final : public Interpreter {
public:
    Designation content(const InterpretedItem& tag) const override
    {
        // Of several tags for the values, the innermost says what they are.
        return {{}, this, isTransparentTag(tag.item.argument()) ? tag.tag : tag.item.argument()};
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        if (slot % 2 == 0) {
            return imputedDesignation(KeyTag);
        }
        Designation designation = contentDesignation(parent.tag, parent.options.dialects);
        if (key != nullptr) {
            designation.name = describeIdentifier(*key, KeyTag, parent.options.dialects);
        }
        return designation;
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() == Kind::Array && seen.item.count() % 2 != 0) {
            return Problem(codes::wrongLength,
                           Tr::tr("an array under stacked tags holds keys and values, so its length must be even"));
        }
        return expectKind(seen.item, {Kind::Array, Kind::Map});
    }

    bool checksChildren() const override { return true; }
};

const Interpreter& stackedIdentifiers(std::uint64_t keyTag)
{
    if (keyTag == tags::uuid) {
        return instanceOf<StackedIdentifiers<tags::uuid>>();
    }
    return keyTag == tags::draftOid ? instanceOf<StackedIdentifiers<tags::draftOid>>()
                                    : instanceOf<StackedIdentifiers<tags::draftRelativeOid>>();
}

/// An element or key to which an OID or UUID tag is imputed (RFC 9090 section 4).
class ImputedIdentifier : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        const QString name = seen.tag == tags::draftOid || seen.tag == tags::draftRelativeOid
                                 ? tagName(isRelativeOidTag(seen.tag) ? tags::relativeOid : tags::oid)
                                 : tagName(seen.tag);
        return seen.item.kind() == Kind::ByteString ? name : QString();
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        return describeIdentifier(seen.item, seen.tag, seen.options.dialects);
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const auto text = naturalText(seen);
        if (!text || seen.tag != tags::uuid) {
            return {};
        }
        // Only the variant of RFC 9562 has a version.
        const Payload bytes = seen.item.payload();
        const bool hasVersion = bytes.bytes()[8] >> 6U == 2;
        return hasVersion ? std::vector<Detail>{{Tr::tr("UUID version"), QString::number(bytes.bytes()[6] >> 4U)}}
                          : std::vector<Detail>();
    }

    Designation child(const InterpretedItem& parent, std::uint64_t /*slot*/, const Item* key) const override
    {
        if (!factors(parent) || !parent.item.isContainer()) {
            return {};
        }
        return key != nullptr ? Designation{describeIdentifier(*key, parent.tag, parent.options.dialects)}
                              : imputedDesignation(parent.tag);
    }

    Status check(const InterpretedItem& seen) const override
    {
        const Item& item = seen.item;
        if (followsDraft(seen) && item.isTag(seen.tag)) {
            return Problem(codes::conflictingMembers,
                           Tr::tr("the tag is repeated on an item that it already applies to"));
        }
        if (item.kind() != Kind::ByteString) {
            return {};
        }
        if (followsDraft(seen) && item.head().isIndefinite()) {
            return Problem(codes::wrongValue, Tr::tr("oid-06 does not allow a byte string in chunks here"));
        }
        return seen.tag == tags::uuid ? expectBytes(item, {uuidSize})
                                      : checkOid(item.payload().bytes(), isRelativeOidTag(seen.tag));
    }

    bool checksChildren() const override { return true; }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto text = textOfIdentifier(seen.item, seen.tag, seen.options.dialects);
        return text && !text->empty() ? std::optional(toQString(*text)) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        NaturalValue value;
        if (seen.tag == tags::uuid) {
            const auto bytes = uuidBytes(text);
            if (!bytes) {
                return Problem(codes::wrongValue, Tr::tr("a UUID is hexadecimal digits in groups of 8-4-4-4-12"));
            }
            appendString(value.content, MajorType::ByteString, *bytes);
            return value;
        }
        bool relative = isRelativeOidTag(seen.tag);
        if (seen.tag == tags::enterpriseOid && !text.starts_with('.')) {
            relative = text.starts_with(std::string(enterpriseArc) + '.');
            text.remove_prefix(relative ? enterpriseArc.size() : 0);
            value.otherTag = relative ? std::nullopt : std::optional(tags::oid);
        }
        const auto bytes = oidBytes(text);
        if (!bytes) {
            return bytes.error();
        }
        if (relative != text.starts_with('.')) {
            return Problem(codes::wrongValue, relative ? Tr::tr("a relative OID starts with a dot, such as .1.29")
                                                       : Tr::tr("an absolute OID does not start with a dot"));
        }
        appendString(value.content, MajorType::ByteString, *bytes);
        return value;
    }

protected:
    static bool factors(const InterpretedItem& seen) { return seen.tag != tags::uuid || followsDraft(seen); }
};

Designation imputedDesignation(std::uint64_t tag)
{
    return {{}, &instanceOf<ImputedIdentifier>(), tag};
}

/// All the further tags of a stack apply to each value, so each of them has the next one as its content.
void checkStackedPair(std::uint64_t outer, const Item& inner, const Item& stack, CheckContext& context)
{
    const Interpreter* interpreter = contentDesignation(outer, context.options().dialects).interpreter;
    const Item values = inner.untagged();
    if (interpreter == nullptr || !values.isContainer() || values.count() == 0) {
        return;
    }
    if (const Status status = interpreter->check({inner, context.options(), outer, &stack}); !status) {
        context.report(Severity::Error, stack,
                       status.error().within(Tr::tr("invalid stack of tags: %1 on each value: %2"), tagTitle(outer)));
    }
}

/// The content of tags 37 and 110 to 112, and under oid-06 of 6 and 7.
class Identifier final : public ImputedIdentifier {
public:
    QString type(const InterpretedItem& seen) const override
    {
        const bool unnamed = followsDraft(seen) && seen.tag != tags::uuid && seen.tagItem != nullptr;
        return unnamed ? tagName(isRelativeOidTag(seen.tag) ? tags::relativeOid : tags::oid)
                       : ImputedIdentifier::type(seen);
    }

    Designation content(const InterpretedItem& tag) const override
    {
        return followsDraft(tag) ? Designation{{}, &stackedIdentifiers(tag.tag), tag.item.argument()}
                                 : Interpreter::content(tag);
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() == Kind::ByteString) {
            return ImputedIdentifier::check(seen);
        }
        return factors(seen) ? expectKind(seen.item, {Kind::ByteString, Kind::Array, Kind::Map})
                             : expectKind(seen.item, {Kind::ByteString});
    }

    void checkTag(const Item& tag, CheckContext& context) const override
    {
        const ReadOptions& options = context.options();
        if (!options.dialects.oid06 || !isDraftIdentifierTag(tag.argument()) || tag.content().kind() != Kind::Tag) {
            Interpreter::checkTag(tag, context);
            return;
        }
        const Interpreter& stacked = stackedIdentifiers(tag.argument());
        Item item = tag.content();
        std::uint64_t valueTag = noTag;
        for (std::size_t depth = 0; item.kind() == Kind::Tag && depth < limits::nesting; ++depth) {
            const std::uint64_t outer = std::exchange(valueTag, stacked.content({item, options, valueTag}).tag);
            if (outer != noTag && !isTransparentTag(item.argument())) {
                checkStackedPair(outer, item, tag, context);
            }
            item = item.content();
        }
        checkAs({item, options, valueTag}, stacked, context, [] { return Tr::tr("stack of tags"); });
    }
};

class PossibleDraftOid final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto text = textOfIdentifier(seen.item, tags::oid, {});
        return text ? Tr::tr("OID %1 in the dialect oid-06").arg(toQString(*text)) : QString();
    }

    Holds holds() const override { return Holds::Anything; }
};

} // namespace

const Interpreter& interpreters::identifier()
{
    return instanceOf<Identifier>();
}

const Interpreter& interpreters::possibleDraftOid()
{
    return instanceOf<PossibleDraftOid>();
}

void builtIn::identifiers(Registry& registry)
{
    registry.add({.name = "uuid",
                  .interpreter = interpreters::identifier,
                  .tags = {tags::uuid},
                  .title = QStringLiteral("UUID"),
                  .section = MenuSection::Values,
                  .kind = Kind::ByteString,
                  .imputedTag = tags::uuid});
    registry.add({.name = "oid",
                  .interpreter = interpreters::identifier,
                  .tags = {tags::relativeOid, tags::oid, tags::enterpriseOid},
                  .title = Tr::tr("Object identifier"),
                  .section = MenuSection::Values,
                  .kind = Kind::ByteString,
                  .imputedTag = tags::oid});
}

} // namespace cbor
