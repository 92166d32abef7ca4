#include "codec/syntax/json/json_writer.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/item/walk.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/factoring.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/core/wire/fault_text.h"
#include "codec/core/wire/float.h"
#include "codec/navigation/trail.h"
#include "codec/references/expansion/measure.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/json/losses.h"
#include "codec/syntax/notation/scalars.h"
#include "codec/syntax/notation/writer.h"

#include <cmath>

namespace cbor {
namespace {

/// A key that is an array or a map becomes its notation, cut to this many bytes.
constexpr std::uint64_t longestNotatedKey = std::uint64_t{1} << 20U;

/// Each level of embedded CBOR is scanned anew, and walked by a call of its own.
constexpr unsigned deepestEmbedding = 64;

/// What the enclosing tags say about the byte strings within an item.
struct Surroundings {
    Factoring factoring;
    /// By the conversion hints of RFC 8949 3.4.5.2.
    Base base = Base::Base64Url;

    [[nodiscard]] Surroundings child(const Item& parent, std::uint64_t slot, const Dialects& dialects) const
    {
        static constexpr std::uint64_t firstHint = 21;
        static constexpr std::array hints{Base::Base64Url, Base::Base64, Base::UpperHex};
        const bool isHint = parent.kind() == Kind::Tag && parent.argument() - firstHint < hints.size();
        return {dialects.cbor00 ? Factoring() : factoring.child(parent, slot, dialects),
                isHint ? hints.at(parent.argument() - firstHint) : base};
    }
};

bool isBignum(const Item& item)
{
    return (item.isTag(2) || item.isTag(3)) && item.content().kind() == Kind::ByteString;
}

class JsonWriter {
public:
    JsonWriter(Sink& sink, const JsonStyle& style) : m_sink(sink), m_style(style) {}

    JsonReport write(const Item& item)
    {
        if (!item.isComplete()) {
            failOnDamage(item);
        }
        m_topGuide = m_style.embeddingGuide;
        walk(item.borrowed(), *this);
        return {m_status, m_losses.sentences()};
    }

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot)
    {
        if (m_sink.stopped()) {
            return Visit::Stop;
        }
        Surroundings around;
        if (parent != nullptr) {
            around = m_levels.back().around.child(*parent, slot, m_style.read.dialects);
            m_levels.back().isEmpty = false;
            separate(*parent, slot);
            if (parent->kind() == Kind::Map && slot % 2 == 0) {
                if (m_levels.back().guide) {
                    m_levels.back().key = item;
                }
                writeKey(item, around);
                return Visit::Skip;
            }
        }
        if (item.isContainer() || isDroppedTag(item)) {
            return open(item, around, guideOf(item, parent, slot));
        }
        if (item.kind() != Kind::ByteString || !writeEmbedded(item, guideOf(item, parent, slot))) {
            writeLeaf(item, around);
        }
        return Visit::Skip;
    }

    void leave(const Item& item)
    {
        const Level level = m_levels.back();
        m_levels.pop_back();
        if (item.kind() == Kind::Tag) {
            m_sink.write(level.isEmpty ? "null" : "");
        } else if (hasBrackets(item)) {
            --m_depth;
            if (!level.isEmpty) {
                breakLine();
            }
            m_sink.put(item.kind() == Kind::Map ? '}' : ']');
            countCollisions(level.firstKey);
        }
    }

private:
    struct Level {
        Surroundings around;
        /// In m_keys.
        std::size_t firstKey = 0;
        GuidePtr guide;
        /// The latest key of a map that has a guide.
        std::optional<Item> key;
        bool isEmpty = true;
    };
    /// The hash of a key's text, and its offset.
    using KeyPrint = std::pair<std::size_t, Offset>;

    [[nodiscard]] bool hasBrackets(const Item& item) const
    {
        return item.kind() != Kind::Sequence || !m_style.lines || m_embeddingDepth > 0;
    }

    [[nodiscard]] bool isSimpleStandIn(const Item& item) const
    {
        return m_style.read.dialects.cbor00 && draft00Simple(item);
    }

    /// Whether an item is a tag that gives way to its content.
    [[nodiscard]] bool isDroppedTag(const Item& item) const
    {
        return item.kind() == Kind::Tag && !isBignum(item) && !isSimpleStandIn(item);
    }

    [[nodiscard]] GuidePtr guideOf(const Item& item, const Item* parent, std::uint64_t slot) const
    {
        if (parent == nullptr) {
            return m_topGuide;
        }
        const Level& level = m_levels.back();
        return level.guide ? level.guide->child(slot, item, level.key ? &*level.key : nullptr) : nullptr;
    }

