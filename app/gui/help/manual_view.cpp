#include "app/gui/help/manual_view.h"

#include "app/gui/help/manual.h"
#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"

#include <QAbstractTextDocumentLayout>
#include <QImageReader>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include <algorithm>

namespace cbor {
namespace {

using theme::Ink;

constexpr int pageMargin = 20;

struct Fragment {
    QTextCursor text;
    QTextCharFormat format;
};

/// A copy, since a change of format merges and splits a block's own fragments.
std::vector<Fragment> fragmentsOf(const QTextBlock& block)
{
    std::vector<Fragment> fragments;
    for (auto each = block.begin(); !each.atEnd(); ++each) {
        QTextCursor text(block);
        text.setPosition(each.fragment().position());
        text.setPosition(text.position() + each.fragment().length(), QTextCursor::KeepAnchor);
        fragments.push_back({text, each.fragment().charFormat()});
    }
    return fragments;
}

bool isCodeBlock(const QTextBlock& block)
{
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

void styleBlock(const QTextBlock& block, const QWidget& view)
{
    const int line = view.fontMetrics().height();
    const int gap = line * 2 / 3;
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    const bool isCode = isCodeBlock(block);
    if (isCode) {
        format.setBackground(theme::tint(Ink::Plain, 0.06, view.palette()));
        format.setNonBreakableLines(false);
        format.setTopMargin(isCodeBlock(block.previous()) ? 0 : gap);
        format.setBottomMargin(isCodeBlock(block.next()) ? 0 : gap);
    } else if (format.headingLevel() > 0) {
        format.setTopMargin(format.headingLevel() == 1 ? 0 : 2 * gap);
        format.setBottomMargin(gap);
    } else if (cursor.currentTable() == nullptr) {
        format.setTopMargin(block.textList() != nullptr ? gap / 2 : gap);
        format.setBottomMargin(format.topMargin());
        format.setLineHeight(line / 5.0, QTextBlockFormat::LineDistanceHeight);
    }
    cursor.setBlockFormat(format);

    for (auto& [text, style] : fragmentsOf(block)) {
        if (isCode || style.fontFixedPitch() || style.hasProperty(QTextFormat::FontFamilies)) {
            style.setFontFamilies({theme::fixedFont().family()});
            style.setFontStyleHint(QFont::Monospace);
            style.clearProperty(QTextFormat::FontPointSize);
            style.clearProperty(QTextFormat::FontPixelSize);
            style.setForeground(theme::color(isCode ? Ink::Plain : Ink::ByteString, view.palette()));
        }
        if (style.isAnchor()) {
            style.setForeground(theme::color(Ink::Number, view.palette()));
            style.setFontUnderline(true);
        }
        text.setCharFormat(style);
    }
}

void styleTable(QTextTable& table, const QPalette& palette)
{
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(1);
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBorderBrush(theme::tint(Ink::Plain, 0.2, palette));
    format.setCellSpacing(0);
    format.setCellPadding(5);
    format.setTopMargin(6);
    format.setBottomMargin(6);
    table.setFormat(format);
    for (int column = 0; column < table.columns(); ++column) {
        QTextTableCell cell = table.cellAt(0, column);
        QTextCharFormat head = cell.format();
        head.setBackground(theme::tint(Ink::Plain, 0.06, palette));
        cell.setFormat(head);
    }
}

/// Empty for anything but a picture of the manual.
QString picturePath(const QString& name)
{
    return name.startsWith(u"images/") && !name.contains(u"..") ? QLatin1String(manual::folder) + name : QString();
}

} // namespace

ManualView::ManualView(QWidget* parent) : QTextBrowser(parent)
{
    setAccessibleName(Tr::tr("Page"));
    setOpenLinks(false);
    setFrameShape(NoFrame);
    // Pictures are as wide as the page, so a bar that came and went would change their height.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    zoom::follow(*this, [this] { renderInPlace(); });
}

bool ManualView::showLink(const QString& link)
{
    const QString page = link.startsWith(u'#') ? m_page : link.section(u'#', 0, 0);
    if (!manual::pages().contains(page)) {
        return false;
    }
    if (std::exchange(m_page, page) != page) {
        render();
    }
    const QString anchor = link.section(u'#', 1);
    scrollToPosition(m_headings.value(anchor));
    return anchor.isEmpty() || m_headings.contains(anchor);
}

int ManualView::topPosition() const
{
    return verticalScrollBar()->value() == 0 ? 0 : cursorForPosition({pageMargin, pageMargin / 2}).position();
}

void ManualView::scrollToPosition(int position)
{
    // Asking for the size completes the layout, and with it the scroll bar's range.
    static_cast<void>(document()->documentLayout()->documentSize());
    QTextCursor cursor(document());
    cursor.setPosition(std::clamp(position, 0, document()->characterCount() - 1));
    setTextCursor(cursor);
    QScrollBar& bar = *verticalScrollBar();
    bar.setValue(position == 0 ? 0 : bar.value() + cursorRect(cursor).top() - (pageMargin / 4));
}

void ManualView::render()
{
    QTextDocument& text = *document();
    text.setMarkdown(manual::markdownOf(m_page), QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                                     QTextDocument::MarkdownNoHTML);
    text.setDocumentMargin(pageMargin);
    text.setIndentWidth(1.5 * fontMetrics().height());
    m_headings.clear();
    QStringList anchors;
    QTextCursor batch(&text);
    batch.beginEditBlock();
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        styleBlock(block, *this);
        if (block.blockFormat().headingLevel() > 0 && !block.text().isEmpty()) {
            m_headings.insert(manual::takeAnchor(block.text(), anchors), block.position());
        }
    }
    for (QTextFrame* const frame : text.rootFrame()->childFrames()) {
        if (auto* const table = qobject_cast<QTextTable*>(frame)) {
            styleTable(*table, palette());
        }
    }
    fitPictures();
    batch.endEditBlock();
    markWords(m_words);
}

void ManualView::renderInPlace()
{
    const int top = topPosition();
    render();
    scrollToPosition(top);
}

void ManualView::fitPictures()
{
    const int room = std::max(1, viewport()->width() - (2 * pageMargin));
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (!block.text().contains(QChar::ObjectReplacementCharacter)) {
            continue;
        }
        for (auto& [text, style] : fragmentsOf(block)) {
            if (QTextImageFormat picture = style.toImageFormat(); picture.isValid()) {
                const QSize size = QImageReader(picturePath(picture.name())).size();
                const QSize fitted = size.scaled(std::min(room, size.width()), size.height(), Qt::KeepAspectRatio);
                picture.setWidth(fitted.width());
                picture.setHeight(fitted.height());
                text.setCharFormat(picture);
            }
        }
    }
}

