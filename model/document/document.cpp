#include "model/document/document.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/syntax/forms/output.h"
#include "model/document/splice_command.h"

#include <QThread>

namespace cbor {
namespace {

/// Input up to this size is read between two frames, without a job.
constexpr std::uint64_t instantLoadBytes = std::uint64_t{256} << 10U;
constexpr unsigned long firstRowsMilliseconds = 30;
/// What the GUI thread scans at a time: about 10 ms.
constexpr std::uint64_t scanPortion = std::uint64_t{8} << 20U;

/// False if memory ran out during `step`.
template <class Step>
bool hadMemoryFor(const Step& step)
{
    try {
        step();
        return true;
    } catch (const std::bad_alloc&) {
        return false;
    }
}

} // namespace

Document::Document(QObject* parent)
    : QObject(parent), m_file{.title = Tr::tr("Untitled")}, m_store(*copyAndScan({})), m_top(Item::top(source()))
{
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::identityChanged);
    connect(&m_lateDefinitions, &LateDefinitions::found, this, [this] { changeReading([] {}); });
    connect(&m_scanTimer, &QTimer::timeout, this, &Document::scanOn);
}

Document::~Document()
{
    m_history.disconnect(this);
    m_jobs.abandonAll();
}

void Document::change(const std::function<DocumentChange()>& mutate)
{
    const auto attempt = [this](const auto& step) { m_viewsAreBehind = !hadMemoryFor(step) || m_viewsAreBehind; };
    m_viewsAreBehind = false;
    attempt([this] { emit aboutToChange(); });
    m_guide.reset();
    m_top = {};
    m_lastChange = {};
    attempt([&] { m_lastChange = mutate(); });
    m_options.dialects.cbor00 = form().form == Form::Draft00;
    attempt([this] { m_top = m_lateDefinitions.open(source(), m_options, isLoading()); });
    attempt([this] { m_guide = guideFactory()(m_top, m_options); });
    attempt([this] { emit itemsExpired(); });
    attempt([this] { emit changed(); });
    attempt([this] { emit settled(); });
    if (m_store.isScanning()) {
        attempt([this] { m_scanTimer.start(); });
    }
}

void Document::changeReading(const std::function<void()>& mutate)
{
    change([&mutate] {
        mutate();
        return DocumentChange();
    });
    catchUp();
}

void Document::catchUp()
{
    if (m_viewsAreBehind) {
        change([] { return DocumentChange(); });
    }
    if (m_viewsAreBehind) {
        hadMemoryFor([this] { emit m_jobs.ranOutOfMemory(Tr::tr("Showing the document")); });
    }
}

Document::GuideFactory Document::guideFactory() const
{
    return [schemaGuide = m_schemaGuide, interpretations = m_interpretations](const Item& top,
                                                                              const ReadOptions& options) {
        return combinedGuide(schemaGuide ? schemaGuide(top, options) : nullptr,
                             meaningGuide(top, options, interpretations));
    };
}

void Document::setReadOptions(ReadOptions options)
{
    changeReading([&] { m_options = std::move(options); });
}

void Document::setInterpretations(Interpretations interpretations)
{
    changeReading([&] { m_interpretations = std::move(interpretations); });
}

void Document::setSchemaGuide(GuideFactory factory)
{
    changeReading([&] { m_schemaGuide = std::move(factory); });
}

void Document::load(const QString& path, InputHints hints)
{
    startLoad(DocumentFile::at(path, std::move(hints)));
}

void Document::loadBytes(const QString& title, ByteVector input, InputHints hints)
{
    startLoad(DocumentFile::inMemory(title, std::move(input), std::move(hints)));
}

FramingChoice Document::framing() const
{
    return m_framed ? Frames::of(*m_framed)->choice() : FramingChoice();
}

Status Document::setFraming(const FramingChoice& choice)
{
    m_jobs.waitForTransfers();
    const auto read = [&choice, input = m_store.source()](Progress& progress) -> Result<SourcePtr> {
        SourcePtr framed = Frames::read(input, choice, progress);
        return progress.cancelled() ? Result<SourcePtr>(Problem::cancelled()) : std::move(framed);
    };
    auto framed =
        m_jobs.awaitUnless(bytes().size() <= instantLoadBytes, Tr::tr("Reading"), read).value_or(Problem::cancelled());
    if (!framed) {
        return framed.error();
    }
    change([&] {
        m_framed = choice.isPlain() ? nullptr : std::move(*framed);
        m_framingAdvice = {};
        // Routes lead to other items now.
        m_interpretations.clear();
        return DocumentChange{{}, Route()};
    });
    catchUp();
    emit framingChanged();
    return {};
}

bool Document::reload()
{
    if (canReload()) {
        startLoad(m_file.keptInput ? m_file : DocumentFile::at(origin(), hints()),
                  m_framed ? std::optional(framing()) : std::nullopt);
    }
    return canReload();
}

