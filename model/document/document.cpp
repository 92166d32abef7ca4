#include "model/document/document.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"
#include "codec/core/io/write_file.h"
#include "codec/core/wire/scanner.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/syntax/forms/output.h"
#include "model/document/splice_command.h"

#include <QFileInfo>
#include <QThread>
#include <QTimer>

namespace cbor {
namespace {

/// Input up to this size is read between two frames, without a job.
constexpr qint64 instantLoadBytes = qint64{256} << 10U;
constexpr unsigned long firstRowsMilliseconds = 30;
/// What the GUI thread scans at a time: about 10 ms.
constexpr std::uint64_t scanPortion = std::uint64_t{8} << 20U;

} // namespace

Document::Document(QObject* parent) : QObject(parent), m_title(Tr::tr("Untitled"))
{
    ScannedBytes empty = *copyAndScan({});
    m_buffer = std::move(empty.buffer);
    m_source = std::move(empty.source);
    m_top = Item::top(m_source);
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::identityChanged);
    connect(&m_lateDefinitions, &LateDefinitions::found, this, [this] { change({}, [] {}); });
}

Document::~Document()
{
    m_history.disconnect(this);
    m_jobs.abandonAll();
}

void Document::change(Change change, const std::function<void()>& mutate)
{
    emit aboutToChange();
    m_guide.reset();
    m_top = {};
    mutate();
    m_lastChange = std::move(change);
    m_top = m_lateDefinitions.open(m_source, m_options, isLoading());
    m_guide = guideFactory()(m_top, m_options);
    emit itemsExpired();
    emit changed();
    emit settled();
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
    change({}, [&] { m_options = std::move(options); });
}

void Document::setInterpretations(Interpretations interpretations)
{
    change({}, [&] { m_interpretations = std::move(interpretations); });
}

void Document::setSchemaGuide(GuideFactory factory)
{
    change({}, [&] { m_schemaGuide = std::move(factory); });
}

void Document::load(const QString& path, InputHints hints)
{
    const QFileInfo file(path);
    const bool isStandardInput = path == standardInputName;
    const bool isStream = isStandardInput || (file.exists() && !file.isFile() && !file.isDir());
    const bool isResource = path.startsWith(u":/");
    m_origin = isStream || isResource ? path : file.absoluteFilePath();
    m_path = isStream || isResource ? QString() : m_origin;
    m_title = isStandardInput ? Tr::tr("Standard input") : printable(file.fileName());
    m_stamp = FileStamp::of(m_path);
    m_keptInput.reset();
    m_expectedSize = static_cast<std::uint64_t>(file.size());
    m_hints = std::move(hints);
    m_hints.fileName = isStandardInput ? QString() : path;
    m_hints.dialects = m_options.dialects;
    m_hints.willSave = !m_path.isEmpty();

    const bool inBackground = isStream || file.size() > instantLoadBytes;
    auto show = [this, number = m_loadCount + 1, isFirst = true](const SourcePtr& partial) mutable {
        QMetaObject::invokeMethod(this, [this, number, partial] {
            if (m_reading && m_loadCount == number) {
                change({}, [&] { m_source = partial; });
            }
        });
        // Reading and scanning take both cores, so the first rows get a moment to themselves.
        if (std::exchange(isFirst, false)) {
            QThread::msleep(firstRowsMilliseconds);
        }
    };
    startLoad([path, hints = m_hints, show = inBackground ? SnapshotHandler(show) : nullptr](
                  Progress& progress) { return openInput(path, hints, progress, show); },
              inBackground);
}

void Document::loadBytes(const QString& title, ByteVector input, InputHints hints)
{
    m_title = title;
    m_origin.clear();
    m_path.clear();
    m_hints = std::move(hints);
    m_keptInput = std::make_shared<const ByteVector>(std::move(input));
    reload();
}

bool Document::canReload() const
{
    return m_keptInput || (m_origin != standardInputName && QFileInfo(m_origin).isFile());
}

bool Document::reloadAs(std::optional<Form> form)
{
    m_hints.form = form;
    m_hints.dialects = m_options.dialects;
    if (m_keptInput) {
        m_expectedSize = m_keptInput->size();
        startLoad(
            [input = m_keptInput, hints = m_hints](Progress& progress) { return openBytes(*input, hints, progress); },
            std::ssize(*m_keptInput) > instantLoadBytes);
        return true;
    }
    if (!canReload()) {
        return false;
    }
    load(QString(m_origin), m_hints);
    return true;
}

void Document::startLoad(const std::function<Result<OpenedInput>(Progress&)>& open, bool inBackground)
{
    m_jobs.abandonAll();
    ++m_loadCount;
    if (!inBackground) {
        Progress progress;
        finishLoad(open(progress));
        return;
    }
    // The former bytes go first: two copies of a large file may not fit.
    change({}, [this] {
        m_reading = true;
        m_scanner.reset();
        m_buffer.reset();
        m_source = Source::own({});
        m_history.clear();
    });
    m_jobs.start(
        Tr::tr("Reading"), this, open, [this](Result<OpenedInput> opened) { finishLoad(std::move(opened)); },
        Job::Kind::Transfer);
    emit identityChanged();
}

void Document::finishLoad(Result<OpenedInput> opened)
{
    change({}, [&] {
        m_reading = false;
        if (opened) {
            m_scanner.reset();
            m_history.clear();
            m_form = opened->form;
            m_source = std::move(opened->scanned.source);
            m_buffer = m_source->index().partial ? nullptr : std::move(opened->scanned.buffer);
        }
    });
    emit identityChanged();
    if (opened) {
        emit loaded(*opened);
    } else {
        emit loadFailed(opened.error().sentence());
    }
}

