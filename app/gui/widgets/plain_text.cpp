#include "app/gui/widgets/plain_text.h"

#include "app/gui/widgets/theme.h"
#include "model/document/tool_tip.h"

#include <QApplication>
#include <QHelpEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolTip>

namespace cbor {
namespace {

/// A label of one line that is given less room than it needs ends in an ellipsis, not in the middle of a letter.
class ElidingLabel final : public QLabel {
public:
    using QLabel::QLabel;

private:
    [[nodiscard]] bool isCut() const { return !wordWrap() && !text().isEmpty() && sizeHint().width() > width(); }

    void paintEvent(QPaintEvent* event) override
    {
        if (!isCut()) {
            QLabel::paintEvent(event);
            return;
        }
        QPainter painter(this);
        painter.drawText(contentsRect(), Qt::AlignVCenter,
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
    }

    bool event(QEvent* event) override
    {
        if (event->type() == QEvent::ToolTip && isCut()) {
            QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), plainToolTip(text()), this);
            return true;
        }
        return QLabel::event(event);
    }
};

} // namespace

QLabel* plainLabel(const QString& text, QWidget* parent)
{
    auto* label = new ElidingLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

void paintPlaceholder(QWidget& viewport, const QString& text)
{
    constexpr int margin = 12;
    QPainter painter(&viewport);
    painter.setFont(QApplication::font());
    painter.setPen(theme::color(theme::Ink::Muted, viewport.palette()));
    painter.drawText(viewport.rect().adjusted(margin, 0, -margin, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

QString withoutMnemonic(QString text)
{
    return text.replace(u'&', QStringLiteral("&&"));
}

QString asSentence(QString message)
{
    // A first word with more than letters is a name or a path, whose case matters.
    const QString firstWord = message.section(u' ', 0, 0);
    if (!firstWord.isEmpty() && std::ranges::all_of(firstWord, [](QChar character) { return character.isLetter(); })) {
        message[0] = message[0].toUpper();
    }
    return message.isEmpty() || message.endsWith(u'.') || message.endsWith(u'?') ? message : message + u'.';
}

std::optional<int> ask(QWidget* parent, const QString& question, const QStringList& answers, QMessageBox::Icon icon)
{
    QMessageBox box(icon, QApplication::applicationDisplayName(), {}, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    box.setDefaultButton(QMessageBox::Cancel);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        QPushButton* const button = box.addButton(answer, QMessageBox::AcceptRole);
        if (buttons.isEmpty() && (answers.size() > 1 || icon != QMessageBox::Warning)) {
            box.setDefaultButton(button);
        }
        buttons.append(button);
    }
    box.exec();
    const qsizetype chosen = buttons.indexOf(box.clickedButton());
    return chosen < 0 ? std::nullopt : std::optional(static_cast<int>(chosen));
}

} // namespace cbor
