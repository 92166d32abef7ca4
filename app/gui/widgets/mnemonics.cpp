#include "app/gui/widgets/mnemonics.h"

#include <QMenu>

namespace cbor {
namespace {

/// Of the first free letter that starts a word, or else of any free letter; -1 if there is none.
qsizetype freeLetterIn(const QString& text, const QString& taken)
{
    for (const bool initialsOnly : {true, false}) {
        for (qsizetype i = 0; i < text.size(); ++i) {
            const bool isInitial = i == 0 || !text[i - 1].isLetterOrNumber();
            if (text[i].isLetterOrNumber() && !taken.contains(text[i], Qt::CaseInsensitive) &&
                (isInitial || !initialsOnly)) {
                return i;
            }
        }
    }
    return -1;
}

} // namespace

QString plainMenuText(QString text)
{
    // "&&" stands for "&".
    for (qsizetype at = text.indexOf(u'&'); at >= 0; at = text.indexOf(u'&', at + 1)) {
        text.remove(at, 1);
    }
    return text.remove(u'…');
}

void completeMnemonics(const QMenu& menu)
{
    QString taken;
    QList<QAction*> wanting;
    for (QAction* const action : menu.actions()) {
        const QString letter = action->text().section(u'&', 1).left(1);
        if (letter.isEmpty() || taken.contains(letter, Qt::CaseInsensitive)) {
            wanting.append(action);
        } else {
            taken += letter;
        }
        if (const QMenu* submenu = QMenu::menuInAction(action)) {
            completeMnemonics(*submenu);
        }
    }
    for (QAction* const action : wanting) {
        QString text = action->text().remove(u'&');
        if (const qsizetype position = freeLetterIn(text, taken); position >= 0) {
            taken += text[position];
            text.insert(position, u'&');
        }
        action->setText(text);
    }
}

} // namespace cbor
