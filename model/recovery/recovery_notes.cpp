#include "model/recovery/recovery_notes.h"

#include "codec/core/io/file_name.h"
#include "codec/references/expansion/expand.h"
#include "codec/tasks/convert/choose_framing.h"

namespace cbor {
namespace {

std::string schemaNote(std::size_t index, const char* part)
{
    return "schema/" + std::to_string(index) + '/' + part;
}

} // namespace

Notes notesOf(const Workspace& workspace)
{
    Notes notes;
    const auto add = [&notes](const std::string& name, const QString& text) {
        notes[name] = toVector(asBytes(text.toUtf8()));
    };
    for (const QString& name : formOptionNames()) {
        if (workspace.form && formForOption(name) == workspace.form) {
            add("form", name);
        }
    }
    QStringList dialects = dialectNames();
    dialects.removeIf([&workspace](const QString& name) {
        Dialects more = workspace.read.dialects;
        return !more.enable(name) || more != workspace.read.dialects;
    });
    add("dialects", dialects.join(u' '));
    if (workspace.read.dictionary) {
        notes["dictionary"] = toVector(workspace.read.dictionary->buffer());
    }

    if (const auto& [framing, before, after] = workspace.framing; framing != nullptr || before > 0 || after > 0) {
        add("framing", QStringLiteral("%1 %2 %3")
                           .arg(framing != nullptr ? framing->name() : QStringLiteral("none"), QString::number(before),
                                QString::number(after)));
    }

    const Drafts& drafts = workspace.drafts;
    if (drafts.notation) {
        QString route = QStringLiteral("/");
        for (const std::uint64_t child : drafts.notation->route) {
            route += QString::number(child) + u'/';
        }
        add("notation/route", route);
        add("notation/presented", drafts.notation->presented);
        add("notation/text", drafts.notation->text);
    }
    add("schema/rule", drafts.rule);
    for (std::size_t index = 0; index < drafts.schema.size(); ++index) {
        const SchemaFile& file = drafts.schema[index];
        notes[schemaNote(index, "path")] = toVector(asBytes(bytesOfPath(file.path)));
        add(schemaNote(index, "saved"), file.savedText);
        add(schemaNote(index, "text"), file.text);
    }
    std::erase_if(notes, [](const auto& note) { return note.second.empty(); });
    return notes;
}

Workspace workspaceOf(const Notes& notes)
{
    const auto bytes = [&notes](const std::string& name) {
        const auto note = notes.find(name);
        return note != notes.end() ? Bytes(note->second) : Bytes();
    };
    const auto text = [&bytes](const std::string& name) { return toQString(asText(bytes(name))); };

    Workspace workspace{.form = formForOption(text("form"))};
    for (const QString& name : text("dialects").split(u' ', Qt::SkipEmptyParts)) {
        static_cast<void>(workspace.read.dialects.enable(name));
    }
    if (const auto dictionary = readDictionary(toVector(bytes("dictionary")));
        dictionary && !bytes("dictionary").empty()) {
        workspace.read.dictionary = *dictionary;
    }

    const QStringList framing = text("framing").split(u' ');
    workspace.framing = {framingNamed(framing.value(0)), framing.value(1).toULongLong(),
                         framing.value(2).toULongLong()};

    Drafts& drafts = workspace.drafts;
    if (const QString route = text("notation/route"); !route.isEmpty()) {
        drafts.notation = {{}, text("notation/presented"), text("notation/text")};
        for (const QString& child : route.split(u'/', Qt::SkipEmptyParts)) {
            drafts.notation->route.push_back(child.toULongLong());
        }
    }
    drafts.rule = text("schema/rule");
    for (std::size_t index = 0; index < notes.size(); ++index) {
        SchemaFile file{pathFromBytes(asText(bytes(schemaNote(index, "path")))), text(schemaNote(index, "text")),
                        text(schemaNote(index, "saved"))};
        if (!file.path.isEmpty() || !file.text.isEmpty()) {
            drafts.schema.push_back(std::move(file));
        }
    }
    return workspace;
}

} // namespace cbor
