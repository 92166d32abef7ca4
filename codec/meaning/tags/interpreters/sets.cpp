#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/decimal.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/tag_numbers.h"

#include <QHash>

#include <unordered_map>

namespace cbor {

namespace {

/// Members beyond these bounds are not compared. A set that is borrowed through a reference may be so many times.
constexpr std::uint64_t maxComparedMemberBytes = 4096;
constexpr std::uint64_t maxComparedMembers = 4'000'000;
constexpr std::uint64_t maxComparedBorrowedMembers = 256;
constexpr std::uint64_t maxSummedCounts = 10'000;

/// Tag 258.
class FiniteSet final : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::Array}); }

    void checkTag(const Item& tag, CheckContext& context) const override
    {
        Interpreter::checkTag(tag, context);
        const Item array = tag.content();
        if (array.kind() != Kind::Array || array.count() < 2) {
            return;
        }
        const bool borrowed = array.reference() && array.reference()->borrowsValue;
        const std::uint64_t end = borrowed ? maxComparedBorrowedMembers : maxComparedMembers;
        // A random seed keeps a file from choosing members that collide.
        const std::size_t seed = QHashSeed::globalSeed();
        std::unordered_map<std::size_t, std::uint64_t> slotsByHash;
        for (Children members = array.children(); !members.atEnd() && members.slot() < end && !context.cancelled();
             members.advance()) {
            const auto value = canonicalBytes(members.current(), maxComparedMemberBytes, true);
            if (!value) {
                continue;
            }
            const auto [first, isNew] =
                slotsByHash.emplace(qHashBits(value->data(), value->size(), seed), members.slot());
            if (!isNew && canonicalBytes(array.child(first->second), maxComparedMemberBytes, true) == value) {
                context.report(Severity::Error, members.current(),
                               Problem(codes::repeatedElement, Tr::tr("invalid %1: element %2 repeats element %3"),
                                       tagTitle(tag.argument()), QString::number(members.slot()),
                                       QString::number(first->second)));
                return;
            }
        }
    }
};

/// The value under a member of a map that is read as a set or a multiset.
template <bool Multi>
class MemberCount final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        if (!check(seen)) {
            return {};
        }
        return Multi ? counted(seen.item.argument(), Tr::tr("time"), Tr::tr("times")) : Tr::tr("member");
    }

    Status check(const InterpretedItem& seen) const override
    {
        const Item& count = seen.item;
        if (count.kind() == Kind::Unsigned && (Multi ? count.argument() >= 1 : count.argument() == 1)) {
            return {};
        }
        return Problem(codes::wrongValue,
                       Multi ? Tr::tr("every value must be a count of at least 1") : Tr::tr("every value must be 1"));
    }
};

template <bool Multi>
class CountingMap final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.item.kind() != Kind::Map ? QString() : (Multi ? Tr::tr("multiset") : Tr::tr("set"));
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        const Item& map = seen.item;
        if (map.kind() != Kind::Map) {
            return {};
        }
        if (!Multi) {
            return counted(map.count(), Tr::tr("member"), Tr::tr("members"));
        }
        QString distinct = counted(map.count(), Tr::tr("distinct member"), Tr::tr("distinct members"));
        if (map.count() > maxSummedCounts) {
            return distinct;
        }
        mpz_class total;
        for (Children children = map.children(); !children.atEnd(); children.advance()) {
            if (children.slot() % 2 == 1 && children.current().kind() == Kind::Unsigned) {
                total += wideInteger(children.current().argument());
            }
        }
        return Tr::tr("%1, %2 in all").arg(distinct, toQString(total.get_str()));
    }

    Designation child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/, const Item* key) const override
    {
        return {{}, key != nullptr ? &instanceOf<MemberCount<Multi>>() : nullptr};
    }

    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::Map}); }
    bool checksChildren() const override { return true; }
};

} // namespace

void builtIn::sets(Registry& registry)
{
    registry.add({.name = "finite-set", .interpreter = instanceOf<FiniteSet>, .tags = {258}});
    // draft-bormann-cbor-tags-oid-06 section 15.
    registry.add({.name = "set",
                  .interpreter = instanceOf<CountingMap<false>>,
                  .title = Tr::tr("Set"),
                  .section = MenuSection::Collections,
                  .kind = Kind::Map});
    registry.add({.name = "multiset",
                  .interpreter = instanceOf<CountingMap<true>>,
                  .title = Tr::tr("Multiset"),
                  .section = MenuSection::Collections,
                  .kind = Kind::Map});
}

} // namespace cbor
