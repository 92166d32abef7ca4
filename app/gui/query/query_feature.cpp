#include "app/gui/query/query_feature.h"

#include "app/gui/find/matches_pane.h"
#include "app/gui/query/error_underline.h"
#include "app/gui/query/key_completer.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/analysis/jsonpath/suggestions.h"
#include "codec/core/base/wording.h"

#include <QAction>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>

namespace cbor {
namespace {

/// Gives the path bar its behaviour for a text that starts with `$`.
class QueryEntry final : public QObject {
public:
    QueryEntry(Workbench& workbench, QLineEdit& bar)
        : QObject(&bar), m_workbench(workbench), m_bar(bar), m_underline(new ErrorUnderline(bar))
    {
        connect(&bar, &QLineEdit::textChanged, this, &QueryEntry::check);
        connect(&bar, &QLineEdit::returnPressed, this, &QueryEntry::run);
    }

    /// Puts a query into the bar, with the cursor at its end.
    void edit(const QString& query)
    {
        m_workbench.actions().find(QStringLiteral("go-to"))->trigger();
        m_bar.setText(query);
    }

    void run()
    {
        DocumentView* const view = m_workbench.currentView();
        if (view == nullptr || !jsonpath::isQuery(m_bar.text())) {
            return;
        }
        const auto parsed = parse(*view);
        if (!view->report(parsed ? Status() : parsed.error().problem())) {
            m_underline->mark(parsed.error().start, parsed.error().length);
            m_bar.setCursorPosition(static_cast<int>(parsed.error().start));
            return;
        }
        MatchesPane::of(*view).runQuery(m_bar.text().trimmed(), *parsed);
    }

private:
    /// Blanks around the query do not count, as around a path. The place of an error is one in the bar.
    [[nodiscard]] Result<jsonpath::ParsedQuery, jsonpath::SyntaxError> parse(const DocumentView& view) const
    {
        auto parsed = jsonpath::parseQuery(m_bar.text().trimmed(), view.document().readOptions().dialects);
        if (parsed) {
            return parsed;
        }
        jsonpath::SyntaxError error = parsed.error();
        error.start += m_bar.text().indexOf(u'$');
        return error;
    }

    /// A query that is only unfinished is not wrong yet.
    void check()
    {
        const bool wasMarked = m_underline->isVisible();
        m_underline->hide();
        const DocumentView* const view = m_workbench.currentView();
        if (view == nullptr || !jsonpath::isQuery(m_bar.text())) {
            return;
        }
        if (const auto parsed = parse(*view); !parsed && parsed.error().length > 0) {
            m_underline->mark(parsed.error().start, parsed.error().length);
            m_workbench.announce(asSentence(parsed.error().message));
        } else if (wasMarked) {
            m_workbench.announce({});
        }
    }

    Workbench& m_workbench;
    QLineEdit& m_bar;
    ErrorUnderline* m_underline;
};

} // namespace

void installQueries(Workbench& workbench, QLineEdit& pathBar)
{
    auto* entry = new QueryEntry(workbench, pathBar);
    new KeyCompleter(workbench, pathBar);
    Actions& actions = workbench.actions();
    QMenu& menu = *workbench.window().findChild<QMenu*>(QStringLiteral("find-menu"));
    menu.addSeparator();
    actions.add(menu, {"query", Tr::tr("&Query"), Qt::CTRL | Qt::SHIFT | Qt::Key_F},
                [entry](const DocumentView& view) { entry->edit(MatchesPane::of(view).lastQuery()); });
    actions.add(
        menu,
        {.name = "find-like",
         .text = Tr::tr("Find Items &Like This"),
         .enabled = [](const DocumentView& view) { return isOnItem(view) && view.selection().trail().size() > 1; },
         .inContextMenu = true},
        [entry](const DocumentView& view) {
            entry->edit(jsonpath::queryForItemsLike(view.selection().trail()));
            entry->run();
        });
}

} // namespace cbor
