#pragma once

#include "codec/core/io/file_stamp.h"
#include "codec/meaning/protocols/interpretation.h"
#include "codec/tasks/convert/open_input.h"
#include "model/document/change.h"
#include "model/document/jobs.h"
#include "model/document/late_definitions.h"

#include <QUndoStack>

namespace cbor {

class Scanner;

/// How an edit appears in the history, and what is selected around it.
struct EditStep {
    /// For the Undo menu: "Edit Value".
    QString name;
    /// What to select after it, and after undoing it. Nothing selects by the bytes that changed.
    std::optional<Route> after;
    std::optional<Route> before;
    /// Undo it together with the step before, if that has the same name.
    bool continuesLast = false;
};

/// How a document's file compares with what was last loaded or saved.
enum class DiskState : std::uint8_t { Unchanged, Changed, Gone };

/// One open file: its bytes, how they are read, and their history. It is used from the GUI thread only.
///
/// Items, Trails and guides from it are valid from one aboutToChange() to the next. Every change, whether of the bytes,
/// of how much has loaded or of the reading, sends aboutToChange, itemsExpired, changed and settled, in that order.
class Document : public QObject {
    Q_OBJECT
public:
    /// Makes the guide of the top item; it may return null.
    using GuideFactory = std::function<GuidePtr(const Item& top, const ReadOptions& options)>;

    /// An empty document.
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    /// Replaces the content and clears the history. A large file or a stream loads in the background, and shows as it
    /// arrives. Ends with loaded() or loadFailed(). A stream or a resource leaves the document without a path.
    void load(const QString& path, InputHints hints = {});
    /// The same for pasted or generated input, in any form.
    void loadBytes(const QString& title, ByteVector input, InputHints hints = {});
    /// Loads the same input again. False if it is no longer at hand.
    bool reload() { return reloadAs(m_hints.form); }
    [[nodiscard]] bool canReload() const;
    /// Reloads in a given form, or else the detected one.
    bool reloadAs(std::optional<Form> form);

    /// Writes the file in the background, in its own form or a new one. Ends with saved() or saveFailed().
    /// Fails at once if the document is not whole, or if the form would lose something. If another program changes
    /// the file meanwhile, the save fails; what it did before is for the caller to ask about.
    Status save(const QString& path, const std::optional<InputForm>& newForm = {});
    /// Unchanged, too, if there is no file.
    [[nodiscard]] DiskState diskState() const;
    /// The user prefers these bytes to what has become of the file, so they count as unsaved.
    void keepAgainstDisk();

    [[nodiscard]] const QString& title() const { return m_title; }
    /// Empty if it has no file.
    [[nodiscard]] const QString& path() const { return m_path; }
    /// What was last loaded: a path, a resource or "-"; empty for bytes.
    [[nodiscard]] const QString& origin() const { return m_origin; }
    [[nodiscard]] const InputHints& hints() const { return m_hints; }
    [[nodiscard]] const InputForm& form() const { return m_form; }
    [[nodiscard]] bool isModified() const { return !m_history.isClean(); }
    /// More items are on their way.
    [[nodiscard]] bool isLoading() const { return m_reading || m_scanner != nullptr; }
    /// All bytes are there. If not, the document can be neither edited nor saved.
    [[nodiscard]] bool isWhole() const { return m_buffer != nullptr; }
    /// The size, or while it loads, the size that it will have.
    [[nodiscard]] std::uint64_t expectedSize() const { return isWhole() ? bytes().size() : m_expectedSize; }

    [[nodiscard]] Bytes bytes() const { return m_source->buffer(); }
    [[nodiscard]] const SourcePtr& source() const { return m_source; }
    [[nodiscard]] const Item& top() const { return m_top; }
    /// That of top(), for use on the GUI thread. A job makes its own with guideFactory().
    [[nodiscard]] const GuidePtr& guide() const { return m_guide; }
    [[nodiscard]] GuideFactory guideFactory() const;

    [[nodiscard]] const ReadOptions& readOptions() const { return m_options; }
    void setReadOptions(ReadOptions options);
    [[nodiscard]] const Interpretations& interpretations() const { return m_interpretations; }
    void setInterpretations(Interpretations interpretations);
    /// Labels from a schema, which go before those of tags and protocols; empty for none. Jobs call it too.
    void setSchemaGuide(GuideFactory factory);

    /// Changes bytes as one undo step, whatever they come to mean. It waits for a running save, and cancels readers.
    Status apply(const Edit& edit, EditStep step);
    [[nodiscard]] Status checkEditable() const;
    [[nodiscard]] QUndoStack& history() { return m_history; }
    /// Use these rather than the stack's own: they wait for a running save first.
    void undo();
    void redo();
    [[nodiscard]] const Change& lastChange() const { return m_lastChange; }

    [[nodiscard]] Jobs& jobs() { return m_jobs; }

signals:
    /// For every edit, undo and redo, with the bytes still as they were. A slot may await a job.
    void aboutToSplice(const cbor::Edit& edit);
    /// Memory ran out after aboutToSplice(); this edit reverses the one that was announced.
    void spliceWithdrawn(const cbor::Edit& reverse);
    void keptAgainstDisk();
    /// The last moment to read Items.
    void aboutToChange();
    /// Drop what refers to former Items, without reading them. New ones can be had.
    void itemsExpired();
    void changed();
    /// All views have caught up; the selection follows.
    void settled();

    /// With what there is to say about the input; its bytes have moved into the document.
    void loaded(const cbor::OpenedInput& input);
    void loadFailed(const QString& message);
    void saved();
    void saveFailed(const QString& message);
    /// The title, the path or isModified() has changed.
    void identityChanged();
    /// Undo or redo could not get the memory that it needs.
    void historyFailed(const QString& message);

private:
    friend class SpliceCommand;

    void startLoad(const std::function<Result<OpenedInput>(Progress&)>& open, bool inBackground);
    void finishLoad(Result<OpenedInput> opened);
    /// Returns the edit that undoes this one; nothing if memory is short.
    std::optional<Edit> splice(const Edit& edit, Change moves);
    void scanOn();
    void reindex();
    void change(Change change, const std::function<void()>& mutate);

    QString m_title;
    QString m_path;
    QString m_origin;
    std::optional<FileStamp> m_stamp;
    InputHints m_hints;
    InputForm m_form;
    /// Input that has no file to be read from again.
    std::shared_ptr<const ByteVector> m_keptInput;
    std::uint64_t m_expectedSize = 0;
    std::uint64_t m_loadCount = 0;
    bool m_reading = false;

    std::shared_ptr<Buffer> m_buffer;
    SourcePtr m_source;
    /// Set while the scan after a raw edit goes on.
    std::unique_ptr<Scanner> m_scanner;
    Item m_top;
    GuidePtr m_guide;
    ReadOptions m_options;
    Interpretations m_interpretations;
    GuideFactory m_schemaGuide;
    Change m_lastChange;
    QUndoStack m_history;
    Jobs m_jobs;
    LateDefinitions m_lateDefinitions{m_jobs};
};

} // namespace cbor