    /// False if the string is to be written as a string.
    bool writeEmbedded(const Item& string, const GuidePtr& guide)
    {
        if (!holdsCbor(string, guide) || !string.isComplete() || m_embeddingDepth == deepestEmbedding) {
            return false;
        }
        const std::optional<Item> top = openEmbedded(string, m_style.read);
        if (!top || !top->isComplete() || top->range().empty() ||
            top->source()->index().maxDepth + m_levels.size() >= limits::nesting) {
            return false;
        }
        if (!top->isPlain()) {
            // All embedded expansions together have the limit of one.
            const Result<HugeCount> size = expandedSize(*top);
            m_embeddedExpansion.value += size ? size->value : 0;
            m_embeddedStored += top->range().size();
            if (const Status fits = size ? checkExpandedSize(m_embeddedExpansion, m_embeddedStored) : size.error();
                !fits) {
                fail(fits.error());
                return false;
            }
        }
        m_topGuide = guide->child(0, *top, nullptr);
        ++m_embeddingDepth;
        walk(*top, *this);
        --m_embeddingDepth;
        return true;
    }

    Visit open(const Item& item, const Surroundings& around, GuidePtr guide)
    {
        // Stopping short of walk()'s own limit lets the brackets be closed.
        if (m_levels.size() >= limits::nesting + (m_startsWithSequence ? 1 : 0)) {
            fail(tooDeepFailure());
            m_sink.write("null");
            return Visit::Skip;
        }
        m_levels.push_back({around, m_keys.size(), std::move(guide)});
        m_startsWithSequence = m_startsWithSequence || (item.kind() == Kind::Sequence && m_embeddingDepth == 0);
        if (item.kind() == Kind::Tag) {
            m_losses.add(JsonLoss::Tag, item.offset());
        } else if (hasBrackets(item)) {
            m_sink.put(item.kind() == Kind::Map ? '{' : '[');
            ++m_depth;
            if (item.kind() == Kind::Sequence) {
                m_losses.add(JsonLoss::Sequence, item.offset());
            }
        }
        return Visit::Children;
    }

    void separate(const Item& parent, std::uint64_t slot)
    {
        if (parent.kind() == Kind::Map && slot % 2 == 1) {
            m_sink.write(m_style.indent == 0 ? ":" : ": ");
        } else if (parent.isContainer()) {
            if (slot != 0) {
                m_sink.put(hasBrackets(parent) ? ',' : '\n');
            }
            if (hasBrackets(parent)) {
                breakLine();
            }
        }
    }

    void breakLine()
    {
        if (m_style.indent != 0) {
            m_sink.put('\n');
            for (std::size_t column = m_depth * m_style.indent; column != 0; --column) {
                m_sink.put(' ');
            }
        }
    }

    void writeLeaf(const Item& item, const Surroundings& around)
    {
        const Kind kind = item.kind();
        if (kind == Kind::TextString) {
            writeQuoted(item.payload().bytes(), item.offset());
        } else if (item.isInteger() || (kind == Kind::Float && std::isfinite(floatValue(item.head()))) ||
                   (kind == Kind::Simple && item.argument() >= simpleFalse && item.argument() <= simpleNull)) {
            writeScalar(item.head(), m_sink);
        } else if (const auto digits = isBignum(item) ? numberOfBignum(item) : std::nullopt) {
            m_sink.write(*digits);
        } else if (kind == Kind::ByteString || isBignum(item)) {
            m_sink.put('"');
            writeBytesAsText(item, around, m_sink);
            m_sink.put('"');
        } else {
            m_sink.write("null");
            noteSubstitute(item);
        }
    }

    [[nodiscard]] std::optional<std::string> numberOfBignum(const Item& bignum) const
    {
        if (m_style.read.dialects.cbor00) {
            return bignumText(bignum);
        }
        return m_style.bigNumbers ? exactBignumText(bignum) : std::nullopt;
    }

    void noteSubstitute(const Item& item)
    {
        if (item.kind() == Kind::Unresolved) {
            fail(unresolvedProblem(item));
        } else if (item.kind() == Kind::Malformed) {
            failOnDamage(item);
        } else {
            m_losses.add(item.kind() == Kind::Float ? JsonLoss::NonFinite : JsonLoss::SimpleValue, item.offset());
        }
    }

