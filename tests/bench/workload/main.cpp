// Writes a seeded file of about MB megabytes, and prints the path and the notation of its last item.

#include "codec/core/base/limits.h"
#include "codec/core/io/write_file.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/writer.h"

#include <bit>
#include <cmath>
#include <cstdio>
#include <map>
#include <random>

namespace {

using namespace cbor;

constexpr std::array<std::string_view, 9> recordKeys{"id",       "time",   "level", "message", "url",
                                                     "position", "digest", "ok",    "tags"};
constexpr std::array<std::string_view, 12> words{"pump",   "valve", "north",   "south", "intake", "relay",
                                                 "Zürich", "東京",  "coolant", "rotor", "bay",    "dock"};
constexpr std::array<std::string_view, 4> levels{"debug", "info", "warning", "error"};
constexpr std::string_view urlPrefix = "coap://sensors.example/site/";

/// The path of the last item, and its bytes with references expanded.
struct Last {
    std::string path;
    ByteVector bytes;
};

void appendText(ByteVector& out, std::string_view text)
{
    appendString(out, MajorType::TextString, asBytes(text));
}

class Generator {
public:
    Generator(Sink& sink, std::uint64_t size) : m_sink(sink), m_size(size) {}

    Last records()
    {
        return items([this] { return record(false); }, true);
    }
    Last sequence()
    {
        return items([this] { return record(false); }, false);
    }
    Last numbers()
    {
        return items([this] { return number(); }, true);
    }

    Last packed()
    {
        ByteVector tables{0xd8, 51, 0x84};
        appendHead(tables, MajorType::Array, recordKeys.size());
        for (const std::string_view key : recordKeys) {
            appendText(tables, key);
        }
        tables.push_back(0x81);
        appendText(tables, urlPrefix);
        tables.push_back(0x80);
        m_sink.write(tables);
        return items([this] { return record(true); }, true,
                     [this] {
                         // The same random choices, with and without references.
                         const auto state = m_engine;
                         m_sink.write(record(true));
                         m_engine = state;
                         return record(false);
                     });
    }

    /// Tag 40 over little-endian float32, of the shape [n, 512, 512].
    Last tensor()
    {
        constexpr std::uint64_t side = 512;
        const std::uint64_t frames = std::max<std::uint64_t>(1, m_size / (4 * side * side));
        ByteVector start{0xd8, 40, 0x82, 0x83};
        for (const std::uint64_t length : {frames, side, side}) {
            appendHead(start, MajorType::Unsigned, length);
        }
        appendHead(start, MajorType::Tag, 85);
        appendHead(start, MajorType::ByteString, frames * 4 * side * side);
        m_sink.write(start);
        ByteVector frame;
        for (std::uint64_t cell = 0; cell < side * side; ++cell) {
            const std::uint64_t row = cell / side;
            const double radius = std::hypot(static_cast<double>(cell % side) - 256, static_cast<double>(row) - 256);
            const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(std::sin(radius / 12)));
            for (const unsigned shift : {0U, 8U, 16U, 24U}) {
                frame.push_back(static_cast<Byte>(bits >> shift));
            }
        }
        for (std::uint64_t number = 0; number < frames; ++number) {
            const std::uint64_t cut = number % side * 4 * side;
            m_sink.write(Bytes(frame).subspan(cut));
            m_sink.write(Bytes(frame).first(cut));
        }
        return {"[0][2]", encodeHead(shortestHead(MajorType::Unsigned, side))};
    }

    /// One map, with a key for each 20 bytes.
    Last keys()
    {
        const std::uint64_t count = m_size / 20;
        writeHead(m_sink, shortestHead(MajorType::Map, count));
        Last last;
        for (std::uint64_t i = 0; i < count; ++i) {
            last = {".key-" + std::to_string(i * 2'654'435'761U % 10'000'000'019U), number()};
            ByteVector key;
            appendText(key, last.path.substr(1));
            m_sink.write(key);
            m_sink.write(last.bytes);
        }
        return last;
    }

    /// One text string, and a number after it.
    Last string()
    {
        const std::string portion = std::string(999, 'x') + ' ';
        m_sink.put(static_cast<char>(0x82));
        writeHead(m_sink, shortestHead(MajorType::TextString, m_size / portion.size() * portion.size()));
        for (std::uint64_t i = 0; i < m_size / portion.size(); ++i) {
            m_sink.write(portion);
        }
        m_sink.put(7);
        return {"[1]", {7}};
    }

