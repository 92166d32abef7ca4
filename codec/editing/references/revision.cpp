#include "codec/editing/references/revision.h"

#include "codec/core/base/wording.h"
#include "codec/references/packed/heads.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/sites.h"

#include <unordered_set>

namespace cbor::references {
namespace {

/// Bytes that the search for moved items may go through in vain.
constexpr std::uint64_t searchBudget = std::uint64_t{256} << 20U;

template <class Piece>
const Piece* pieceAt(const std::vector<Piece>& pieces, Offset offset)
{
    const auto found =
        std::ranges::partition_point(pieces, [offset](const Piece& piece) { return piece.range.end <= offset; });
    return found != pieces.end() && found->range.contains(offset) ? &*found : nullptr;
}

/// What a packed site stands for: an entry, or nothing if it is an ordinary tag or its entry is missing.
struct PackedMeaning {
    Offset site;
    const Source* entrySource;
    Offset entry;
    Link::Type type;
};

std::vector<PackedMeaning> packedMeanings(const SourcePtr& source, const ReadOptions& options)
{
    std::vector<PackedMeaning> meanings;
    Evaluator evaluator(std::make_shared<Resolver>(source, options));
    forEachSite(
        evaluator, evaluator.resolver()->root(), Progress::unwatched(), [&](const StoredPlace& site, const Link& link) {
            const bool isOrdinary = link.type == Link::Type::None && site.environment->tables;
            const bool isBrokenArgument = link.type == Link::Type::Broken && site.head().major == MajorType::Tag &&
                                          packed::mayBeArgumentTag(site.head().argument);
            if (!isOrdinary && link.hop.kind <= HopKind::Argument && link.hop.entry.environment) {
                meanings.push_back({site.offset, &link.hop.entry.source(), link.hop.entry.offset, link.type});
            } else if (isOrdinary || isBrokenArgument) {
                meanings.push_back({site.offset, nullptr, 0, link.type});
            }
            return true;
        });
    return meanings;
}

/// An ordinary tag whose number stood for no reference before, and does now. That happens when a change removes what
/// told the layout, and it also hits the tags that the change writes out anew.
const PackedMeaning* capturedTag(const Revision& revision, const std::vector<PackedMeaning>& before,
                                 const std::vector<PackedMeaning>& after)
{
    const auto referenceTags = [](const Source& source, const std::vector<PackedMeaning>& meanings) {
        std::unordered_set<std::uint64_t> tags;
        for (const PackedMeaning& meaning : meanings) {
            if (const Head head = source.headAt(meaning.site);
                meaning.type != Link::Type::None && head.major == MajorType::Tag) {
                tags.insert(head.argument);
            }
        }
        return tags;
    };
    const auto former = referenceTags(*revision.before(), before);
    const auto present = referenceTags(*revision.after(), after);
    const auto found = std::ranges::find_if(before, [&](const PackedMeaning& meaning) {
        const Head head = revision.before()->headAt(meaning.site);
        return head.major == MajorType::Tag && present.contains(head.argument) && !former.contains(head.argument);
    });
    return found == before.end() ? nullptr : &*found;
}

} // namespace

Revision::Revision(SourcePtr before, const ProvisionalEdit& provisional, EditScope scope)
    : m_before(std::move(before)), m_provisional(provisional), m_scope(scope)
{
    ByteVector bytes;
    bytes.reserve(m_before->range().size() + static_cast<std::uint64_t>(growth(provisional.edit)));
    Offset copied = m_before->range().begin;
    const auto copyUpTo = [&](Offset end) {
        m_runs.push_back({{bytes.size(), bytes.size() + (end - copied)}, copied});
        append(bytes, slice(m_before->buffer(), {copied, end}));
    };
    for (const Splice& splice : provisional.edit) {
        copyUpTo(splice.range.begin);
        m_insertions.push_back({{bytes.size(), bytes.size() + splice.bytes.size()}, splice.range});
        append(bytes, splice.bytes);
        copied = splice.range.end;
    }
    copyUpTo(m_before->range().end);
    m_after = Source::own(std::move(bytes));
    findMovedItems();
}

bool Revision::repeatsWhatPrecedes(const Insertion& insertion) const
{
    const Offset end = insertion.replaced.begin;
    const std::uint64_t size = insertion.range.size();
    // The same bytes could be the end of a string, so an item must start there.
    return insertion.replaced.empty() && end - m_provisional.within.begin >= size &&
           std::ranges::equal(slice(m_before->buffer(), {end - size, end}),
                              slice(m_after->buffer(), insertion.range)) &&
           storedTrail(m_before, end - size).back().item.offset() == end - size;
}

void Revision::findMovedItems()
{
    std::uint64_t searched = 0;
    Offset lastMatchEnd = 0;
    const auto find = [&](std::string_view item) -> std::optional<Offset> {
        // Items mostly keep their order, so the search starts behind the last match.
        for (const Offset from : {lastMatchEnd, Offset{0}}) {
            for (const Insertion& insertion : m_insertions) {
                const ByteRange range{std::clamp(from, insertion.replaced.begin, insertion.replaced.end),
                                      insertion.replaced.end};
                if (const auto at = asText(slice(m_before->buffer(), range)).find(item); at != std::string_view::npos) {
                    lastMatchEnd = range.begin + at + item.size();
                    return range.begin + at;
                }
                searched += range.size();
            }
        }
        return std::nullopt;
    };

    std::vector<const Insertion*> duplicates;
    for (const Insertion& insertion : m_insertions) {
        if (repeatsWhatPrecedes(insertion)) {
            duplicates.push_back(&insertion);
            m_runs.push_back({insertion.range, insertion.replaced.begin - insertion.range.size()});
        }
    }

    // Nothing before the item that holds the change has moved, so a head is known to begin there.
    Heads heads(*m_after, {m_provisional.within.begin - m_before->range().begin, m_insertions.back().range.end});
    while (!heads.atEnd() && searched < searchBudget) {
        const Insertion* insertion = insertionAt(heads.offset());
        const MajorType major = heads.head().major;
        if (insertion != nullptr && std::ranges::count(duplicates, insertion) == 0 && major >= MajorType::Array &&
            major <= MajorType::Tag) {
            const ByteRange item{heads.offset(), m_after->endOf(heads.offset())};
            if (const auto old =
                    insertion->range.contains(item) ? find(asText(slice(m_after->buffer(), item))) : std::nullopt) {
                m_runs.push_back({item, *old});
                heads.jumpTo(item.end);
                continue;
            }
        }
        heads.advance();
    }
    std::erase_if(m_runs, [](const Run& run) { return run.range.empty(); });
    std::ranges::sort(m_runs, {}, [](const Run& run) { return run.range.begin; });
}

const Revision::Run* Revision::runAt(Offset offset) const
{
    return pieceAt(m_runs, offset);
}

const Revision::Insertion* Revision::insertionAt(Offset offset) const
{
    return pieceAt(m_insertions, offset);
}

std::optional<Offset> Revision::definitionBefore(Offset offset) const
{
    if (const Offset unshifted = offset + m_before->range().begin; isChangedForAll(unshifted)) {
        return unshifted;
    }
    const Run* run = runAt(offset);
    if (run == nullptr || m_after->endOf(offset) > run->range.end) {
        return std::nullopt;
    }
    return run->oldOffset(offset);
}

std::optional<Offset> Revision::offsetAfter(Offset oldOffset) const
{
    Offset offset = oldOffset - m_before->range().begin;
    for (const Insertion& insertion : m_insertions) {
        if (insertion.replaced.end <= oldOffset) {
            offset = insertion.range.end + (oldOffset - insertion.replaced.end);
        } else if (insertion.replaced.begin < oldOffset ||
                   (insertion.replaced.begin == oldOffset &&
                    insertion.replaced.end + (insertion.range.empty() ? 1 : 0) > m_before->endOf(oldOffset))) {
            return std::nullopt;
        }
    }
    return offset;
}

bool Revision::isChangedForAll(Offset oldOffset) const
{
    return m_scope == EditScope::SharedEntry && oldOffset <= m_provisional.within.begin &&
           m_before->endOf(oldOffset) >= m_provisional.within.end;
}

Status checkPackedReferences(const Revision& revision, const ReadOptions& options)
{
    const std::vector<PackedMeaning> before = packedMeanings(revision.before(), options);
    if (before.empty()) {
        return {};
    }
    const std::vector<PackedMeaning> after = packedMeanings(revision.after(), options);
    for (const PackedMeaning& old : before) {
        const auto site = revision.offsetAfter(old.site);
        const bool isEdited =
            revision.provisional().within.begin == old.site || (site && revision.insertionAt(*site) != nullptr) ||
            (old.type == Link::Type::Forward &&
             ByteRange{old.site, revision.before()->endOf(old.site)}.contains(revision.provisional().within));
        const bool mayBeRepaired = old.type == Link::Type::Broken && old.entrySource == nullptr;
        if (!site || isEdited || mayBeRepaired) {
            continue;
        }
        const auto found = std::ranges::lower_bound(after, *site, {}, &PackedMeaning::site);
        const PackedMeaning now =
            found != after.end() && found->site == *site ? *found : PackedMeaning{*site, nullptr, 0, Link::Type::None};
        const bool inDocument = old.entrySource == revision.before().get();
        const bool sameEntry =
            inDocument ? now.entrySource == revision.after().get() && now.entry == revision.offsetAfter(old.entry)
                       : now.entrySource == old.entrySource && now.entry == old.entry;
        if (now.type != old.type || !sameEntry) {
            return Problem(codes::referenceConflict,
                           Tr::tr("this would change what the packed reference at offset %1 means; unpack the document "
                                  "first, or add table entries at the end only"),
                           hexOffset(old.site));
        }
    }
    if (const PackedMeaning* const tag = capturedTag(revision, before, after)) {
        return Problem(
            codes::referenceConflict,
            Tr::tr("this would turn the ordinary tag at offset %1 into a packed reference; choose the Packed "
                   "layout, or unpack the document first"),
            hexOffset(tag->site));
    }
    return {};
}

} // namespace cbor::references
