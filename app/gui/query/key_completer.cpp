#include "app/gui/query/key_completer.h"

#include "app/gui/shell/workbench.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/analysis/jsonpath/suggestions.h"

#include <QAbstractItemView>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QStringListModel>

namespace cbor {

KeyCompleter::KeyCompleter(Workbench& workbench, QLineEdit& edit)
    : QCompleter(&edit), m_workbench(workbench), m_edit(edit), m_choices(new QStringListModel(this))
{
    setModel(m_choices);
    setWidget(&edit);
    setMaxVisibleItems(12);
    connect(&edit, &QLineEdit::textEdited, this, &KeyCompleter::followTyping);
    connect(this, qOverload<const QString&>(&QCompleter::activated), this, &KeyCompleter::take);
}

std::optional<std::pair<QString, QString>> KeyCompleter::splitAtName() const
{
    const QString before = m_edit.text().left(m_edit.cursorPosition());
    const qsizetype dot = before.lastIndexOf(u'.');
    const QString name = before.sliced(dot + 1);
    const auto isOfName = [](QChar each) { return each.isLetterOrNumber() || each == u'_' || each.unicode() > 0x7f; };
    if (dot < 0 || !jsonpath::isQuery(before) || !std::ranges::all_of(name, isOfName)) {
        return std::nullopt;
    }
    return std::pair(before.left(dot + 1).trimmed(), name);
}

void KeyCompleter::forget()
{
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
    m_start.clear();
    m_segments.clear();
}

void KeyCompleter::followTyping()
{
    DocumentView* const view = m_workbench.currentView();
    const auto split = view != nullptr ? splitAtName() : std::nullopt;
    if (!split || split->first != m_start) {
        forget();
    }
    if (split && m_start.isEmpty()) {
        Document& document = view->document();
        m_start = split->first;
        if (auto candidates = jsonpath::candidatesAfter(m_start, document.readOptions().dialects)) {
            const auto work = [query = std::move(*candidates), top = document.top(), options = document.readOptions(),
                               makeGuide = document.guideFactory()](Progress& progress) {
                return jsonpath::segmentsAmong(query, top, makeGuide(top, options), options, progress);
            };
            m_job = document.jobs().start({}, this, work, [this](QStringList segments) {
                m_job.reset();
                m_segments = std::move(segments);
                offer();
            });
        }
    }
    offer();
}

void KeyCompleter::offer()
{
    QStringList choices;
    if (const auto split = splitAtName();
        split && split->first == m_start && m_edit.window()->focusWidget() == &m_edit) {
        for (const QString& segment : std::as_const(m_segments)) {
            const bool isName = segment.startsWith(u'.');
            if (QStringView(segment)
                    .sliced(segment.startsWith(u"[\"") ? 2 : 1)
                    .startsWith(split->second, Qt::CaseInsensitive)) {
                choices.append(isName ? segment.sliced(1) : segment);
            }
        }
        if (choices == QStringList{split->second}) {
            choices.clear();
        }
    }
    m_choices->setStringList(choices);
    if (choices.isEmpty()) {
        popup()->hide();
        return;
    }
    popup()->setFont(m_edit.font());
    QRect place = m_edit.rect();
    place.setLeft(m_edit.inputMethodQuery(Qt::ImCursorRectangle).toRect().left());
    place.setWidth(32 * m_edit.fontMetrics().averageCharWidth());
    complete(place);
}

void KeyCompleter::take(const QString& choice)
{
    popup()->hide();
    const auto split = splitAtName();
    if (!split) {
        return;
    }
    // A bracket follows two dots, but takes the place of one.
    const bool replacesDot = choice.startsWith(u'[') && !split->first.endsWith(u"..");
    m_edit.cursorBackward(true, static_cast<int>(split->second.size()) + (replacesDot ? 1 : 0));
    m_edit.insert(choice);
    popup()->hide();
}

bool KeyCompleter::eventFilter(QObject* watched, QEvent* event)
{
    const bool endsTyping = event->type() == QEvent::FocusOut && watched == &m_edit &&
                            static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason;
    if (endsTyping) {
        forget();
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (isEnter) {
        forget();
    }
    if ((!isEnter && key != Qt::Key_Tab && key != Qt::Key_Escape) || !popup()->isVisible()) {
        return QCompleter::eventFilter(watched, event);
    }
    const int row = popup()->currentIndex().row();
    popup()->hide();
    if (key == Qt::Key_Tab || (isEnter && row >= 0)) {
        take(m_choices->stringList().value(std::max(row, 0)));
    } else if (isEnter) {
        QCoreApplication::sendEvent(&m_edit, event);
    }
    return true;
}

} // namespace cbor