bool Document::reloadAs(std::optional<Form> form)
{
    if (!canReload()) {
        return false;
    }
    m_file.hints.form = form;
    startLoad(m_file.keptInput ? m_file : DocumentFile::at(origin(), hints()));
    return true;
}

Result<Document::FramedInput> Document::frame(Result<OpenedInput> opened, const InputHints& hints,
                                              const std::optional<FramingChoice>& choice, Progress& progress)
{
    if (!opened) {
        return opened.error();
    }
    FramedInput read{std::move(*opened), nullptr, {}};
    const SourcePtr& source = read.input.scanned.source;
    if (!choice && !read.input.notDecoded && mayHaveFraming(hints.form, read.input.form)) {
        read.advice = adviseFraming(*source, progress);
    }
    const FramingChoice chosen = choice.value_or(FramingChoice{read.advice.isProven ? read.advice.framing : nullptr});
    if (!chosen.isPlain() && !source->index().partial) {
        read.framed = Frames::read(source, chosen, progress);
    }
    if (progress.cancelled()) {
        read.framed.reset();
        read.advice = {};
    }
    return read;
}

void Document::startLoad(DocumentFile file, const std::optional<FramingChoice>& choice)
{
    m_jobs.abandonAll();
    ++m_loadCount;
    file.hints.dialects = m_options.dialects;
    if (file.size && *file.size <= instantLoadBytes) {
        Progress progress;
        auto opened = frame(file.read(progress, {}), file.hints, choice, progress);
        // Bytes that stay after a failed reload still belong to the file as it was.
        if (opened || origin().isEmpty()) {
            m_file = std::move(file);
        }
        finishLoad(std::move(opened));
        return;
    }
    m_file = std::move(file);
    // The former bytes go first: two copies of a large file may not fit.
    changeReading([this] {
        m_reading = true;
        m_framed.reset();
        m_framingAdvice = {};
        m_store = ByteStore({nullptr, Source::own({})});
        m_history.clear();
    });
    const auto show = [this, number = m_loadCount, isFirst = true](const SourcePtr& partial) mutable {
        QMetaObject::invokeMethod(this, [this, number, partial] {
            if (m_reading && m_loadCount == number) {
                changeReading([&] { m_store = ByteStore({nullptr, partial}); });
            }
        });
        // Reading and scanning take both cores, so the first rows get a moment to themselves.
        if (std::exchange(isFirst, false)) {
            QThread::msleep(firstRowsMilliseconds);
        }
    };
    m_jobs.start(
        Tr::tr("Reading"), this,
        [input = m_file, show, choice](Progress& progress) {
            return frame(input.read(progress, show), input.hints, choice, progress);
        },
        [this](Result<FramedInput> opened) { finishLoad(std::move(opened)); }, Job::Kind::Transfer);
    emit identityChanged();
}

void Document::finishLoad(Result<FramedInput> opened)
{
    changeReading([&] {
        m_reading = false;
        if (opened) {
            m_history.clear();
            m_file.form = opened->input.form;
            m_store = ByteStore(std::move(opened->input.scanned));
            m_framed = std::move(opened->framed);
            m_framingAdvice = std::move(opened->advice);
        }
    });
    emit identityChanged();
    if (opened) {
        emit loaded(opened->input);
    } else if (!opened.error().isCancelled()) {
        emit loadFailed(opened.error().sentence());
    }
}

Status Document::checkEditable() const
{
    if (isWhole()) {
        return {};
    }
    return Problem(codes::partlyRead,
                   m_reading ? Tr::tr("the file is still being read")
                             : Tr::tr("only a part of the file has been read, so it can be neither changed nor saved"));
}

Status Document::save(const QString& path, const std::optional<InputForm>& newForm)
{
    if (Status editable = checkEditable(); !editable) {
        return editable;
    }
    m_jobs.waitForTransfers();
    const FileIdentity target(path);
    const InputForm form = newForm.value_or(m_file.form);
    const bool converts = !form.isPlainCbor();
    const auto encode = [&](Progress& progress) {
        auto content = encodeInForm(bytes(), form);
        return progress.cancelled() ? Problem::cancelled() : std::move(content);
    };
    auto encoded = converts ? m_jobs.await(Tr::tr("Saving"), encode).value_or(Problem::cancelled()) : ByteVector();
    if (!encoded) {
        return encoded.error();
    }
    m_jobs.start(
        Tr::tr("Saving"), this,
        [target, converts, text = std::move(*encoded), source = source()](Progress& progress) {
            return saveContent(target, converts ? Bytes(text) : source->buffer(), progress);
        },
        [this, path = target.givenPath(), newForm](Result<WrittenFile> written) {
            finishSave(path, newForm, std::move(written));
        },
        Job::Kind::Transfer);
    return {};
}