    /// An array of arrays that are each nested to the limit.
    Last deep()
    {
        ByteVector nest(limits::nesting - 1, 0x82);
        nest.resize((2 * nest.size()) + 1, 0x01);
        return items([&nest] { return nest; }, true,
                     [this] {
                         m_sink.put(7);
                         return ByteVector{7};
                     });
    }

private:
    std::uint64_t below(std::uint64_t bound) { return m_engine() % bound; }
    std::uint64_t mixedWidth() { return below(std::uint64_t{1} << (4U << below(4))); }

    void appendDouble(ByteVector& out, double reach)
    {
        const double value = reach * ((static_cast<double>(m_engine() >> 11U) * 0x1p-52) - 1);
        appendHead(out, {MajorType::Simple, Width::Eight, std::bit_cast<std::uint64_t>(value)});
    }

    ByteVector number()
    {
        ByteVector out;
        const auto major = static_cast<MajorType>(below(2));
        below(5) == 0 ? appendDouble(out, 1000) : appendHead(out, major, mixedWidth());
        return out;
    }

    ByteVector record(bool isPacked)
    {
        ByteVector out{0xa9};
        const auto key = [&](std::size_t number) {
            isPacked ? appendHead(out, MajorType::Simple, number) : appendText(out, recordKeys.at(number));
        };
        key(0);
        appendHead(out, MajorType::Unsigned, mixedWidth());
        key(1);
        out.push_back(0xc1);
        appendHead(out, MajorType::Unsigned, 1'700'000'000 + below(10'000'000));
        key(2);
        appendText(out, levels.at(below(levels.size())));
        key(3);
        std::string message(words.at(below(words.size())));
        for (std::uint64_t more = below(6); more > 0; --more) {
            message.append(" ").append(words.at(below(words.size())));
        }
        appendText(out, message);
        key(4);
        out.resize(out.size() + (isPacked ? 1 : 0), 0xc6);
        appendText(out, std::string(isPacked ? "" : urlPrefix) + std::to_string(below(5000)));
        key(5);
        out.push_back(0x82);
        appendDouble(out, 90);
        appendDouble(out, 180);
        key(6);
        appendString(out, MajorType::ByteString, std::bit_cast<std::array<Byte, 8>>(std::uint64_t{m_engine()}));
        key(7);
        appendHead(out, MajorType::Simple, simpleFalse + below(3));
        key(8);
        const std::uint64_t tags = below(5);
        appendHead(out, MajorType::Array, tags);
        for (std::uint64_t i = 0; i < tags; ++i) {
            appendText(out, words.at(below(words.size())));
        }
        return out;
    }

    /// Random draws from a pool. `writeLast` writes the last item in place of a draw, and returns its value.
    Last items(const std::function<ByteVector()>& make, bool inArray, const std::function<ByteVector()>& writeLast = {})
    {
        std::vector<ByteVector> pool;
        std::uint64_t poolBytes = 0;
        while (pool.size() < 50'000 && poolBytes < 20'000'000) {
            poolBytes += pool.emplace_back(make()).size();
        }
        const std::uint64_t count = std::max<std::uint64_t>(2, m_size * pool.size() / poolBytes);
        if (inArray) {
            writeHead(m_sink, shortestHead(MajorType::Array, count));
        }
        for (std::uint64_t i = 0; i + 1 < count; ++i) {
            m_sink.write(pool[below(pool.size())]);
        }
        if (!writeLast) {
            m_sink.write(pool.front());
        }
        return {"[" + std::to_string(count - 1) + "]", writeLast ? writeLast() : pool.front()};
    }

    Sink& m_sink;
    std::uint64_t m_size;
    std::mt19937_64 m_engine{8949};
};

} // namespace

int main(int argc, char** argv)
{
    const std::map<std::string_view, Last (Generator::*)()> kinds{
        {"records", &Generator::records}, {"sequence", &Generator::sequence}, {"numbers", &Generator::numbers},
        {"packed", &Generator::packed},   {"tensor", &Generator::tensor},     {"keys", &Generator::keys},
        {"string", &Generator::string},   {"deep", &Generator::deep},
    };
    if (argc != 4 || !kinds.contains(argv[1])) {
        std::fputs("Usage: bench-workload records|sequence|numbers|packed|tensor|keys|string|deep MB FILE\n", stderr);
        return 2;
    }
    Last last;
    const Status written = writeFileSafely(QString::fromLocal8Bit(argv[3]), [&](Sink& sink) {
        Generator generator(sink, static_cast<std::uint64_t>(QByteArray(argv[2]).toDouble() * 1e6));
        last = (generator.*kinds.at(argv[1]))();
        return Status();
    });
    if (!written) {
        std::fprintf(stderr, "%s\n", qPrintable(written.error().sentence()));
        return 2;
    }
    std::printf("%s\n%s\n", last.path.c_str(), notationText(Item::top(Source::own(last.bytes))).toUtf8().constData());
    return 0;
}
