#pragma once

#include "codec/meaning/protocols/interpretation.h"
#include "codec/tasks/convert/choose_framing.h"
#include "model/document/document_change.h"
#include "model/document/document_file.h"
#include "model/document/jobs.h"
#include "model/document/late_definitions.h"

#include <QTimer>
#include <QUndoStack>

namespace cbor {

/// How an edit appears in the history, and what is selected around it.
struct EditStep {
    /// For the Undo menu: "Edit Value".
    QString name;
    /// What to select after the edit, and after undoing the edit. Nothing selects by the bytes that changed.
    std::optional<Route> after;
    std::optional<Route> before;
    /// Undo the edit together with the step before, if that step has the same name.
    bool continuesLast = false;
    /// The edit is one of bytes, not of items, so it may touch the headers of a framing, and updates no lengths.
    bool isRaw = false;
};

/// One open file. It ties together the bytes (ByteStore), where they come from (DocumentFile), their history
/// (SpliceCommand) and how they are read, and tells views of every change. Only for the GUI thread.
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
    /// Loads the same input again, with the same framing. False if the input is no longer at hand.
    bool reload();
    [[nodiscard]] bool canReload() const { return m_file.canReadAgain(); }
    /// Reloads in a given form, or else the detected one.
    bool reloadAs(std::optional<Form> form);

    /// Writes the file in the background, in its own form or a new one. Ends with saved() or saveFailed(), unless
    /// the user cancels the job.
    /// Fails at once if the document is not whole, or if the form would lose something. If another program changes
    /// the file meanwhile, the save fails; what it did before is for the caller to ask about.
    Status save(const QString& path, const std::optional<InputForm>& newForm = {});
    /// Unchanged, too, if there is no file.
    [[nodiscard]] DiskState diskState() const { return m_file.identity.diskState(); }
    /// The user prefers these bytes to what has become of the file, so they count as unsaved.
    void keepAgainstDisk();

    [[nodiscard]] const QString& title() const { return m_file.title; }
    /// Absolute and free of symbolic links; empty if the document has no file.
    [[nodiscard]] const QString& path() const { return m_file.identity.path(); }
    /// What was last loaded: a path, a resource or "-"; empty for bytes.
    [[nodiscard]] const QString& origin() const { return m_file.origin; }
    [[nodiscard]] const InputHints& hints() const { return m_file.hints; }
    [[nodiscard]] const InputForm& form() const { return m_file.form; }
    [[nodiscard]] bool isModified() const { return !m_history.isClean(); }
    /// More items are on their way.
    [[nodiscard]] bool isLoading() const { return m_reading || m_store.isScanning(); }
    /// All bytes are there. If not, the document can be neither edited nor saved.
    [[nodiscard]] bool isWhole() const { return m_store.isEditable(); }
    /// The size, or while it loads, the size that it will have.
    [[nodiscard]] std::uint64_t expectedSize() const { return isWhole() ? bytes().size() : m_file.size.value_or(0); }

    [[nodiscard]] Bytes bytes() const { return m_store.bytes(); }
    /// The bytes as the framing reads them. The buffer is bytes() in any case.
    [[nodiscard]] const SourcePtr& source() const { return m_framed ? m_framed : m_store.source(); }
    [[nodiscard]] const Item& top() const { return m_top; }
    /// The guide of the top item. Only for the GUI thread: a job makes its own with guideFactory().
    [[nodiscard]] const GuidePtr& guide() const { return m_guide; }
    [[nodiscard]] GuideFactory guideFactory() const;

    [[nodiscard]] const ReadOptions& readOptions() const { return m_options; }
    void setReadOptions(ReadOptions options);
    [[nodiscard]] FramingChoice framing() const;
    /// Reads the same bytes in another way, and keeps the history. Waits for the work, which the user may cancel.
    Status setFraming(const FramingChoice& choice);
    /// What was to be said about the framing when the input was loaded, until the bytes or the framing change.
    [[nodiscard]] const FramingAdvice& framingAdvice() const { return m_framingAdvice; }
    [[nodiscard]] const Interpretations& interpretations() const { return m_interpretations; }
    void setInterpretations(Interpretations interpretations);
    /// Labels from a schema, which go before those of tags and protocols; empty for none. Jobs call it too.
    void setSchemaGuide(GuideFactory factory);