void Document::finishSave(const QString& path, const std::optional<InputForm>& newForm, Result<WrittenFile> written)
{
    if (!written) {
        if (!written.error().isCancelled()) {
            emit saveFailed(written.error().sentence());
        }
        return;
    }
    if (written->identity.isSpecial()) {
        emit saveWarned(
            Tr::tr("the bytes went to %1, but that is no regular file, so the document does not count as saved")
                .arg(printablePath(path)));
        return;
    }
    m_file.adopt(path, std::move(written->identity), newForm);
    m_history.setClean();
    emit identityChanged();
    emit saved();
    if (!written->warning.isEmpty()) {
        emit saveWarned(written->warning);
    }
}

void Document::keepAgainstDisk()
{
    m_jobs.waitForTransfers();
    if (isWhole()) {
        m_history.resetClean();
        emit keptAgainstDisk();
    }
}

Status Document::apply(const Edit& edit, EditStep step)
{
    if (!m_framed || step.isRaw) {
        return applyAsItIs(edit, std::move(step));
    }
    Result<Edit> whole = ByteStore::shortage();
    hadMemoryFor([&] { whole = Frames::of(*m_framed)->withLengths(edit); });
    return whole ? applyAsItIs(*whole, std::move(step)) : whole.error();
}

Status Document::applyAsItIs(const Edit& edit, EditStep step)
{
    if (Status editable = checkEditable(); !editable) {
        return editable;
    }
    // All that the history needs is allocated before the first byte changes.
    Edit needed;
    std::unique_ptr<SpliceCommand> command;
    DocumentChange moves;
    hadMemoryFor([&] {
        m_jobs.waitForTransfers();
        auto undo = m_jobs.awaitCopying(volumeOf(edit), Tr::tr("Editing"), [&](Progress& /*progress*/) {
            needed = trimmed(bytes(), edit);
            return inverse(bytes(), needed);
        });
        if (undo) {
            moves = DocumentChange::of(edit, step.after);
            command = std::make_unique<SpliceCommand>(*this, std::move(*undo), moves, std::move(step));
        }
    });
    if (command && needed.empty()) {
        return {};
    }
    const bool made = command && splice(needed, command->firstEdit(), std::move(moves));
    const int index = m_history.index();
    if (made && !hadMemoryFor([&] { m_history.push(command.release()); }) && m_history.index() == index) {
        dropHistory();
    }
    catchUp();
    return made ? Status() : ByteStore::shortage();
}

void Document::undo()
{
    stepThroughHistory(false);
}

void Document::redo()
{
    stepThroughHistory(true);
}

/// QUndoStack cannot be told that a step has failed, so the bytes change first, and the stack follows.
void Document::stepThroughHistory(bool forwards)
{
    m_jobs.waitForTransfers();
    const auto* next = static_cast<const SpliceCommand*>(m_history.command(m_history.index() - (forwards ? 0 : 1)));
    if (next == nullptr) {
        return;
    }
    if (!const_cast<SpliceCommand*>(next)->setApplied(forwards)) {
        emit historyFailed(ByteStore::shortage().sentence());
    } else if (forwards) {
        m_history.redo();
    } else {
        m_history.undo();
    }
    catchUp();
}

/// The last resort, when the steps no longer fit the bytes.
void Document::dropHistory()
{
    m_history.resetClean();
    QTimer::singleShot(0, this, [this] {
        // Not by way of the clean state, which would end the recovery file.
        {
            const QSignalBlocker quiet(m_history);
            m_history.clear();
            m_history.resetClean();
        }
        emit identityChanged();
        emit historyFailed(Tr::tr("there is not enough memory for that step, so the history has been dropped"));
    });
}

bool Document::splice(const Edit& edit, const Edit& undo, DocumentChange moves)
{
    bool made = false;
    hadMemoryFor([&] {
        emit aboutToSplice(edit);
        // Last, since a reader may have started while the window waited.
        m_jobs.cancelReaders();
        change([&] {
            made = m_store.splice(edit, undo, scanPortion);
            m_spliceCount += made ? 1 : 0;
            m_framingAdvice = {};
            // Even a splice that failed may have moved the bytes. If memory runs out here, they read as plain CBOR.
            if (const SourcePtr former = std::exchange(m_framed, nullptr)) {
                const Edit none;
                m_framed = Frames::of(*former)->after(made ? edit : none, m_store.source());
            }
            return made ? std::move(moves) : DocumentChange();
        });
    });
    if (!made) {
        hadMemoryFor([this] { emit spliceWithdrawn(); });
    }
    return made;
}

/// After an edit of items, the first portion reaches the end. Only raw edits that change what follows take more.
void Document::scanOn()
{
    m_scanTimer.stop();
    if (m_store.isScanning() && m_store.scanOn(scanPortion)) {
        changeReading([this] { m_store.finishScan(); });
    } else if (m_store.isScanning()) {
        m_scanTimer.start();
    }
}

} // namespace cbor