QVariant ManualView::loadResource(int type, const QUrl& name)
{
    const QString path = type == QTextDocument::ImageResource ? picturePath(name.toString()) : QString();
    // With no answer at all, Qt would look for a file of that name.
    return path.isEmpty() ? QImage() : QImage(path);
}

void ManualView::markWords(const QStringList& words)
{
    m_words = words;
    QTextCharFormat mark;
    mark.setBackground(theme::tint(Ink::Match, 0.6, palette()));
    QList<ExtraSelection> marks;
    for (const QString& word : words) {
        for (QTextCursor at = document()->find(word); word.size() > 1 && !at.isNull();
             at = document()->find(word, at)) {
            marks.append({at, mark});
        }
    }
    setExtraSelections(marks);
}

void ManualView::revealMark()
{
    std::optional<int> nearest;
    for (const ExtraSelection& mark : extraSelections()) {
        if (const QRect place = cursorRect(mark.cursor); mark.cursor.position() >= textCursor().position()) {
            nearest = std::min(nearest.value_or(place.bottom()), place.bottom());
        }
    }
    if (nearest > viewport()->height()) {
        verticalScrollBar()->setValue(verticalScrollBar()->value() + *nearest - (viewport()->height() / 2));
    }
}

void ManualView::changeEvent(QEvent* event)
{
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        renderInPlace();
    }
}

void ManualView::resizeEvent(QResizeEvent* event)
{
    const int top = topPosition();
    QTextBrowser::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) {
        fitPictures();
        scrollToPosition(top);
    }
}

} // namespace cbor
