#include "app/gui/details/details_pane.h"

#include "app/gui/widgets/theme.h"
#include "model/document/document_check.h"
#include "model/document/item_details.h"
#include "model/document/selection.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QTextBrowser>

namespace cbor {
namespace {

/// All of the sections' text is escaped here.
QString htmlOf(const std::vector<DetailSection>& sections, const QPalette& palette)
{
    const QString muted = QStringLiteral("color:") + theme::color(theme::Ink::Muted, palette).name();
    const QString bytes = QStringLiteral("color:%1;font-family:'%2'")
                              .arg(theme::color(theme::Ink::Number, palette).name(), theme::fixedFont().family());
    QString html;
    for (const DetailSection& section : sections) {
        html += QStringLiteral("<p style='margin:%1px 0 2px 0'><b>%2</b></p><table cellspacing=0 cellpadding=2>")
                    .arg(html.isEmpty() ? 0 : 10)
                    .arg(section.title.toHtmlEscaped());
        for (const Detail& line : section.lines) {
            html +=
                QStringLiteral("<tr><td style=\"white-space:pre;padding-right:12px;%1\">%2</td><td "
                               "style='white-space:pre-wrap'>%3</td></tr>")
                    .arg(section.explainsBytes ? bytes : muted, line.name.toHtmlEscaped(), line.value.toHtmlEscaped());
        }
        html += QStringLiteral("</table>");
    }
    return html;
}

} // namespace

DetailsPane::DetailsPane(const Document& document, const DocumentCheck& check, const Selection& selection,
                         QWidget* parent)
    : QWidget(parent), m_document(document), m_check(check), m_selection(selection), m_browser(new QTextBrowser)
{
    m_browser->setAccessibleName(tr("Details"));
    m_browser->setFrameShape(QFrame::NoFrame);
    m_browser->setOpenLinks(false);
    m_browser->setPlaceholderText(tr("The selected item is explained here, byte by byte."));
    m_browser->document()->setDocumentMargin(8);
    setFocusProxy(m_browser);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_browser, 1);
    connect(&selection, &Selection::changed, this, &DetailsPane::refresh);
    connect(&check, &DocumentCheck::changed, this, &DetailsPane::refresh);
}

void DetailsPane::addPreview(QWidget* preview)
{
    layout()->addWidget(preview);
}

QString DetailsPane::text() const
{
    return m_browser->toPlainText();
}

bool DetailsPane::event(QEvent* event)
{
    if (event->type() == QEvent::Show || event->type() == QEvent::PaletteChange) {
        refresh();
    } else if (event->type() == QEvent::ShortcutOverride &&
               static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy)) {
        event->setAccepted(m_browser->textCursor().hasSelection());
        return true;
    }
    return QWidget::event(event);
}

void DetailsPane::refresh()
{
    if (isVisible()) {
        m_browser->setHtml(htmlOf(detailsOfSelection(m_document, m_check, m_selection), palette()));
    }
}

} // namespace cbor
