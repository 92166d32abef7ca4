#include "codec/meaning/tags/tag_numbers.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/names.h"
#include "codec/meaning/tags/registry.h"

namespace cbor {

namespace {

const NameTable& tagNames()
{
    static const NameTable& table = NameTable::named("tags");
    return table;
}

const Interpreter* registeredInterpreter(std::uint64_t tag)
{
    const RegistryEntry* entry = Registry::current().forTag(tag);
    return entry != nullptr ? &entry->interpreter() : nullptr;
}

const Interpreter* interpreterOf(std::uint64_t tag, const Dialects& dialects)
{
    if (!dialects.allocatesTag(tag)) {
        return nullptr;
    }
    if (dialects.oid06 && (tag == tags::draftOid || tag == tags::draftRelativeOid)) {
        return &interpreters::identifier();
    }
    return tag == tags::draftOid ? &interpreters::possibleDraftOid() : registeredInterpreter(tag);
}

/// The commonest tag of large files is settled by one byte.
bool isPlainEpochTime(const Item& tag)
{
    if (tag.argument() != 1 || !tag.isPlain()) {
        return false;
    }
    const Byte initial = tag.source()->buffer()[tag.offset() + tag.head().size()];
    return initial < 0x40 || (initial >= 0xf9 && initial <= 0xfb);
}

/// Under oid-06, tags that are stacked on an OID or UUID tag apply to the values in a container, not to the container.
bool isStacked(const Item& tag, const CheckContext& context)
{
    return (context.isStackedUnder(tags::draftOid) || context.isStackedUnder(tags::draftRelativeOid) ||
            context.isStackedUnder(tags::uuid)) &&
           tag.untagged().isContainer();
}

} // namespace

QString tagName(std::uint64_t tag)
{
    return tagNames().name(tag);
}

QString tagTitle(std::uint64_t tag)
{
    const QString name = tagName(tag);
    return name.isEmpty() ? Tr::tr("tag %1").arg(tag) : Tr::tr("%1 (tag %2)").arg(name, QString::number(tag));
}

QString tagSource(std::uint64_t tag)
{
    const NameTable::Entry* entry = tagNames().find(tag);
    return entry != nullptr ? entry->facts.value(0) : QString();
}

bool isKnownTag(std::uint64_t tag)
{
    return tagNames().find(tag) != nullptr;
}

Designation contentDesignation(std::uint64_t tag, const Dialects& dialects)
{
    return {{}, interpreterOf(tag, dialects), tag};
}

void checkTagContent(const Item& tag, CheckContext& context)
{
    if (isPlainEpochTime(tag)) {
        return;
    }
    const ReadOptions& options = context.options();
    const Interpreter* interpreter = interpreterOf(tag.argument(), options.dialects);
    // As stored, any content may be a reference to something valid.
    const bool mayHideReferences = !options.expand && (tag.source()->index().hasReferenceTags || options.dictionary);
    if (interpreter != nullptr && !mayHideReferences && !(options.dialects.oid06 && isStacked(tag, context))) {
        interpreter->checkTag(tag, context);
    }
}

} // namespace cbor
