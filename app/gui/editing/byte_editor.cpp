#include "app/gui/editing/byte_editor.h"

#include "app/gui/document/document_view.h"
#include "app/gui/hex/hex_view.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/hex_text.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace cbor {

ByteEditor::ByteEditor(DocumentView& view) : QObject(&view.hex()), m_view(view), m_hex(view.hex())
{
    m_hex.installEventFilter(this);
    connect(&view.selection(), &Selection::changed, this, [this](const QObject* origin) {
        // The scan after an edit of a large file can end between two keys, which changes no byte.
        const bool isRescan = origin == nullptr && m_view.document().lastChange().moves.empty() &&
                              m_view.selection().focus() == m_hex.chosenBytes();
        if (!m_splicing && !isRescan) {
            m_inRun = false;
            m_hex.setCaret({m_hex.caret().inserts});
        }
    });
}

ByteEditor& ByteEditor::of(const DocumentView& view)
{
    return *view.hex().findChild<ByteEditor*>();
}

void ByteEditor::toggleInsertMode()
{
    m_hex.setCaret({!m_hex.caret().inserts});
    emit modeChanged();
}

bool ByteEditor::eventFilter(QObject* watched, QEvent* event)
{
    const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    const std::function<Status()> command = isKey ? commandFor(*static_cast<QKeyEvent*>(event)) : nullptr;
    if (!command) {
        return QObject::eventFilter(watched, event);
    }
    event->accept();
    const bool onlyReads = static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy);
    if (event->type() == QEvent::KeyPress && (onlyReads || m_view.settlePendingInput())) {
        m_view.report(command());
    }
    return true;
}

std::function<Status()> ByteEditor::commandFor(const QKeyEvent& key)
{
    if (key.matches(QKeySequence::Paste)) {
        return [this] { return paste(); };
    }
    // Without a chosen range, the window copies the selected item.
    if (key.matches(QKeySequence::Copy) && m_hex.hasChosenRange()) {
        return [this] { return copy(); };
    }
    if (key.matches(QKeySequence::Cut)) {
        return [this] { return cut(); };
    }
    if (key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier)) {
        return nullptr;
    }
    switch (key.key()) {
    case Qt::Key_Insert:
        return [this] {
            toggleInsertMode();
            return Status();
        };
    case Qt::Key_Delete:
        return [this] { return deleteChosen(); };
    case Qt::Key_Backspace:
        return [this] { return deleteBackwards(); };
    default:
        break;
    }
    const QString text = key.text();
    if (text.isEmpty() || !(text.front().isPrint() || text.front().isHighSurrogate())) {
        return nullptr;
    }
    if (m_hex.column() == HexLayout::Column::Characters) {
        return [this, text] { return put(toVector(asBytes(text.toUtf8())), Tr::tr("Type Bytes")); };
    }
    const char digit = text.front().toLatin1();
    if (!ascii::isHexDigit(digit)) {
        return nullptr;
    }
    return [this, digit] { return typeDigit(ascii::digitValue(digit)); };
}

ByteRange ByteEditor::rangeToReplace(std::uint64_t size) const
{
    const ByteRange chosen = m_hex.chosenBytes();
    if (!m_hex.caret().inserts) {
        return {chosen.begin, std::min<Offset>(chosen.begin + size, m_view.document().bytes().size())};
    }
    return m_hex.hasChosenRange() ? chosen : ByteRange{chosen.begin, chosen.begin};
}

Status ByteEditor::typeDigit(unsigned digit)
{
    const Bytes bytes = m_view.document().bytes();
    const HexView::Caret caret = m_hex.caret();
    const Offset offset = m_hex.chosenBytes().begin;
    const bool completes = caret.onSecondDigit && offset < bytes.size();
    const ByteRange range = completes ? ByteRange{offset, offset + 1} : rangeToReplace(1);
    const unsigned old = completes || (!caret.inserts && !range.empty()) ? bytes[offset] : 0U;
    const auto byte = static_cast<Byte>(completes ? (old & 0xf0U) | digit : digit << 4U | (old & 0x0fU));
    Status status = splice(range, {byte}, Tr::tr("Type Bytes"), completes ? offset + 1 : offset);
    m_hex.setCaret({caret.inserts, status && !completes});
    return status;
}

Status ByteEditor::put(ByteVector bytes, const QString& name)
{
    const ByteRange range = rangeToReplace(bytes.size());
    const Offset end = range.begin + bytes.size();
    return splice(range, std::move(bytes), name, end);
}

Status ByteEditor::deleteChosen()
{
    const ByteRange range = m_hex.chosenBytes();
    return splice(range, {}, Tr::tr("Delete Bytes"), range.begin);
}

Status ByteEditor::deleteBackwards()
{
    const Offset offset = m_hex.chosenBytes().begin;
    if (m_hex.hasChosenRange() || m_hex.caret().onSecondDigit) {
        return deleteChosen();
    }
    return offset == 0 ? Status() : splice({offset - 1, offset}, {}, Tr::tr("Delete Bytes"), offset - 1);
}

Status ByteEditor::copy()
{
    constexpr std::uint64_t quicklyCopiedBytes = std::uint64_t{256} << 10U;
    const Bytes bytes = slice(m_view.document().bytes(), m_hex.chosenBytes());
    // The source keeps the bytes alive while a file loads.
    const auto inHex = [bytes, source = m_view.document().source()](Progress& /*progress*/) -> Result<QString> {
        return toQString(encodeBase(bytes, Base::Hex));
    };
    const bool isQuick = bytes.size() <= quicklyCopiedBytes;
    const Result<QString> digits =
        m_view.document().jobs().awaitUnless(isQuick, Tr::tr("Copying"), inHex).value_or(Problem::cancelled());
    if (!digits) {
        return digits.error();
    }
    QApplication::clipboard()->setText(*digits);
    m_view.announce(Tr::tr("Copied %1 as hex.").arg(byteCount(bytes.size())));
    return {};
}

Status ByteEditor::cut()
{
    if (Status editable = m_view.document().checkEditable(); !editable) {
        return editable;
    }
    m_inRun = false;
    const Status copied = copy();
    return copied ? deleteChosen() : copied;
}

Status ByteEditor::paste()
{
    const std::string text = QApplication::clipboard()->text().toStdString();
    Result<ByteVector, TextError> bytes =
        m_hex.column() == HexLayout::Column::Characters ? toVector(asBytes(text)) : decodeHexText(text);
    if (!bytes) {
        return Problem{codes::notApplicable,
                       Tr::tr("cannot paste as hex: %1").arg(locate(text, bytes.error()).sentence())};
    }
    m_inRun = false;
    return put(std::move(*bytes), Tr::tr("Paste Bytes"));
}

Status ByteEditor::splice(ByteRange range, ByteVector bytes, const QString& name, Offset cursor)
{
    const QScopedValueRollback splicing(m_splicing, true);
    Document& document = m_view.document();
    const bool changes = !std::ranges::equal(slice(document.bytes(), range), bytes);
    Edit edit;
    edit.push_back({range, std::move(bytes)});
    Status status = document.apply(edit, {.name = name, .continuesLast = m_inRun, .isRaw = true});
    if (status) {
        m_inRun = m_inRun || changes;
        m_hex.moveCursor(cursor);
        m_hex.setCaret({m_hex.caret().inserts});
    }
    return status;
}

} // namespace cbor
