#include "codec/references/resolver/link_memo.h"

#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/document_order.h"

namespace cbor::references {
namespace {

constexpr std::uint64_t fewestBuckets = 8;
constexpr std::uint64_t mostBuckets = 8192;

/// The sites in the same environment at which the same spelling means the same.
ByteRange sitesLike(const Hop& hop)
{
    constexpr Offset end = std::numeric_limits<Offset>::max();
    const Environment& environment = *hop.site.environment;
    switch (hop.kind) {
    case HopKind::String:
        return {hop.entry.offset + 1, end};
    case HopKind::SharedValue:
        return {hop.entry.offset + 1,
                environment.sharingScope ? end : environment.order->topItemAt(hop.site.offset).end};
    case HopKind::Record:
        return {hop.site.offset, environment.order->recordHoldsUntil(hop.index, hop.site.offset)};
    default:
        return {0, end};
    }
}

} // namespace

LinkMemo::LinkMemo(Evaluator& evaluator)
    : m_evaluator(evaluator), m_remembers(evaluator.resolver()->pace() == Pace::Fast), m_buckets(fewestBuckets)
{
}

inline LinkMemo::Spelling LinkMemo::spellingOf(const Source& source, Offset site, const Head& head, Offset& rump)
{
    enum Form : std::uint8_t { SimpleValue = 1, TagAlone, Numbered, Pair };
    // The form goes with the major type of the number, and with the tag around that.
    constexpr unsigned majorShift = 3;
    constexpr unsigned tagShift = 6;
    const auto spelled = [&head](Form form, const Head& number) {
        return Spelling{form + (static_cast<unsigned>(number.major) << majorShift) + (head.argument << tagShift),
                        number.argument};
    };
    rump = site + head.size();
    if (head.major != MajorType::Tag) {
        return {SimpleValue, head.argument};
    }
    const std::uint64_t tag = head.argument;
    if (tag != packed::referenceTag && tag != stringReferenceTag && tag != sharedValueTag) {
        return {TagAlone, tag};
    }
    const Offset soundEnd = source.index().soundEnd;
    if (rump >= soundEnd) {
        return {};
    }
    const Head content = source.headAt(rump);
    if (content.major <= MajorType::Negative) {
        return spelled(Numbered, content);
    }
    if (content.isString()) {
        return {TagAlone, tag};
    }
    if (content != shortestHead(MajorType::Array, 2) || rump + 1 >= soundEnd) {
        return {};
    }
    const Head first = source.headAt(rump + 1);
    rump += 1 + first.size();
    return first.major <= MajorType::Negative && rump < soundEnd ? spelled(Pair, first) : Spelling{};
}

inline LinkMemo::Bucket& LinkMemo::bucketFor(Spelling spelling)
{
    constexpr std::uint64_t distanceOfForms = 1237;
    return m_buckets[(spelling.number + (spelling.form * distanceOfForms)) & (m_buckets.size() - 1)];
}

const Link& LinkMemo::linkAt(const EnvironmentPtr& environment, Offset site, const Head& head)
{
    Offset rump = 0;
    const Spelling spelling = spellingOf(*environment->source, site, head, rump);
    Bucket& bucket = bucketFor(spelling);
    Link& link = bucket.link;
    if (bucket.spelling != spelling || link.hop.site.environment != environment || !bucket.sites.contains(site)) {
        return read(spelling, {environment, site}, rump);
    }
    link.hop.site.offset = site;
    if (link.type != Link::Type::Forward) {
        link.target.offset = rump;
    }
    return link;
}

const Link& LinkMemo::read(Spelling spelling, const StoredPlace& site, Offset rump)
{
    Link link = m_evaluator.linkAt(site);
    // Up to -14, a pair is itself the rump.
    const bool isAsSpelled = link.type == Link::Type::Forward || link.target.offset == rump;
    if (!m_remembers || spelling.form == 0 || !link.hop.borrows() || !link.hop.entry.environment || !isAsSpelled) {
        return m_unremembered = std::move(link);
    }
    // It grows with its use, since many passes meet just a few references.
    if (++m_remembered > 2 * m_buckets.size() && m_buckets.size() < mostBuckets) {
        m_buckets.assign(4 * m_buckets.size(), {});
    }
    Bucket& bucket = bucketFor(spelling);
    bucket = {spelling, sitesLike(link.hop), std::move(link)};
    return bucket.link;
}

} // namespace cbor::references
