// The same work as ours, done with other libraries. Each prints something that shows that it was done.

#include <QCborArray>
#include <QCborValue>
#include <QFile>

#include <cstdio>
#include <cstdlib>
#include <string_view>

#include <cbor.h>

namespace {

int tokenizeWithLibcbor(const QByteArray& bytes)
{
    const auto* const data = reinterpret_cast<const unsigned char*>(bytes.constData());
    const auto size = static_cast<std::size_t>(bytes.size());
    std::size_t tokens = 0;
    for (std::size_t at = 0; at < size; ++tokens) {
        const cbor_decoder_result result = cbor_stream_decode(data + at, size - at, &cbor_empty_callbacks, nullptr);
        if (result.status != CBOR_DECODER_FINISHED) {
            return 1;
        }
        at += result.read;
    }
    std::printf("%zu\n", tokens);
    return 0;
}

int decodeWithQt(const QByteArray& bytes, bool writeAll)
{
    QCborParserError error;
    const QCborValue value = QCborValue::fromCbor(bytes, &error);
    const QCborValue shown = !writeAll && value.isArray() ? value.toArray().last() : value;
    if (writeAll || value.isArray()) {
        std::puts(shown.toDiagnosticNotation().toUtf8().constData());
    }
    // Freeing it all is not part of the work.
    std::fflush(stdout);
    std::_Exit(error.error == QCborError::NoError && error.offset == bytes.size() ? 0 : 1);
}

} // namespace

int main(int argc, char** argv)
{
    QFile file(argc == 3 ? QString::fromLocal8Bit(argv[2]) : QString());
    if (argc != 3 || !file.open(QIODevice::ReadOnly)) {
        std::fputs("Usage: bench-peer libcbor|qt-open|qt-notation FILE\n", stderr);
        return 2;
    }
    const std::string_view work = argv[1];
    return work == "libcbor" ? tokenizeWithLibcbor(file.readAll())
                             : decodeWithQt(file.readAll(), work == "qt-notation");
}
