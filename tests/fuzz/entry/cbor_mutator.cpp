#include "tests/fuzz/entry/cbor_mutator.h"

#include "codec/editing/planners/replace.h"
#include "codec/editing/planners/structure.h"
#include "codec/meaning/protocols/meaning.h"

#include <random>

namespace cbor::fuzz {
namespace {

class ItemMutator {
public:
    explicit ItemMutator(unsigned seed) : m_engine(seed) {}

    /// Any item as it is stored, also within embedded CBOR.
    Trail pick(Bytes document)
    {
        const ReadOptions asStored{.expand = false};
        const Item top = Item::top(Source::own(toVector(document)));
        Trail trail = trailAt(top, below(document.size()), asStored, meaningGuide(top, asStored));
        while (trail.size() > 1 && below(4) == 0) {
            trail.pop_back();
        }
        return trail;
    }

    Result<Edit> mutate(const Trail& trail)
    {
        const Item& item = trail.back().item;
        if (item.isContainer() && item.count() > 0 && below(2) == 0) {
            const std::uint64_t index = below(item.count());
            return below(3) == 0 ? removeMember(trail, index) : duplicateMember(trail, index);
        }
        switch (below(4)) {
        case 0:
            return replaceBytes(trail, reference());
        case 1:
            return replaceBytes(trail, wrapped(item));
        default:
            return replaceBytes(trail, item.isString() ? changedString(item) : changedHead(item));
        }
    }

private:
    std::uint64_t below(std::uint64_t bound) { return m_engine() % std::max<std::uint64_t>(bound, 1); }
    std::uint64_t oneOf(std::initializer_list<std::uint64_t> values) { return std::data(values)[below(values.size())]; }

    std::uint64_t anyTag()
    {
        return below(2) == 0 ? below(300)
                             : oneOf({6, 24, 28, 40, 41, 105, 106, 114, 128, 136, 216, 224, 256, 1001, 1040});
    }

    /// Small, or next to a power of two.
    std::uint64_t edgyNumber()
    {
        return below(2) == 0 ? below(32)
                             : (std::uint64_t{2} << oneOf({7, 15, 30, 31, 52, 62, 63, below(64)})) - below(3);
    }

    ByteVector reference()
    {
        if (below(2) == 0) {
            return encodeHead(shortestHead(MajorType::Simple, below(2) == 0 ? below(3) : below(24)));
        }
        ByteVector bytes = encodeHead(shortestHead(MajorType::Tag, oneOf({6, 25, 29})));
        appendHead(bytes, MajorType::Unsigned, below(3));
        return bytes;
    }

    ByteVector wrapped(const Item& item)
    {
        const bool twice = below(4) == 0;
        ByteVector bytes =
            encodeHead(twice ? shortestHead(MajorType::Array, 2) : shortestHead(MajorType::Tag, anyTag()));
        append(bytes, item.storedBytes());
        append(bytes, twice ? item.storedBytes() : Bytes());
        return bytes;
    }

    ByteVector changedString(const Item& string)
    {
        constexpr std::size_t mostAdded = 16;
        ByteVector payload = toVector(string.payload().bytes());
        const std::size_t size = payload.size();
        payload.resize(size + mostAdded);
        payload.resize(LLVMFuzzerMutate(payload.data(), size, payload.size()));
        ByteVector bytes;
        if (below(6) > 0) {
            appendString(bytes, string.head().major, payload);
            return bytes;
        }
        const std::size_t cut = below(payload.size());
        appendHead(bytes, {string.head().major, Width::Indefinite, 0});
        appendString(bytes, string.head().major, Bytes(payload).first(cut));
        appendString(bytes, string.head().major, Bytes(payload).subspan(cut));
        bytes.push_back(breakByte);
        return bytes;
    }

    ByteVector changedHead(const Item& item)
    {
        if (item.kind() != Kind::Tag && !item.isContainer()) {
            const auto major = static_cast<MajorType>(oneOf({0, 0, 1, 1, 7}));
            return encodeHead(major == MajorType::Simple ? Head{major, Width::Eight, m_engine() << oneOf({0, 52})}
                                                         : shortestHead(major, edgyNumber()));
        }
        const Head& head = item.head();
        ByteVector bytes = toVector(item.storedBytes());
        if (item.kind() == Kind::Sequence || head.isIndefinite()) {
            return bytes;
        }
        const bool isTag = item.kind() == Kind::Tag;
        const Head changed = isTag ? shortestHead(head.major, anyTag()) : Head{head.major, Width::Indefinite, 0};
        bytes.insert(bytes.end(), isTag ? 0 : 1, breakByte);
        return applied(bytes, {{{0, head.size()}, encodeHead(changed)}});
    }

    std::mt19937_64 m_engine;
};

std::optional<ByteVector> resultOf(Bytes document, const Result<Edit>& edit)
{
    return edit ? std::optional(applied(document, *edit)) : std::nullopt;
}

} // namespace

std::optional<ByteVector> mutateItem(Bytes document, unsigned seed)
{
    ItemMutator mutator(seed);
    return resultOf(document, mutator.mutate(mutator.pick(document)));
}

std::optional<ByteVector> graftItem(Bytes document, Bytes donor, unsigned seed)
{
    ItemMutator mutator(seed);
    ByteVector graft = toVector(mutator.pick(donor).back().item.storedBytes());
    return resultOf(document, replaceBytes(mutator.pick(document), std::move(graft)));
}

} // namespace cbor::fuzz
