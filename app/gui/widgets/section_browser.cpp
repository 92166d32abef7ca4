#include "app/gui/widgets/section_browser.h"

#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"

#include <QEvent>

namespace cbor {

SectionBrowser::SectionBrowser(Names names, int nameCharacters, QWidget* parent)
    : QTextBrowser(parent), m_names(names), m_nameCharacters(nameCharacters)
{
    setOpenLinks(false);
    document()->setDocumentMargin(8);
    zoom::follow(*this, [this] { showSections(); });
}

void SectionBrowser::setSections(std::vector<DetailSection> sections)
{
    m_sections = std::move(sections);
    showSections();
}

void SectionBrowser::changeEvent(QEvent* event)
{
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        showSections();
    }
}

void SectionBrowser::showSections()
{
    const QFont fixed = theme::fixedFont(font());
    // With a fixed line height, both fonts stand on one baseline.
    const QString paragraph =
        QStringLiteral("<p style=\"white-space:pre-wrap;-qt-line-height-type:fixed;line-height:%1px;")
            .arg(fontMetrics().height() + 3);
    const auto cell = [&paragraph](const QString& attributes, const QString& style, const QString& text) -> QString {
        return QStringLiteral("<td %1>%2%3\">%4</p></td>").arg(attributes, paragraph, style, text.toHtmlEscaped());
    };
    const QString muted = QStringLiteral("color:") + theme::color(theme::Ink::Muted, palette()).name();
    const QString code = QStringLiteral("color:%1;font-family:'%2'")
                             .arg(theme::color(theme::Ink::Number, palette()).name(), fixed.family());
    const QString nameColumn = QStringLiteral("width=%1 style='padding-right:10px'")
                                   .arg(QFontMetrics(fixed).horizontalAdvance(QString(m_nameCharacters + 2, u'0')));
    QString html;
    for (const DetailSection& section : m_sections) {
        html += QStringLiteral("<p style='margin:%1px 0 2px 0'><b>%2</b></p><table cellspacing=0 cellpadding=1>")
                    .arg(QString::number(html.isEmpty() ? 0 : 10), section.title.toHtmlEscaped());
        const QString& nameStyle = section.explainsBytes || m_names == Names::Code ? code : muted;
        for (const Detail& line : section.lines) {
            html +=
                QStringLiteral("<tr>%1%2</tr>").arg(cell(nameColumn, nameStyle, line.name), cell({}, {}, line.value));
        }
        html += QStringLiteral("</table>");
    }
    if (std::exchange(m_html, html) != html) {
        setHtml(html);
    }
}

} // namespace cbor