    /// Changes bytes as one undo step, whatever they come to mean, and updates the lengths of a framing. Waits for a
    /// running save, and cancels readers.
    /// If memory runs out, either the edit is made and can be undone, or it fails and the document is as it was.
    Status apply(const Edit& edit, EditStep step);
    [[nodiscard]] Status checkEditable() const;
    [[nodiscard]] QUndoStack& history() { return m_history; }
    /// Use these rather than the stack's own: they wait for a running save first, and they keep the history if
    /// memory is short.
    void undo();
    void redo();
    /// How many edits, undos and redos have changed the bytes so far.
    [[nodiscard]] std::uint64_t spliceCount() const { return m_spliceCount; }
    [[nodiscard]] const DocumentChange& lastChange() const { return m_lastChange; }

    [[nodiscard]] Jobs& jobs() { return m_jobs; }

signals:
    /// For every edit, undo and redo, with the bytes still as they were. A slot may await a job.
    void aboutToSplice(const cbor::Edit& edit);
    /// Memory ran out after aboutToSplice(), so that edit was not made.
    void spliceWithdrawn();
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
    /// After setFraming().
    void framingChanged();
    void saved();
    void saveFailed(const QString& message);
    /// The bytes are written, but not all is as the user may expect, such as the owner of the file.
    void saveWarned(const QString& message);
    /// The title, the path or isModified() has changed.
    void identityChanged();
    /// Undo or redo could not get the memory that it needs.
    void historyFailed(const QString& message);

private:
    friend class SpliceCommand;

    struct FramedInput {
        OpenedInput input;
        /// Null for plain CBOR.
        SourcePtr framed;
        FramingAdvice advice;
    };

    /// Without a `choice`, a framing applies if the data proves it.
    static Result<FramedInput> frame(Result<OpenedInput> opened, const InputHints& hints,
                                     const std::optional<FramingChoice>& choice, Progress& progress);
    void startLoad(DocumentFile file, const std::optional<FramingChoice>& choice = {});
    void finishLoad(Result<FramedInput> opened);
    Status applyAsItIs(const Edit& edit, EditStep step);
    void finishSave(const QString& path, const std::optional<InputForm>& newForm, Result<WrittenFile> written);
    /// `undo` is the inverse of `edit`. False, with the bytes as they were, if memory is short. Never throws for that.
    bool splice(const Edit& edit, const Edit& undo, DocumentChange moves);
    void stepThroughHistory(bool forwards);
    void dropHistory();
    void scanOn();
    /// Sends the four signals around `mutate`, which returns what it did. A view that runs out of memory does not
    /// keep the later signals from being sent.
    void change(const std::function<DocumentChange()>& mutate);
    void changeReading(const std::function<void()>& mutate);
    /// Tells all views again, if one of them ran out of memory in the last change.
    void catchUp();

    DocumentFile m_file;
    std::uint64_t m_loadCount = 0;
    std::uint64_t m_spliceCount = 0;
    bool m_reading = false;
    bool m_viewsAreBehind = false;

    ByteStore m_store;
    /// Null for plain CBOR.
    SourcePtr m_framed;
    FramingAdvice m_framingAdvice;
    QTimer m_scanTimer;
    Item m_top;
    GuidePtr m_guide;
    ReadOptions m_options;
    Interpretations m_interpretations;
    GuideFactory m_schemaGuide;
    DocumentChange m_lastChange;
    QUndoStack m_history;
    Jobs m_jobs;
    LateDefinitions m_lateDefinitions{m_jobs};
};

} // namespace cbor
