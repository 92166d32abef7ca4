#include "app/gui/shell/path_bar.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/breadcrumbs.h"
#include "app/gui/widgets/theme.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "codec/syntax/path/path_syntax.h"
#include "model/document/named_path.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QToolBar>

namespace cbor {
namespace {

/// Bytes behind a fault belong to no item, so they have only an offset.
std::vector<NamedStep> stepsToSelection(const DocumentView& view)
{
    const auto& fault = view.document().source()->index().fault;
    const auto& focus = view.selection().focus();
    if (fault && focus && focus->begin >= fault->range.end) {
        return {{u'@' + hexOffset(focus->begin)}};
    }
    return namedSteps(view.selection().trail(), view.document().guide(), view.document().readOptions());
}

class PathBar final : public QLineEdit {
public:
    explicit PathBar(Workbench& workbench) : m_workbench(workbench)
    {
        setObjectName(QStringLiteral("path-bar"));
        setAccessibleName(Tr::tr("Path"));
        setFont(theme::fixedFont());
        setMaxLength(std::numeric_limits<int>::max());
        // A click on a breadcrumb must not turn the path into text.
        setFocusPolicy(Qt::NoFocus);
        m_crumbs->setFont(QApplication::font());
        setToolTip(
            Tr::tr("A path such as .store.book[0], an offset such as @0x1a, or a query such as $..price (Ctrl+G)"));
        connect(&workbench, &Workbench::stateChanged, this, &PathBar::followState);
        connect(this, &QLineEdit::returnPressed, this, &PathBar::go);
        connect(m_crumbs, &Breadcrumbs::chosen, this, &PathBar::goToCrumb);
        connect(m_crumbs, &Breadcrumbs::pressedBesideNames, this, &PathBar::startTyping);
    }

    void startTyping()
    {
        m_crumbs->hide();
        setFocus();
        selectAll();
    }

    /// As high as the fields beside it, whatever the fixed font's line height.
    [[nodiscard]] QSize sizeHint() const override { return m_usualSize; }
    [[nodiscard]] QSize minimumSizeHint() const override { return m_usualSize; }

private:
    /// Unlike hasFocus(), this holds while a list of completions or another window has the keyboard.
    [[nodiscard]] bool isBeingTypedIn() const { return window()->focusWidget() == this; }

    void followState()
    {
        DocumentView* const view = m_workbench.currentView();
        setEnabled(view != nullptr);
        if (m_waitingView != nullptr && m_waitingView == view && !view->document().isLoading()) {
            go();
        } else if (view == nullptr || (!isBeingTypedIn() && m_waitingView != view)) {
            m_waitingView.clear();
            m_steps = view != nullptr ? stepsToSelection(*view) : std::vector<NamedStep>();
            setText(view != nullptr ? namedPathText(m_steps) : QString());
            QStringList names{Tr::tr("(top)")};
            for (const NamedStep& step : m_steps) {
                names.append(step.text.startsWith(u'.') ? step.text.sliced(1) : step.text);
            }
            m_crumbs->setNames(names);
            m_crumbs->setVisible(view != nullptr);
        }
    }

    static void focusItems(DocumentView& view)
    {
        view.isSideEnlarged() ? view.currentSidePane()->setFocus() : view.tree().setFocus();
    }

    void goToCrumb(qsizetype position)
    {
        DocumentView& view = *m_workbench.currentView();
        const auto step = static_cast<std::size_t>(position);
        if (step < m_steps.size()) {
            Route route = view.selection().route();
            route.resize(step > 0 ? m_steps[step - 1].depth : 0);
            view.selection().beginJump();
            view.selection().select(route, this);
        }
        focusItems(view);
    }

    void go()
    {
        m_waitingView.clear();
        if (jsonpath::isQuery(text())) {
            return;
        }
        DocumentView& view = *m_workbench.currentView();
        const Document& document = view.document();
        // No path starts with a digit, so that is an offset.
        const QString typed = text().trimmed();
        const QString path = !typed.isEmpty() && typed.front().isDigit() ? u'@' + typed : typed;
        const auto trail = resolvePath(document.top(), path, document.readOptions(), document.guide());
        if (!trail && document.isLoading()) {
            m_waitingView = &view;
            view.announce(Tr::tr("That place has not been read yet; going there when it has."));
        } else if (view.report(trail ? Status() : trail.error())) {
            focusItems(view);
            view.selection().beginJump();
            // An offset also means that very byte, which may lie within the item.
            const ParsedPath parsed = *parsePath(path, document.readOptions().dialects);
            const bool isInside =
                parsed.offset && parsed.steps.empty() && *parsed.offset != trail->back().item.site().offset();
            view.selection().select(routeOf(*trail), this,
                                    isInside ? std::optional(ByteRange{*parsed.offset, *parsed.offset + 1})
                                             : std::nullopt);
        }
    }

    void keyPressEvent(QKeyEvent* event) override
    {
        if (DocumentView* const view = m_workbench.currentView(); view != nullptr && event->key() == Qt::Key_Escape) {
            m_waitingView.clear();
            view->report({});
            focusItems(*view);
        } else {
            QLineEdit::keyPressEvent(event);
        }
    }

    void mousePressEvent(QMouseEvent* event) override
    {
        m_crumbs->hide();
        setFocus(Qt::MouseFocusReason);
        QLineEdit::mousePressEvent(event);
    }

    void resizeEvent(QResizeEvent* event) override
    {
        QLineEdit::resizeEvent(event);
        m_crumbs->setGeometry(rect().adjusted(2, 2, -2, -2));
    }

    void focusOutEvent(QFocusEvent* event) override
    {
        QLineEdit::focusOutEvent(event);
        if (event->reason() != Qt::ActiveWindowFocusReason && event->reason() != Qt::PopupFocusReason) {
            QMetaObject::invokeMethod(this, &PathBar::followState, Qt::QueuedConnection);
        }
    }

    Workbench& m_workbench;
    Breadcrumbs* m_crumbs = new Breadcrumbs(this);
    std::vector<NamedStep> m_steps;
    QSize m_usualSize = QLineEdit::sizeHint();
    /// Set while the typed path waits for its item to load.
    QPointer<DocumentView> m_waitingView;
};

} // namespace

QLineEdit& installPathBar(Workbench& workbench)
{
    auto* bar = new PathBar(workbench);
    workbench.toolBar().addWidget(bar);
    workbench.actions().add(Section::ViewGo,
                            {.name = "go-to",
                             .text = Tr::tr("&Go to Path or Offset"),
                             .shortcut = Qt::CTRL | Qt::Key_G,
                             .leadsSection = true},
                            [bar](DocumentView& /*view*/) { bar->startTyping(); });
    return *bar;
}

} // namespace cbor
