#include "codec/syntax/forms/literals/c_array.h"

#include "codec/core/item/value.h"

namespace cbor {
namespace {

class CArraySink final : public Sink {
public:
    explicit CArraySink(Sink& out) : m_out(out) {}

private:
    bool consume(std::string_view piece) override
    {
        constexpr std::uint64_t bytesInLine = 12;
        for (const Byte& byte : asBytes(piece)) {
            m_out.write(m_count++ % bytesInLine == 0 ? "\n    0x" : " 0x");
            m_out.writeHex({&byte, 1});
            m_out.put(',');
            if (m_out.stopped()) {
                return false;
            }
        }
        return true;
    }

    Sink& m_out;
    std::uint64_t m_count = 0;
};

} // namespace

Status writeCArray(const Item& item, Sink& sink)
{
    sink.write("const unsigned char data[] = {");
    CArraySink elements(sink);
    Status status = writeCbor(item, elements);
    elements.flush();
    sink.write("\n};");
    return status;
}

} // namespace cbor
