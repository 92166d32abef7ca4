#include "codec/editing/references/renumber.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/references/packed/heads.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/sites.h"

#include <ranges>

namespace cbor::references {
namespace {

/// Definitions that have to be restored within one another.
constexpr unsigned restoredLevels = 200;

/// The definition that a reference had before the edit.
struct OldMeaning {
    Offset site;
    Offset definition;
    /// Whether a copy of the definition would mean the same at the site.
    bool canCopy;
};

/// Answers for references, old and new, what they stand for in the source before the edit.
class OldMeanings {
public:
    OldMeanings(const SourcePtr& before, const ReadOptions& options)
        : m_evaluator(std::make_shared<Resolver>(before, options)), m_environments{m_evaluator.resolver()->root()}
    {
        forEachSite(m_evaluator, m_evaluator.resolver()->root(), Progress::unwatched(),
                    [this](const StoredPlace& site, const Link& link) {
                        note(site, link);
                        return true;
                    });
    }

    /// Whether the source has any definition or reference that is numbered in document order.
    [[nodiscard]] bool isNumbered() const { return m_isNumbered; }

    [[nodiscard]] std::optional<OldMeaning> at(Offset site) const
    {
        const auto found = std::ranges::lower_bound(m_meanings, site, {}, &OldMeaning::site);
        return found != m_meanings.end() && found->site == site ? std::optional(*found) : std::nullopt;
    }

    [[nodiscard]] bool definesRecord(std::uint64_t id, Offset site) const
    {
        return m_environments.front()->order->record(id, site).has_value();
    }

    /// For the reference `tag(number)` among bytes that take the place of `replaced`.
    [[nodiscard]] std::optional<OldMeaning> ofNew(std::uint64_t tag, std::uint64_t number, ByteRange replaced,
                                                  Offset within) const
    {
        const Environment& environment =
            **std::ranges::find_if(std::views::reverse(m_environments), [within](const EnvironmentPtr& each) {
                return !each->opener || (each->opener->begin < within && within < each->opener->end);
            });
        const Offset last = std::max(within + 1, replaced.end) - 1;
        std::optional<Offset> found;
        if (tag == stringReferenceTag) {
            found = environment.stringScope
                        ? environment.order->string(*environment.stringScope, number, environment.source->range().end)
                        : std::nullopt;
        } else if (const auto definition = tag == sharedValueTag
                                               ? environment.order->sharable(environment.sharingScope, number, last)
                                               : environment.order->record(tag, replaced.begin)) {
            found = definition->offset;
        }
        return found ? std::optional(OldMeaning{replaced.begin, *found, !m_hasTables}) : std::nullopt;
    }

private:
    void note(const StoredPlace& site, const Link& link)
    {
        const Hop& hop = link.hop;
        m_hasTables = m_hasTables || hop.kind == HopKind::SetUp;
        m_isNumbered = m_isNumbered || (hop.kind >= HopKind::SharedValue && hop.kind != HopKind::SetUp);
        if (hop.borrows() && hop.kind >= HopKind::SharedValue && hop.entry.environment) {
            m_meanings.push_back(
                {site.offset, hop.entry.offset, haveSameTables(*site.environment, *hop.entry.environment)});
        }
        if (EnvironmentPtr environment = openedEnvironment(site, link); environment && hop.kind != HopKind::SetUp) {
            m_environments.push_back(std::move(environment));
        }
    }

    Evaluator m_evaluator;
    std::vector<OldMeaning> m_meanings;
    std::vector<EnvironmentPtr> m_environments;
    bool m_isNumbered = false;
    bool m_hasTables = false;
};

/// Writes the source after the edit again, keeping count as a decoder would.
class Renumberer {
public:
    Renumberer(const Revision& revision, const OldMeanings& meanings) : m_revision(revision), m_meanings(meanings) {}

    Result<Edit> run()
    {
        const SourcePtr& after = m_revision.after();
        m_out.reserve(after->range().size());
        for (const Item& item : Item::sequence(after).children()) {
            m_sharing.assign(1, {.isNew = isWhollyNew(item.range()) && !m_revision.provisional().isInlined});
            write(after, item.range(), 0);
        }
        append(m_out, after->buffer().subspan(m_written));
        if (m_failure) {
            return *m_failure;
        }
        if (std::ranges::equal(m_out, after->buffer())) {
            return m_revision.provisional().edit;
        }
        Edit whole;
        whole.push_back({m_revision.before()->range(), std::move(m_out)});
        return trimmed(m_revision.before()->buffer(), std::move(whole));
    }

private:
    /// A scope that came with the new bytes has its own numbering, which is left alone.
    struct StringScope {
        bool isNew = false;
        std::vector<std::string_view> strings;
        /// By payload, for byte strings and for text.
        std::array<std::unordered_map<std::string_view, std::uint64_t>, 2> numbers;
        std::vector<MajorType> types;
    };
    struct SharingScope {
        bool isNew = false;
        std::uint64_t count = 0;
        /// By the old offset of the tag 28.
        std::unordered_map<Offset, std::uint64_t> numbers;
    };
    struct RecordKeys {
        std::optional<Offset> oldOffset;
        bool isNew = false;
    };
    using Records = std::map<std::uint64_t, RecordKeys>;
    struct OpenTag {
        std::uint64_t tag;
        Offset end;
        Records records;
    };