    /// For a byte string or a bignum. The text needs no escapes.
    void writeBytesAsText(const Item& item, const Surroundings& around, Sink& sink)
    {
        const bool bignum = item.kind() == Kind::Tag;
        if (const std::optional<std::uint64_t> tag = bignum ? std::nullopt : around.factoring.tag()) {
            if (const auto text = identifierText(*tag, item.payload().bytes(), m_style.read.dialects)) {
                sink.write(*text);
                return;
            }
        }
        m_losses.add(bignum ? JsonLoss::Bignum : JsonLoss::ByteString, item.offset());
        sink.write(item.isTag(3) ? "~" : "");
        const Base base = bignum ? Base::Base64Url : around.base;
        BaseSink digits(sink, base,
                        base == Base::Base64 && !m_style.read.dialects.cbor00 ? Padding::With : Padding::Without);
        (bignum ? item.content() : item).forEachPiece([&digits](Bytes piece) {
            digits.write(piece);
            return !digits.stopped();
        });
        digits.finish();
    }

    void writeQuoted(Bytes text, Offset offset)
    {
        m_sink.put('"');
        if (const std::size_t valid = writeEscaped(text, m_sink); valid != text.size() && !m_sink.stopped()) {
            writeEscaped(asBytes(repaired(text.subspan(valid), offset)), m_sink);
        }
        m_sink.put('"');
    }

    std::string repaired(Bytes text, Offset offset)
    {
        constexpr char32_t replacementCharacter = 0xfffd;
        m_losses.add(JsonLoss::InvalidText, offset);
        std::string result;
        while (!text.empty()) {
            const std::size_t valid = validUtf8Prefix(text);
            result += asText(text.first(valid));
            if (valid != text.size()) {
                appendUtf8(result, replacementCharacter);
            }
            text = text.subspan(std::min(valid + 1, text.size()));
        }
        return result;
    }

    void writeKey(const Item& key, const Surroundings& around)
    {
        const Payload text = key.kind() == Kind::TextString ? key.payload() : textOfOtherKey(key, around);
        const std::string substitute = isUtf8(text.bytes()) ? std::string() : repaired(text.bytes(), key.offset());
        const std::string_view name = substitute.empty() ? text.text() : substitute;
        m_keys.emplace_back(std::hash<std::string_view>()(name), key.offset());
        writeQuoted(asBytes(name), key.offset());
    }

    Payload textOfOtherKey(Item key, Surroundings around)
    {
        for (std::size_t depth = 0; isDroppedTag(key) && depth < limits::nesting; ++depth) {
            m_losses.add(JsonLoss::Tag, key.offset());
            around = around.child(key, 0, m_style.read.dialects);
            key = key.content();
        }
        if (key.kind() == Kind::TextString) {
            return key.payload();
        }
        m_losses.add(JsonLoss::OtherKey, key.offset());
        MemorySink text(key.isContainer() ? longestNotatedKey : limits::expansionBytes);
        if (key.kind() == Kind::ByteString || isBignum(key)) {
            writeBytesAsText(key, around, text);
        } else if (key.isInteger() || key.kind() == Kind::Float || key.kind() == Kind::Simple) {
            writeScalar(key.head(), text);
        } else if (const Status status =
                       writeNotation(key, text, {.read = {.dialects = {.cbor00 = m_style.read.dialects.cbor00}}});
                   !status) {
            fail(status.error());
        }
        return Payload(text.takeBytes());
    }

    void countCollisions(std::size_t firstKey)
    {
        const std::span keys = std::span(m_keys).subspan(firstKey);
        std::ranges::sort(keys);
        for (std::size_t index = 1; index < keys.size(); ++index) {
            if (keys[index].first == keys[index - 1].first) {
                m_losses.add(JsonLoss::CollidingKey, keys[index].second);
            }
        }
        m_keys.resize(firstKey);
    }

    void failOnDamage(const Item& item)
    {
        const std::optional<Fault>& fault = item.source()->index().fault;
        fail(fault ? damageProblem(*item.source()) : Problem(codes::damaged, Tr::tr("the item is not complete")));
    }

    void fail(Problem failure)
    {
        if (m_status) {
            m_status = std::move(failure);
        }
    }

    Sink& m_sink;
    const JsonStyle& m_style;
    std::vector<Level> m_levels;
    bool m_startsWithSequence = false;
    /// Open brackets.
    std::size_t m_depth = 0;
    /// The keys of all open maps.
    std::vector<KeyPrint> m_keys;
    /// The guide of the item at which the current walk() starts.
    GuidePtr m_topGuide;
    unsigned m_embeddingDepth = 0;
    /// The sizes of the embedded CBOR with references so far.
    HugeCount m_embeddedExpansion;
    std::uint64_t m_embeddedStored = 0;
    JsonLosses m_losses;
    Status m_status;
};

} // namespace

JsonReport writeJson(const Item& item, Sink& sink, const JsonStyle& style)
{
    return JsonWriter(sink, style).write(item);
}

} // namespace cbor
