#include "app/gui/details/details_pane.h"

#include "app/gui/widgets/section_browser.h"
#include "codec/core/base/wording.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QScrollBar>

namespace cbor {

DetailsPane::DetailsPane(const Document& document, const DocumentCheck& check, const Selection& selection,
                         QWidget* parent)
    : QWidget(parent),
      m_document(document),
      m_check(check),
      m_selection(selection),
      m_browser(new SectionBrowser(SectionBrowser::Names::Labels, 14))
{
    m_browser->setAccessibleName(Tr::tr("Details"));
    m_browser->setFrameShape(QFrame::NoFrame);
    m_browser->setPlaceholderText(Tr::tr("The selected item is explained here, byte by byte."));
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

void DetailsPane::addSections(SectionSource source)
{
    m_sources.push_back(std::move(source));
}

void DetailsPane::refreshInPlace()
{
    const int position = m_browser->verticalScrollBar()->value();
    refresh();
    m_browser->verticalScrollBar()->setValue(position);
}

QString DetailsPane::text() const
{
    return m_browser->toPlainText();
}

bool DetailsPane::event(QEvent* event)
{
    if (event->type() == QEvent::Show) {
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
        std::vector<DetailSection> sections = detailsOfSelection(m_document, m_check, m_selection);
        for (const SectionSource& source : m_sources) {
            source(sections);
        }
        m_browser->setSections(std::move(sections));
    }
}

} // namespace cbor