    /// `source` is the one after the edit, or the one before for a definition that is being restored.
    void write(const SourcePtr& source, ByteRange range, unsigned level)
    {
        if (level > restoredLevels || m_out.size() > m_revision.after()->range().size() + limits::expansionBytes) {
            m_failure = Problem(codes::overLimit, Tr::tr("too many shared values would have to be written out again"));
        }
        std::vector<OpenTag> open;
        Offset copied = range.begin;
        for (Heads heads(*source, range); !heads.atEnd() && !m_failure;) {
            closeTags(open, heads.offset());
            const Offset begin = heads.offset();
            if (const auto end = heads.isTag() ? rewriteReference(source, heads, level) : std::nullopt) {
                heads.jumpTo(*end);
            } else {
                if (heads.isTag()) {
                    noteTag(source, heads, open);
                } else if (heads.head().isString()) {
                    noteString(Item::stored(source, begin));
                }
                heads.advance();
                append(m_out, slice(source->buffer(), {begin, heads.offset()}));
            }
            copied = heads.offset();
        }
        closeTags(open, std::numeric_limits<Offset>::max());
        if (level == 0) {
            m_written = std::max(m_written, copied);
        }
    }

    void closeTags(std::vector<OpenTag>& open, Offset offset)
    {
        for (; !open.empty() && open.back().end <= offset; open.pop_back()) {
            if (open.back().tag == stringNamespaceTag) {
                m_strings.pop_back();
            } else if (open.back().tag == sharingNamespaceTag) {
                m_sharing.pop_back();
            } else {
                m_records = std::move(open.back().records);
            }
        }
    }

    void noteTag(const SourcePtr& source, const Heads& heads, std::vector<OpenTag>& open)
    {
        const Offset offset = heads.offset();
        const std::uint64_t tag = heads.head().argument;
        const bool isOld = source == m_revision.before();
        const auto oldOffset = [&](Offset at) { return isOld ? std::optional(at) : m_revision.definitionBefore(at); };
        const bool isNew = !isOld && m_revision.runAt(offset) == nullptr;
        if (tag == stringNamespaceTag) {
            open.push_back({tag, source->endOf(offset), {}});
            m_strings.push_back({.isNew = isNew});
        } else if (tag == sharingNamespaceTag) {
            open.push_back({tag, source->endOf(offset), {}});
            m_sharing.push_back({.isNew = isNew});
        } else if (tag == sharableTag) {
            if (const auto old = oldOffset(offset)) {
                m_sharing.back().numbers.try_emplace(*old, m_sharing.back().count);
            }
            ++m_sharing.back().count;
        } else if (const auto defined = recordDefinitionsAt(source, offset)) {
            if (tag == recordScopeTag) {
                open.push_back({tag, source->endOf(offset), m_records});
            }
            std::uint64_t id = defined->firstId;
            for (const Offset keys : defined->keys) {
                m_records[id++] = {oldOffset(keys), isNew};
            }
        }
    }

    void noteString(const Item& string)
    {
        if (m_strings.empty() || !isNumberedString(string.head(), m_strings.back().strings.size())) {
            return;
        }
        StringScope& scope = m_strings.back();
        scope.numbers.at(string.kind() == Kind::TextString ? 1 : 0)
            .try_emplace(string.payload().text(), scope.strings.size());
        scope.strings.push_back(string.payload().text());
        scope.types.push_back(string.head().major);
    }

    /// If the tag is a reference with a meaning to keep: writes it, and returns how far that has taken the source.
    std::optional<Offset> rewriteReference(const SourcePtr& source, const Heads& heads, unsigned level)
    {
        const std::uint64_t tag = heads.head().argument;
        if (tag != stringReferenceTag && tag != sharedValueTag && !isRecordId(tag)) {
            return std::nullopt;
        }
        const Item site = Item::stored(source, heads.offset());
        const Item content = site.content();
        const auto meaning = content.kind() == (isRecordId(tag) ? Kind::Array : Kind::Unsigned)
                                 ? meaningOf(site, content)
                                 : std::nullopt;
        if (!meaning) {
            refuseCapture(site);
            return std::nullopt;
        }
        if (isRecordId(tag)) {
            return rewriteRecord(tag, content, *meaning, level);
        }
        const auto number = tag == stringReferenceTag ? keepString(content.argument(), meaning->definition, level)
                                                      : keepSharedValue(*meaning, level);
        if (number) {
            appendHead(m_out, site.head());
            appendHead(m_out, withArgument(content.head(), *number));
        }
        return site.range().end;
    }

