#include "model/recovery/recovery_file.h"

#include "codec/core/base/sink.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/file_stamp.h"
#include "codec/core/item/item.h"
#include "model/recovery/codes.h"

#include <QCryptographicHash>
#include <QFile>

namespace cbor {
namespace {

constexpr std::string_view recoveryFormat = "cbor-inspector recovery";
constexpr std::int64_t recoveryVersion = 1;

void writeStringItem(Sink& sink, MajorType major, Bytes payload)
{
    writeHead(sink, shortestHead(major, payload.size()));
    sink.write(payload);
}

std::optional<Payload> stringUnder(const Item& map, std::string_view key)
{
    const auto value = map.find(key);
    return value && value->isString() ? std::optional(value->payload()) : std::nullopt;
}

std::optional<Edit> parseEdit(const Item& item)
{
    Edit edit;
    for (const Item& splice : item.children()) {
        if (splice.kind() != Kind::Array || splice.count() != 3 || splice.child(0).kind() != Kind::Unsigned ||
            splice.child(1).kind() != Kind::Unsigned || !splice.child(2).isString()) {
            return std::nullopt;
        }
        edit.push_back(
            {{splice.child(0).argument(), splice.child(1).argument()}, toVector(splice.child(2).payload().bytes())});
    }
    return item.kind() == Kind::Array ? std::optional(std::move(edit)) : std::nullopt;
}

} // namespace

QByteArray fingerprintOf(const QString& path)
{
    constexpr qint64 samples = 64;
    constexpr qint64 sampleBytes = 16'384;
    const auto stamp = FileStamp::of(path);
    QFile file(path);
    if (!stamp || !file.open(QIODevice::ReadOnly)) {
        return {};
    }
    QCryptographicHash hash(QCryptographicHash::Sha256);
    if (std::cmp_less_equal(stamp->size, smallFileBytes)) {
        hash.addData(&file);
        return hash.result();
    }
    hash.addData(QByteArray::number(stamp->size) + ' ' + QByteArray::number(stamp->modified));
    for (qint64 sample = 0; sample < samples; ++sample) {
        file.seek(sample * (stamp->size - sampleBytes) / (samples - 1));
        hash.addData(file.read(sampleBytes));
    }
    return hash.result();
}

void writeRecoveryHeader(const RecoveryHeader& header, std::optional<Bytes> content, Sink& sink)
{
    const auto writeEntry = [&sink](std::string_view key, MajorType major, Bytes value) {
        writeStringItem(sink, MajorType::TextString, asBytes(key));
        writeStringItem(sink, major, value);
    };
    writeHead(sink, shortestHead(MajorType::Map, content ? 6 : 5));
    writeEntry("format", MajorType::TextString, asBytes(recoveryFormat));
    writeStringItem(sink, MajorType::TextString, asBytes(std::string_view("version")));
    writeHead(sink, shortestHead(MajorType::Unsigned, recoveryVersion));
    writeEntry("title", MajorType::TextString, asBytes(header.title.toUtf8()));
    writeEntry("path", MajorType::TextString, asBytes(header.path.toUtf8()));
    writeEntry("fingerprint", MajorType::ByteString, asBytes(header.fingerprint));
    if (content) {
        writeEntry("content", MajorType::ByteString, *content);
    }
}

void writeRecoveryEdit(const Edit& edit, Sink& sink)
{
    writeHead(sink, shortestHead(MajorType::Array, edit.size()));
    for (const Splice& splice : edit) {
        writeHead(sink, shortestHead(MajorType::Array, 3));
        writeHead(sink, shortestHead(MajorType::Unsigned, splice.range.begin));
        writeHead(sink, shortestHead(MajorType::Unsigned, splice.range.end));
        writeStringItem(sink, MajorType::ByteString, splice.bytes);
    }
}

Result<Recovery> parseRecovery(ByteVector bytes)
{
    Children items = Item::sequence(Source::own(std::move(bytes))).children();
    const Item header = items.atEnd() ? Item() : items.take();
    if (!header.isComplete() || stringUnder(header, "format").value_or(Payload()).text() != recoveryFormat) {
        return Problem{codes::unusableRecovery, Tr::tr("it is damaged, or no recovery file")};
    }
    if (header.find("version").value_or(Item()).toInt64() != recoveryVersion) {
        return Problem{codes::unusableRecovery, Tr::tr("a newer version of CBOR Inspector wrote it")};
    }
    const auto text = [&header](std::string_view key) { return stringUnder(header, key).value_or(Payload()); };
    Recovery recovery{
        {printable(text("title").text()), toQString(text("path").text()), toByteArray(text("fingerprint").bytes())}};
    if (const auto content = stringUnder(header, "content")) {
        recovery.content = toVector(content->bytes());
    }
    for (; !items.atEnd() && items.current().isComplete(); items.advance()) {
        auto edit = parseEdit(items.current());
        if (!edit) {
            return Problem{codes::unusableRecovery, Tr::tr("the edit at offset %1 is damaged"),
                           hexOffset(items.current().offset())};
        }
        recovery.edits.push_back(std::move(*edit));
    }
    return recovery;
}

bool editFits(const Edit& edit, std::uint64_t size)
{
    Offset reached = 0;
    return std::ranges::all_of(edit, [&](const Splice& splice) {
        return std::exchange(reached, splice.range.end) <= splice.range.begin &&
               splice.range.begin <= splice.range.end && splice.range.end <= size;
    });
}

} // namespace cbor
