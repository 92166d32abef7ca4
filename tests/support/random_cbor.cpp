#include "tests/support/random_cbor.h"

#include "codec/core/wire/float.h"

#include <array>
#include <cmath>

namespace cbor::test {

ByteVector RandomCbor::item()
{
    ByteVector out;
    appendItem(out, 0);
    return out;
}

std::uint64_t RandomCbor::edgyNumber()
{
    constexpr std::array<std::uint64_t, 6> edges{0, 24, 256, 65536, 1ULL << 32U, 1ULL << 63U};
    if (below(2) == 0) {
        const std::uint64_t edge = edges.at(below(edges.size()));
        return edge - below(2);
    }
    const std::uint64_t shift = below(64);
    return m_engine() >> shift;
}

void RandomCbor::appendAnyHead(ByteVector& out, unsigned major, std::uint64_t argument)
{
    Width width = shortestWidth(argument);
    if (unusual()) {
        width = std::max(width, static_cast<Width>(below(5)));
    }
    appendHead(out, {static_cast<MajorType>(major), width, argument});
}

void RandomCbor::appendChunk(ByteVector& out, unsigned major)
{
    constexpr std::array<std::string_view, 12> letters{"a",  "b", "z", " ",  "\"", "\\",
                                                       "\n", "'", "é", "東", "𝄞",  "\x7f"};
    ByteVector payload;
    const bool arbitrary = major == 2 || (m_style.invalid && below(10) == 0);
    const std::uint64_t length = below(8) == 0 ? 22 + below(4) : below(6);
    for (std::uint64_t i = 0; i < length; ++i) {
        if (arbitrary) {
            payload.push_back(static_cast<Byte>(below(256)));
        } else {
            append(payload, asBytes(letters.at(below(letters.size()))));
        }
    }
    appendAnyHead(out, major, payload.size());
    append(out, payload);
}

void RandomCbor::appendString(ByteVector& out, unsigned major)
{
    if (!unusual()) {
        appendChunk(out, major);
        return;
    }
    appendHead(out, {static_cast<MajorType>(major), Width::Indefinite, 0});
    for (std::uint64_t left = below(4); left > 0; --left) {
        appendChunk(out, major);
    }
    out.push_back(breakByte);
}

void RandomCbor::appendContainer(ByteVector& out, unsigned major, int depth)
{
    const std::uint64_t count = depth == 0 && below(8) == 0 ? 22 + below(4) : below(5);
    const bool indefinite = unusual();
    if (indefinite) {
        appendHead(out, {static_cast<MajorType>(major), Width::Indefinite, 0});
    } else {
        appendAnyHead(out, major, count);
    }
    for (std::uint64_t i = 0; i < count; ++i) {
        if (major == 5 && m_style.invalid) {
            appendItem(out, depth + 2);
        } else if (major == 5 && below(2) == 0) {
            appendAnyHead(out, 0, ((count - i) * 7) + below(7));
        } else if (major == 5) {
            const std::string key = "key" + std::to_string(i);
            appendAnyHead(out, 3, key.size());
            append(out, asBytes(key));
        }
        appendItem(out, depth + 1);
    }
    if (indefinite) {
        out.push_back(breakByte);
    }
}

void RandomCbor::appendSimpleOrFloat(ByteVector& out)
{
    if (below(2) == 0) {
        const std::uint64_t low = m_style.invalid ? below(24) : 20 + below(4);
        appendHead(out, MajorType::Simple, below(6) == 0 ? 32 + below(224) : low);
        return;
    }
    const auto width = static_cast<Width>(2 + below(3));
    Head head{MajorType::Simple, width, m_engine() >> (64 - (8 * argumentSize(width)))};
    if (unusual()) {
        head = *floatHead(doubleBits(head), Width::Eight);
    } else if (!m_style.unusualEncodings) {
        head = std::isnan(floatValue(head)) ? Head{MajorType::Simple, Width::Two, 0x7e00}
                                            : shortestFloat(doubleBits(head));
    }
    appendHead(out, head);
}

void RandomCbor::appendItem(ByteVector& out, int depth)
{
    constexpr std::array<unsigned, 5> leaves{0, 1, 2, 3, 7};
    const auto major = depth >= m_style.maxDepth ? leaves.at(below(leaves.size())) : static_cast<unsigned>(below(8));
    if (major <= 1) {
        appendAnyHead(out, major, edgyNumber());
    } else if (major <= 3) {
        appendString(out, major);
    } else if (major <= 5) {
        appendContainer(out, major, depth);
    } else if (major == 6) {
        const std::uint64_t anyTag = below(2) == 0 ? below(6) : edgyNumber();
        appendAnyHead(out, major, m_style.invalid ? anyTag : 7'000'000 + below(4));
        appendItem(out, depth + 1);
    } else {
        appendSimpleOrFloat(out);
    }
}

} // namespace cbor::test