    /// A record id that had no definition was an ordinary tag. Only a definition that the user adds may change that.
    void refuseCapture(const Item& site)
    {
        const auto record = m_records.find(site.argument());
        const bool isOld = site.source() == m_revision.before();
        const Revision::Run* run = isOld ? nullptr : m_revision.runAt(site.offset());
        if (record == m_records.end() || record->second.isNew || (!isOld && run == nullptr)) {
            return;
        }
        const Offset oldOffset = isOld ? site.offset() : run->oldOffset(site.offset());
        if (!m_meanings.definesRecord(site.argument(), oldOffset)) {
            m_failure =
                Problem(codes::referenceConflict,
                        Tr::tr("this would turn the tag at offset %1 into a record, by putting a definition before it"),
                        hexOffset(oldOffset));
        }
    }

    [[nodiscard]] std::optional<OldMeaning> meaningOf(const Item& site, const Item& content) const
    {
        if (site.source() == m_revision.before()) {
            return m_meanings.at(site.offset());
        }
        const std::uint64_t tag = site.argument();
        const Revision::Run* run = m_revision.runAt(site.offset());
        if (run != nullptr && (isRecordId(tag) || run->range.contains(site.range()))) {
            return m_meanings.at(run->oldOffset(site.offset()));
        }
        const auto record = m_records.find(tag);
        const bool ownNumbering = tag == stringReferenceTag ? m_strings.empty() || m_strings.back().isNew
                                  : tag == sharedValueTag   ? m_sharing.back().isNew
                                                            : record != m_records.end() && record->second.isNew;
        const Revision::Insertion* insertion =
            m_revision.insertionAt(run != nullptr ? content.offset() : site.offset());
        if (ownNumbering || insertion == nullptr) {
            return std::nullopt;
        }
        return m_meanings.ofNew(tag, content.argument(), insertion->replaced, m_revision.provisional().within.begin);
    }

    /// These return the number that now leads to the definition, or else write the value.
    std::optional<std::uint64_t> keepString(std::uint64_t number, Offset definition, unsigned level)
    {
        const Item wanted = m_revision.isChangedForAll(definition)
                                ? Item::stored(m_revision.after(), definition - m_revision.before()->range().begin)
                                : Item::stored(m_revision.before(), definition);
        if (!m_strings.empty() && wanted.payloadRange()) {
            const StringScope& scope = m_strings.back();
            const std::string_view text = wanted.payload().text();
            if (number < scope.strings.size() && scope.types[number] == wanted.head().major &&
                scope.strings[number] == text) {
                return number;
            }
            const auto& numbers = scope.numbers.at(wanted.kind() == Kind::TextString ? 1 : 0);
            if (const auto found = numbers.find(text); found != numbers.end()) {
                return found->second;
            }
        }
        write(wanted.source(), wanted.range(), level + 1);
        return std::nullopt;
    }

    std::optional<std::uint64_t> keepSharedValue(const OldMeaning& meaning, unsigned level)
    {
        const auto& numbers = m_sharing.back().numbers;
        if (const auto found = numbers.find(meaning.definition); found != numbers.end()) {
            return found->second;
        }
        restore(meaning, level);
        return std::nullopt;
    }

    std::optional<Offset> rewriteRecord(std::uint64_t id, const Item& values, const OldMeaning& meaning, unsigned level)
    {
        if (m_records[id].oldOffset == meaning.definition) {
            return std::nullopt;
        }
        m_records[id] = {meaning.definition};
        appendHead(m_out, MajorType::Tag, inlineRecordTag);
        appendHead(m_out, withArgument(values.head(), values.argument() + 2));
        appendHead(m_out, MajorType::Unsigned, id);
        restore(meaning, level);
        return values.offset() + values.head().size();
    }

    void restore(const OldMeaning& meaning, unsigned level)
    {
        if (!meaning.canCopy) {
            m_failure = Problem(codes::referenceConflict,
                                Tr::tr("the reference at offset %1 would lose its value, which cannot be copied there "
                                       "because other packing tables apply"),
                                hexOffset(meaning.site));
        }
        write(m_revision.before(), {meaning.definition, m_revision.before()->endOf(meaning.definition)}, level + 1);
    }

    [[nodiscard]] bool isWhollyNew(ByteRange item) const
    {
        const Revision::Insertion* insertion = m_revision.insertionAt(item.begin);
        return insertion != nullptr && insertion->range.contains(item);
    }

    const Revision& m_revision;
    const OldMeanings& m_meanings;
    ByteVector m_out;
    /// How much of the source after the edit has been dealt with.
    Offset m_written = 0;
    std::vector<StringScope> m_strings;
    std::vector<SharingScope> m_sharing;
    Records m_records;
    std::optional<Problem> m_failure;
};

} // namespace

Result<Edit> renumbered(const Revision& revision, const ReadOptions& options)
{
    const OldMeanings meanings(revision.before(), options);
    if (!meanings.isNumbered()) {
        return revision.provisional().edit;
    }
    return Renumberer(revision, meanings).run();
}

} // namespace cbor::references
