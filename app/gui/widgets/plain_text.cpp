#include "app/gui/widgets/plain_text.h"

#include <QApplication>
#include <QLabel>
#include <QPushButton>

namespace cbor {

QLabel* plainLabel(const QString& text, QWidget* parent)
{
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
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
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        QPushButton* const button = box.addButton(answer, QMessageBox::AcceptRole);
        if (buttons.isEmpty()) {
            box.setDefaultButton(button);
        }
        buttons.append(button);
    }
    box.exec();
    const qsizetype chosen = buttons.indexOf(box.clickedButton());
    return chosen < 0 ? std::nullopt : std::optional(static_cast<int>(chosen));
}

} // namespace cbor
