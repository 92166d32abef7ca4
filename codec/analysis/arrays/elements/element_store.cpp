#include "codec/analysis/arrays/elements/element_store.h"

#include "codec/analysis/arrays/elements/element_load.h"

namespace cbor {

ElementStore::ElementStore(const Item& string, const Progress& progress) : m_source(string.source())
{
    constexpr std::uint64_t chunksPerCheckpoint = 64;
    constexpr std::uint64_t bytesPerCheckpoint = 4096;
    std::uint64_t chunks = 0;
    string.forEachPiece([&](Bytes piece) {
        if (chunks++ % chunksPerCheckpoint == 0 || m_size - m_checkpoints.back().position >= bytesPerCheckpoint) {
            m_checkpoints.push_back({m_size, piece});
        }
        m_size += piece.size();
        return !progress.cancelled();
    });
}

ElementStore::ElementStore(ByteVector bytes)
    : m_owned(std::move(bytes)), m_checkpoints{{0, m_owned.bytes()}}, m_size(m_owned.bytes().size())
{
}

ElementStore::Piece ElementStore::pieceAfter(const Piece& piece) const
{
    const Byte* at = piece.bytes.data() + piece.bytes.size();
    const Head head = decodeHead(at);
    const std::uint64_t position = piece.position + piece.bytes.size();
    return {position, {at + head.size(), std::min(head.argument, m_size - position)}};
}

Bytes ElementStore::bytesFrom(std::uint64_t position, Piece& piece) const
{
    if (!piece.holds(position)) {
        const Piece& checkpoint = *(std::ranges::upper_bound(m_checkpoints, position, {}, &Piece::position) - 1);
        if (piece.position <= checkpoint.position || piece.position > position) {
            piece = checkpoint;
        }
        while (!piece.holds(position)) {
            piece = pieceAfter(piece);
        }
    }
    return piece.bytes.subspan(position - piece.position);
}

const Byte* ElementStore::locate(std::uint64_t position, unsigned size, Piece& piece, ElementBytes& spare) const
{
    if (const Bytes rest = bytesFrom(position, piece); rest.size() >= size) {
        return rest.data();
    }
    for (unsigned i = 0; i < size; ++i) {
        spare.at(i) = bytesFrom(position + i, piece).front();
    }
    return spare.data();
}

ElementBytes ElementStore::element(const ElementType& type, std::uint64_t cell) const
{
    Piece piece;
    ElementBytes spare{};
    ElementBytes bytes{};
    std::copy_n(locate(cell * type.size, type.size, piece, spare), type.size, bytes.begin());
    return bytes;
}

void ElementStore::readValues(const ElementType& type, std::span<const std::uint64_t> cells, double* values,
                              const Byte* masked) const
{
    const bool inOnePiece = !m_checkpoints.empty() && m_checkpoints.front().bytes.size() == m_size;
    const Byte* const start = inOnePiece ? m_checkpoints.front().bytes.data() : nullptr;
    withLoader(type, [&](auto loader) {
        Piece piece;
        ElementBytes spare{};
        constexpr double none = std::numeric_limits<double>::quiet_NaN();
        const auto mask = loader.load(masked != nullptr ? masked : spare.data());
        for (const std::uint64_t cell : cells) {
            const std::uint64_t position = cell * loader.size;
            const Byte* at = inOnePiece ? start + position : locate(position, type.size, piece, spare);
            const auto value = loader.load(at);
            *values++ = masked != nullptr && value == mask ? none : static_cast<double>(value);
        }
    });
}

bool ElementStore::forEachBlock(const ElementType& type, const CellLine& line,
                                const std::function<bool(Bytes)>& take) const
{
    constexpr std::uint64_t mostInPlace = std::uint64_t{1} << 20U;
    constexpr std::uint64_t mostGathered = 1024;
    Piece piece;
    ElementBytes spare{};
    ByteVector gathered;
    for (std::uint64_t done = 0; done < line.size();) {
        const std::uint64_t left = line.size() - done;
        const Bytes rest = bytesFrom(line.cell(done) * type.size, piece);
        std::uint64_t count = std::min(left, std::min<std::uint64_t>(rest.size(), mostInPlace) / type.size);
        Bytes block = rest.first(count * type.size);
        if (line.axis.stride != 1 || count < std::min(left, mostGathered)) {
            count = std::min(left, mostGathered);
            gathered.resize(count * type.size);
            for (std::uint64_t i = 0; i < count; ++i) {
                std::copy_n(locate(line.cell(done + i) * type.size, type.size, piece, spare), type.size,
                            gathered.data() + (i * type.size));
            }
            block = gathered;
        }
        if (!take(block)) {
            return false;
        }
        done += count;
    }
    return true;
}

Offset ElementStore::offsetOf(Bytes bytes) const
{
    return static_cast<Offset>(bytes.data() - m_source->buffer().data());
}

std::vector<ByteRange> ElementStore::rangesOf(const ElementType& type, std::uint64_t cell) const
{
    std::vector<ByteRange> ranges;
    Piece piece;
    for (std::uint64_t done = 0; isStored() && done < type.size; done += ranges.back().size()) {
        const Bytes rest = bytesFrom((cell * type.size) + done, piece);
        ranges.push_back({offsetOf(rest), offsetOf(rest) + std::min<std::uint64_t>(rest.size(), type.size - done)});
    }
    return ranges;
}

std::optional<std::uint64_t> ElementStore::positionAt(Offset offset) const
{
    if (!isStored()) {
        return std::nullopt;
    }
    const auto beginOf = [this](const Piece& piece) { return offsetOf(piece.bytes); };
    const auto after = std::ranges::upper_bound(m_checkpoints, offset, {}, beginOf);
    if (after == m_checkpoints.begin()) {
        return std::nullopt;
    }
    for (Piece piece = *(after - 1); beginOf(piece) <= offset; piece = pieceAfter(piece)) {
        if (offset - beginOf(piece) < piece.bytes.size()) {
            return piece.position + (offset - beginOf(piece));
        }
        if (piece.position + piece.bytes.size() == m_size) {
            break;
        }
    }
    return std::nullopt;
}

} // namespace cbor
