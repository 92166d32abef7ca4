#include "codec/references/resolver/definition_scans.h"

#include "codec/references/packed/numbering.h"

namespace cbor::references {
namespace {

/// Marks take 3% of the bytes that they cover.
constexpr std::uint64_t bytesBetweenMarks = 512;

} // namespace

void OpenScopes::note(const Source& source, const Heads& heads)
{
    while (m_current != none && m_scopes[m_current].range.end <= heads.offset()) {
        const Id closed = std::exchange(m_current, m_scopes[m_current].parent);
        if (closed >= m_kept) {
            m_scopes.pop_back();
        }
    }
    const std::uint64_t tag = heads.head().argument;
    if (packed::isSetUpTag(tag) || tag == stringNamespaceTag || tag == sharingNamespaceTag) {
        m_scopes.push_back({{heads.offset(), source.endOf(heads.offset())}, m_current});
        m_current = m_scopes.size() - 1;
    }
}

OpenScopes::Id OpenScopes::keepCurrent()
{
    m_kept = m_scopes.size();
    return m_current;
}

Definition OpenScopes::definition(Offset offset, Id scope) const
{
    Definition result{offset, {}};
    for (; scope != none; scope = m_scopes[scope].parent) {
        result.scopes.push_back(m_scopes[scope].range.begin);
    }
    std::ranges::reverse(result.scopes);
    return result;
}

NumberingScan::NumberingScan(const Source& source, Numbered scheme, ByteRange region)
    : m_source(source), m_scheme(scheme), m_begin(region.begin), m_heads(source, region)
{
}

inline bool NumberingScan::defines(const Heads& heads, std::uint64_t index) const
{
    return m_scheme == Numbered::Strings ? isNumberedString(heads.head(), index) : heads.isTag(sharableTag);
}

/// A namespace within has its own numbering.
inline void NumberingScan::advance(Heads& heads) const
{
    if (heads.isTag(m_scheme == Numbered::Strings ? stringNamespaceTag : sharingNamespaceTag)) {
        heads.skipItem();
    } else if (m_scheme == Numbered::Strings) {
        heads.advance();
    } else {
        heads.advancePastLeaves();
    }
}

[[gnu::flatten]] bool NumberingScan::scanTo(Offset stop, std::uint64_t index, std::uint64_t& listRoom)
{
    for (; m_count <= index && !m_heads.atEnd() && m_heads.offset() < stop; advance(m_heads)) {
        if (m_scheme == Numbered::Sharables && m_heads.isTag() && !m_heads.isTag(sharingNamespaceTag)) {
            m_scopes.note(m_source, m_heads);
        }
        if (defines(m_heads, m_count)) {
            noteDefinition(listRoom);
        }
    }
    return m_count <= index && !m_heads.atEnd();
}

void NumberingScan::noteDefinition(std::uint64_t& listRoom)
{
    if (const Offset distance = m_heads.offset() - m_begin;
        m_marks.empty() && listRoom > 0 && std::in_range<std::uint32_t>(distance)) {
        m_listed.push_back(static_cast<std::uint32_t>(distance));
        --listRoom;
    } else if (m_marks.empty() || m_heads.offset() - m_marks.back().offset >= bytesBetweenMarks) {
        m_marks.push_back({m_count, m_heads.offset()});
    }
    const OpenScopes::Id scope = m_scopes.keepCurrent();
    if (scope != (m_scopeStarts.empty() ? OpenScopes::none : m_scopeStarts.back().scope)) {
        m_scopeStarts.push_back({m_count, scope});
    }
    ++m_count;
}

[[gnu::flatten]] Offset NumberingScan::countFromMark(std::uint64_t index) const
{
    const Mark& mark = *std::prev(std::ranges::upper_bound(m_marks, index, {}, &Mark::index));
    Heads heads(m_source, {mark.offset, reached()});
    for (std::uint64_t next = mark.index;; advance(heads)) {
        if (defines(heads, next)) {
            if (next >= index) {
                return heads.offset();
            }
            ++next;
        }
    }
}

std::optional<Definition> NumberingScan::find(std::uint64_t index) const
{
    if (index >= m_count) {
        return std::nullopt;
    }
    const auto later = std::ranges::upper_bound(m_scopeStarts, index, {}, &ScopeStart::index);
    return m_scopes.definition(index < listed() ? m_begin + m_listed[index] : countFromMark(index),
                               later == m_scopeStarts.begin() ? OpenScopes::none : std::prev(later)->scope);
}

RecordScan::RecordScan(SourcePtr source) : m_source(std::move(source)), m_heads(*m_source, m_source->range()) {}

bool RecordScan::scanTo(Offset stop)
{
    for (; !m_heads.atEnd() && m_heads.offset() < stop; m_heads.advancePastLeaves()) {
        if (m_heads.isTag()) {
            noteTag();
        }
    }
    closeBlocks(stop);
    return !m_heads.atEnd();
}

std::span<const RecordScan::Binding> RecordScan::historyOf(std::uint64_t id) const
{
    const auto found = m_bindings.find(id);
    return found == m_bindings.end() ? std::span<const Binding>() : found->second;
}

std::optional<Definition> RecordScan::find(std::uint64_t id, Offset site) const
{
    const std::span<const Binding> history = historyOf(id);
    const auto later = std::ranges::upper_bound(history, site, {}, &Binding::from);
    if (later == history.begin() || !std::prev(later)->keys) {
        return std::nullopt;
    }
    return m_scopes.definition(*std::prev(later)->keys, std::prev(later)->scope);
}

Offset RecordScan::nextRebinding(std::uint64_t id, Offset site) const
{
    const std::span<const Binding> history = historyOf(id);
    const auto later = std::ranges::upper_bound(history, site, {}, &Binding::from);
    return later == history.end() ? std::numeric_limits<Offset>::max() : later->from;
}

void RecordScan::closeBlocks(Offset offset)
{
    for (; !m_blocks.empty() && m_blocks.back().end <= offset; m_blocks.pop_back()) {
        for (const auto& [id, binding] : m_blocks.back().before) {
            m_bindings[id].push_back({m_blocks.back().end, binding.keys, binding.scope});
        }
    }
}

void RecordScan::noteTag()
{
    const Offset offset = m_heads.offset();
    closeBlocks(offset);
    m_scopes.note(*m_source, m_heads);
    const auto defined = recordDefinitionsAt(m_source, offset);
    if (!defined) {
        return;
    }
    if (m_heads.isTag(recordScopeTag)) {
        m_blocks.push_back({m_source->endOf(offset), {}});
    }
    std::uint64_t id = defined->firstId;
    for (const Offset keys : defined->keys) {
        std::vector<Binding>& history = m_bindings[id];
        if (!m_blocks.empty()) {
            m_blocks.back().before.try_emplace(id, history.empty() ? Binding{} : history.back());
        }
        history.push_back({offset, keys, m_scopes.keepCurrent()});
        ++id;
    }
}

} // namespace cbor::references
