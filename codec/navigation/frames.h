#pragma once

#include "codec/core/wire/source.h"
#include "codec/navigation/framing.h"

#include <map>
#include <mutex>

namespace cbor {

/// Which bytes of an input are read, and how they are divided. By default, all of them are plain CBOR.
struct FramingChoice {
    const Framing* framing = nullptr;
    Offset offset = 0;
    /// Nothing for all bytes from `offset` on.
    std::optional<std::uint64_t> length;

    [[nodiscard]] bool isPlain() const { return *this == FramingChoice(); }
    friend bool operator==(const FramingChoice&, const FramingChoice&) = default;
};

/// An input as a FramingChoice divides it. The items read as if they stood alone: source() is that of the only item,
/// or else one whose top is the Sequence of the items. All these sources have the whole input as their buffer, so
/// offsets are true, and of() leads from each of them back here. Safe to read from several threads.
class Frames final : public SourceParts, public std::enable_shared_from_this<Frames> {
public:
    /// Headers that get a row each between two items. The last row stands for all further ones.
    static constexpr std::size_t mostHeaderRows = 16;

    /// The source to read `input` through; `input` itself if the choice is plain.
    static SourcePtr read(const SourcePtr& input, const FramingChoice& choice,
                          Progress& progress = Progress::unwatched());
    /// Null unless the source is framed.
    static const Frames* of(const Source& source) { return dynamic_cast<const Frames*>(source.parts()); }

    /// For read(). The ranges of `division` count from the start of `window`.
    Frames(SourcePtr input, const FramingChoice& choice, ByteRange window, Division division);

    /// The same reading of `edited`, which `edit` has made of this input. Reads none of the former bytes.
    [[nodiscard]] SourcePtr after(const Edit& edit, const SourcePtr& edited) const;
    /// Completes an edit within items by the lengths in their headers. Fails if the edit touches other bytes.
    [[nodiscard]] Result<Edit> withLengths(Edit edit) const;

    [[nodiscard]] const FramingChoice& choice() const { return m_choice; }
    /// Why the input does not fit the choice, with a range of the input.
    [[nodiscard]] const Status& status() const { return m_status; }

    [[nodiscard]] std::uint64_t count() const override { return m_items.size(); }
    [[nodiscard]] SourcePtr open(std::uint64_t index) const override;
    [[nodiscard]] std::uint64_t indexAt(Offset offset) const override;

    /// The headers between an item and the one before it. With count() as the index, those after the last item.
    [[nodiscard]] std::vector<FrameHeader> headersBefore(std::uint64_t index) const;
    /// The size of headersBefore(), in constant time.
    [[nodiscard]] std::size_t headerCountBefore(std::uint64_t index) const;

private:
    [[nodiscard]] SourcePtr source() const;
    [[nodiscard]] Source sourceOfPart(const FramePart& part, std::shared_ptr<const void> owner) const;
    [[nodiscard]] ByteRange inInput(ByteRange range) const;
    [[nodiscard]] std::span<const FramePart> headerPartsBefore(std::uint64_t index) const;

    SourcePtr m_input;
    FramingChoice m_choice;
    ByteRange m_window;
    std::vector<FramePart> m_parts;
    Status m_status;
    /// The positions of the items in m_parts.
    std::vector<std::uint32_t> m_items;
    mutable std::mutex m_mutex;
    /// The large items that have been scanned, by index.
    mutable std::map<std::uint64_t, Source> m_scanned;
};

} // namespace cbor
