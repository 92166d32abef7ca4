#include "model/recovery/recovery_file.h"

#include "codec/core/base/sink.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/file_identity.h"
#include "codec/core/io/file_name.h"
#include "codec/core/item/item.h"
#include "model/recovery/codes.h"

#include <QCryptographicHash>

namespace cbor {
namespace {

constexpr std::string_view recoveryFormat = "cbor-inspector recovery";
constexpr std::int64_t recoveryVersion = 2;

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

/// False if the record is damaged.
bool changeNotes(Notes& notes, const Item& record)
{
    for (Children parts = record.children(); !parts.atEnd();) {
        const Item name = parts.take();
        const auto edit = parseEdit(parts.take());
        if (!name.isString() || !edit) {
            return false;
        }
        ByteVector& note = notes[std::string(name.payload().text())];
        if (!editFits(*edit, note.size())) {
            return false;
        }
        note = applied(note, *edit);
    }
    return true;
}

} // namespace

QByteArray fingerprintOf(const QString& path)
{
    const auto status = os::statusOf(path);
    const bool isRegular = status && status->kind == os::FileStatus::Kind::Regular;
    const auto sample = isRegular ? sampleOfFile(path, status->size) : std::nullopt;
    if (!sample) {
        return {};
    }
    QCryptographicHash hash(QCryptographicHash::Sha256);
    if (status->size > smallFileBytes) {
        const std::int64_t milliseconds =
            (status->modified.seconds * 1000) + (status->modified.nanoseconds / 1'000'000);
        hash.addData(QByteArray::number(status->size) + ' ' + QByteArray::number(milliseconds));
    }
    hash.addData(*sample);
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
    writeEntry("path", MajorType::ByteString, asBytes(bytesOfPath(header.path)));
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

void writeRecoveryNotes(const Notes& before, const Notes& after, Sink& sink)
{
    std::map<std::string, Edit> edits;
    for (const auto& [name, note] : before) {
        edits[name] = {{{0, note.size()}, {}}};
    }
    for (const auto& [name, note] : after) {
        const auto former = before.find(name);
        const Bytes formerNote = former != before.end() ? Bytes(former->second) : Bytes();
        edits[name] = trimmed(formerNote, {{{0, formerNote.size()}, note}});
    }
    std::erase_if(edits, [](const auto& entry) { return entry.second.empty(); });
    if (edits.empty()) {
        return;
    }
    writeHead(sink, shortestHead(MajorType::Map, edits.size()));
    for (const auto& [name, edit] : edits) {
        writeStringItem(sink, MajorType::TextString, asBytes(name));
        writeRecoveryEdit(edit, sink);
    }
}

Result<Recovery> parseRecovery(ByteVector bytes)
{
    Children items = Item::sequence(Source::own(std::move(bytes))).children();
    const Item header = items.atEnd() ? Item() : items.take();
    if (!header.isComplete() || stringUnder(header, "format").value_or(Payload()).text() != recoveryFormat) {
        return Problem{codes::unusableRecovery, Tr::tr("it is damaged, or no recovery file")};
    }
    if (const auto version = header.find("version").value_or(Item()).toInt64();
        version < 1 || version > recoveryVersion) {
        return Problem{codes::unusableRecovery, Tr::tr("a newer version of CBOR Inspector wrote it")};
    }
    const auto text = [&header](std::string_view key) { return stringUnder(header, key).value_or(Payload()); };
    Recovery recovery{{printable(text("title").text()), pathFromBytes(text("path").text()),
                       toByteArray(text("fingerprint").bytes())}};
    if (const auto content = stringUnder(header, "content")) {
        recovery.content = toVector(content->bytes());
    }
    for (; !items.atEnd() && items.current().isComplete(); items.advance()) {
        if (items.current().kind() == Kind::Map && changeNotes(recovery.notes, items.current())) {
            continue;
        }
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
