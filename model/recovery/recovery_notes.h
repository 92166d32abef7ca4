#pragma once

#include "codec/core/item/read_options.h"
#include "codec/core/item/route.h"
#include "codec/navigation/framing.h"
#include "codec/syntax/forms/form.h"
#include "model/schema/schema_file.h"

#include <map>

/// What a recovery file keeps besides a document's bytes. docs/files.md lists the notes.
namespace cbor {

/// Named strings of bytes. A note that is empty counts as absent.
using Notes = std::map<std::string, ByteVector>;

/// Notation that has been typed in place of an item's, but not applied.
struct TypedNotation {
    Route route;
    /// The text before the typing.
    QString presented;
    QString text;
};

/// Text in the panes of a document that a crash would lose.
struct Drafts {
    std::optional<TypedNotation> notation;
    /// All files of the schema if one of them has changes, and otherwise none.
    std::vector<SchemaFile> schema;
    QString rule;

    [[nodiscard]] bool isEmpty() const { return !notation && schema.empty(); }
};

/// A FramingChoice in terms that edits of its items leave as they are.
struct NotedFraming {
    const Framing* framing = nullptr;
    /// The bytes that are skipped at the start, and at the end.
    std::uint64_t before = 0;
    std::uint64_t after = 0;
};

/// How a document is read, and its drafts.
struct Workspace {
    /// As InputHints::form.
    std::optional<Form> form;
    ReadOptions read;
    Drafts drafts;
    NotedFraming framing;
};

Notes notesOf(const Workspace& workspace);
/// Notes with other names, and values that make no sense, are passed over.
Workspace workspaceOf(const Notes& notes);

} // namespace cbor