Status Document::checkEditable() const
{
    if (isWhole()) {
        return {};
    }
    return Problem{codes::partlyRead,
                   m_reading ? Tr::tr("the file is still being read")
                             : Tr::tr("only a part of the file has been read, so it can be neither changed nor saved")};
}

Status Document::save(const QString& path, const std::optional<InputForm>& newForm)
{
    if (Status editable = checkEditable(); !editable) {
        return editable;
    }
    m_jobs.waitForTransfers();
    const InputForm form = newForm.value_or(m_form);
    const bool converts = !form.isPlainCbor();
    const auto encode = [&](Progress& /*progress*/) { return encodeInForm(bytes(), form); };
    auto encoded = converts ? m_jobs.await(Tr::tr("Saving"), encode).value_or(Problem::cancelled()) : ByteVector();
    if (!encoded) {
        return encoded.error();
    }
    const auto write = [path, converts, text = std::move(*encoded), source = m_source,
                        stamp = FileStamp::of(path)](Progress& progress) {
        const Bytes content = converts ? Bytes(text) : source->buffer();
        return writeFileSafely(
            path,
            [&](Sink& sink) {
                constexpr std::uint64_t portion = std::uint64_t{8} << 20U;
                for (Offset at = 0; at < content.size() && !sink.stopped(); at += portion) {
                    sink.write(content.subspan(at, std::min(portion, content.size() - at)));
                    progress.report(at, content.size());
                }
                return FileStamp::of(path) == stamp
                           ? Status()
                           : Problem{codes::fileChanged, Tr::tr("another program changed %1 while it was being saved"),
                                     printable(path)};
            },
            progress);
    };
    const auto finish = [this, path, newForm](const Status& status) {
        if (!status) {
            if (!status.error().isCancelled()) {
                emit saveFailed(status.error().sentence());
            }
            return;
        }
        m_origin = m_path = QFileInfo(path).absoluteFilePath();
        m_title = printable(QFileInfo(path).fileName());
        m_stamp = FileStamp::of(path);
        m_keptInput.reset();
        if (newForm || m_form.isPlainCbor()) {
            m_form = newForm.value_or(InputForm());
            m_hints = {.form = m_form.form};
        }
        m_history.setClean();
        emit identityChanged();
        emit saved();
    };
    m_jobs.start(Tr::tr("Saving"), this, write, finish, Job::Kind::Transfer);
    return {};
}

DiskState Document::diskState() const
{
    const auto now = m_path.isEmpty() ? m_stamp : FileStamp::of(m_path);
    if (now == m_stamp) {
        return DiskState::Unchanged;
    }
    return now ? DiskState::Changed : DiskState::Gone;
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
    if (Status editable = checkEditable(); !editable) {
        return editable;
    }
    m_jobs.waitForTransfers();
    const auto needed = m_jobs.awaitCopying(volumeOf(edit), Tr::tr("Editing"),
                                            [&](Progress& /*progress*/) { return trimmed(bytes(), edit); });
    if (needed && needed->empty()) {
        return {};
    }
    const Change change = Change::of(edit, step.after);
    auto undo = needed ? splice(*needed, change) : std::nullopt;
    if (!undo) {
        return Problem{codes::outOfMemory, Tr::tr("there is not enough memory for that change")};
    }
    m_history.push(new SpliceCommand(*this, std::move(*undo), change, std::move(step)));
    return {};
}

void Document::undo()
{
    m_jobs.waitForTransfers();
    m_history.undo();
}

void Document::redo()
{
    m_jobs.waitForTransfers();
    m_history.redo();
}

std::optional<Edit> Document::splice(const Edit& edit, Change moves)
{
    std::optional<Edit> undo;
    try {
        undo = m_jobs.awaitCopying(volumeOf(edit), Tr::tr("Editing"),
                                   [&](Progress& /*progress*/) { return inverse(bytes(), edit); });
    } catch (const std::bad_alloc&) {
        return std::nullopt;
    }
    if (!undo) {
        return std::nullopt;
    }
    emit aboutToSplice(edit);
    // Last, since a reader may have started while the window waited.
    m_jobs.cancelReaders();
    bool made = false;
    change(std::move(moves), [&] {
        made = m_buffer->apply(edit);
        if (made) {
            m_scanner = std::make_unique<Scanner>();
            m_scanner->reuse({m_source, &m_source->index()}, edit);
            reindex();
        }
    });
    if (!made) {
        // Whoever keeps a record of the edits must learn that this one was not made.
        emit spliceWithdrawn(*std::exchange(undo, std::nullopt));
    }
    return undo;
}

/// After an edit of items, the first portion reaches the end. Only raw edits that change what follows take more.
void Document::reindex()
{
    const Bytes all = m_buffer->bytes();
    const bool finished = m_scanner->advance(all, scanPortion);
    m_source =
        std::make_shared<const Source>(all, finished ? m_scanner->finish(all) : m_scanner->snapshot(all), m_buffer);
    if (finished) {
        m_scanner.reset();
    } else {
        QTimer::singleShot(0, this, &Document::scanOn);
    }
}

void Document::scanOn()
{
    if (m_scanner && m_scanner->advance(m_buffer->bytes(), scanPortion)) {
        change({}, [this] { reindex(); });
    } else if (m_scanner) {
        QTimer::singleShot(0, this, &Document::scanOn);
    }
}

} // namespace cbor
