#pragma once

#include "codec/references/packed/heads.h"
#include "codec/references/resolver/document_order.h"

#include <map>

/// The passes behind DocumentOrder. Each goes on from where it stopped, and is for one thread at a time.
namespace cbor::references {

/// Follows which set-up and namespace tags are open during a scan.
class OpenScopes {
public:
    using Id = std::size_t;
    static constexpr Id none = std::numeric_limits<Id>::max();

    /// Call for every tag, in order.
    void note(const Source& source, const Heads& heads);
    /// The innermost scope around the last tag, if that opens none itself. It stays known after it has closed.
    Id keepCurrent();
    [[nodiscard]] Definition definition(Offset offset, Id scope) const;

private:
    struct OpenScope {
        ByteRange range;
        Id parent;
    };
    std::vector<OpenScope> m_scopes;
    Id m_current = none;
    std::size_t m_kept = 0;
};

enum class Numbered : std::uint8_t { Strings, Sharables };

/// Counts the strings or the tags 28 of one namespace.
class NumberingScan {
public:
    NumberingScan(const Source& source, Numbered scheme, ByteRange region);

    [[nodiscard]] Offset reached() const { return m_heads.offset(); }
    /// Scans up to `stop`, or until it has the definition with that index. True if that may still lie further on.
    /// Its first definitions are listed one by one, which uses up `listRoom`; the others get marks.
    bool scanTo(Offset stop, std::uint64_t index, std::uint64_t& listRoom);
    [[nodiscard]] std::uint64_t listed() const { return m_listed.size(); }
    /// The definition with that index, among those that have been scanned.
    [[nodiscard]] std::optional<Definition> find(std::uint64_t index) const;

private:
    /// A definition from which the next ones are counted again when they are asked for.
    struct Mark {
        std::uint64_t index;
        Offset offset;
    };
    /// From this index on, the definitions lie in that scope.
    struct ScopeStart {
        std::uint64_t index;
        OpenScopes::Id scope;
    };

    [[nodiscard]] bool defines(const Heads& heads, std::uint64_t index) const;
    void advance(Heads& heads) const;
    void noteDefinition(std::uint64_t& listRoom);
    [[nodiscard]] Offset countFromMark(std::uint64_t index) const;

    const Source& m_source;
    Numbered m_scheme;
    Offset m_begin;
    Heads m_heads;
    std::uint64_t m_count = 0;
    /// The offsets of the first definitions, counted from m_begin.
    std::vector<std::uint32_t> m_listed;
    std::vector<Mark> m_marks;
    OpenScopes m_scopes;
    std::vector<ScopeStart> m_scopeStarts;
};

/// Follows what each record id stands for throughout a source.
class RecordScan {
public:
    explicit RecordScan(SourcePtr source);

    [[nodiscard]] Offset reached() const { return m_heads.offset(); }
    /// True unless it has reached the end.
    bool scanTo(Offset stop);
    /// find() and nextRebinding() need a scan up to the offsets that they are to know about.
    [[nodiscard]] std::optional<Definition> find(std::uint64_t id, Offset site) const;
    [[nodiscard]] Offset nextRebinding(std::uint64_t id, Offset site) const;

private:
    /// From `from` on, an id stands for these keys, or for none.
    struct Binding {
        Offset from = 0;
        std::optional<Offset> keys;
        OpenScopes::Id scope = OpenScopes::none;
    };
    /// An open tag 57342, with the meanings that come back at its end.
    struct Block {
        Offset end;
        std::map<std::uint64_t, Binding> before;
    };

    [[nodiscard]] std::span<const Binding> historyOf(std::uint64_t id) const;
    void closeBlocks(Offset offset);
    void noteTag();

    SourcePtr m_source;
    Heads m_heads;
    OpenScopes m_scopes;
    std::map<std::uint64_t, std::vector<Binding>> m_bindings;
    std::vector<Block> m_blocks;
};

} // namespace cbor::references
