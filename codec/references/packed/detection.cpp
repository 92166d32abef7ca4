#include "codec/references/packed/detection.h"

#include "codec/core/base/wording.h"
#include "codec/references/packed/heads.h"
#include "codec/references/packed/numbering.h"

namespace cbor::packed {

void LayoutEvidence::gather(const Source& source, ByteRange range)
{
    Offset end = range.end;
    for (Heads heads(source, range); !heads.atEnd() && heads.offset() < end;) {
        if (heads.isTag(threeTableSetUpTag)) {
            heads.skipItem();
            continue;
        }
        const Head head = heads.head();
        const Offset content = heads.offset() + head.size();
        if (head.major == MajorType::Tag &&
            (head.argument == referenceTag ? noteTag6(source, {content, range.end}) : noteTag(head.argument))) {
            end = std::min(end, content + lookAhead);
        }
        heads.advance();
    }
}

bool LayoutEvidence::noteTag(std::uint64_t tag)
{
    m_nestedTables = m_nestedTables || isSetUpTag(tag);
    if (!mayBeArgumentTag(tag)) {
        return false;
    }
    if (argumentOfTag(PackedLayout::Draft19, tag)) {
        ++m_only19;
    } else if (argumentOfTag(PackedLayout::Draft18, tag)) {
        ++m_before19;
    } else {
        ++m_only14;
    }
    return true;
}

bool LayoutEvidence::noteTag6(const Source& source, ByteRange content)
{
    Heads heads(source, content);
    const Head head = heads.head();
    const auto isShared = [&heads] { return isSimpleReference(heads.head()) || heads.isTag(referenceTag); };
    // Content that is packed itself may turn out to be an integer or a pair.
    if (heads.atEnd() || head.major <= MajorType::Negative || isShared()) {
        return false;
    }
    if (head.major == MajorType::Array && (head.argument == 2 || head.isIndefinite())) {
        heads.advance();
        if (isShared()) {
            return false;
        }
        if (heads.head().major <= MajorType::Negative) {
            ++m_pairs;
            m_pairFits18 = m_pairFits18 || argumentOfPair(PackedLayout::Draft18, heads.head()).index < m_arguments;
            m_pairFits19 = m_pairFits19 || argumentOfPair(PackedLayout::Draft19, heads.head()).index < m_arguments;
            return false;
        }
    }
    ++m_only14;
    return true;
}

LayoutGuess LayoutEvidence::guess() const
{
    const std::uint64_t older = m_only14 + m_before19;
    const QString mixed = m_only19 > 0 && older > 0
                              ? Tr::tr("it mixes tags 128 to 143 with the references of earlier drafts")
                              : QString();
    if (m_only19 > 0 && m_only19 >= older) {
        return {PackedLayout::Draft19, mixed};
    }
    if (m_only14 > 0) {
        return {PackedLayout::Draft14, mixed};
    }
    const PackedLayout newest = m_before19 > 0 ? PackedLayout::Draft18 : PackedLayout::Draft19;
    if (m_pairs == 0) {
        return {newest, mixed};
    }
    const bool fits = m_nestedTables || (newest == PackedLayout::Draft18 ? m_pairFits18 : m_pairFits19);
    return {fits ? newest : PackedLayout::Draft14,
            Tr::tr("6([integer, x]) appends an array to argument 0 up to packed-14, and names an argument after that")};
}

} // namespace cbor::packed
