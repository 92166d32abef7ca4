#include "app/gui/shell/status_line.h"

#include "app/gui/hex/hex_view.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMainWindow>
#include <QProgressBar>
#include <QStatusBar>
#include <QTimer>
#include <QToolButton>

namespace cbor {
namespace {

class JobIndicator final : public QWidget {
public:
    explicit JobIndicator(Workbench& workbench) : m_workbench(workbench)
    {
        m_bar->setRange(0, progressSteps);
        m_bar->setTextVisible(false);
        m_bar->setFixedSize(160, 10);
        m_bar->setAccessibleName(Tr::tr("Progress"));
        QAction* const stop = workbench.actions().add(
            Section::ToolsWork,
            {"stop", Tr::tr("Stop Current &Work"), Qt::SHIFT | Qt::Key_Escape, "close",
             [](const DocumentView& view) { return view.document().jobs().foremost() != nullptr; }},
            [](DocumentView& view) {
                if (const JobPtr job = view.document().jobs().foremost()) {
                    job->cancel();
                }
            });
        auto* button = new QToolButton;
        button->setDefaultAction(stop);
        button->setAutoRaise(true);
        button->setIconSize({12, 12});
        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(m_title);
        layout->addWidget(m_bar);
        layout->addWidget(button);

        // It shows from the first tick, so that short jobs do not flicker.
        m_ticker.setInterval(100);
        connect(&m_ticker, &QTimer::timeout, this, &JobIndicator::tick);
        connect(&workbench, &Workbench::stateChanged, this, [this] {
            if (!m_ticker.isActive() && currentJob()) {
                m_ticker.start();
            }
        });
    }

private:
    static constexpr int progressSteps = 1000;

    [[nodiscard]] JobPtr currentJob() const
    {
        const DocumentView* const view = m_workbench.currentView();
        return view != nullptr ? view->document().jobs().foremost() : nullptr;
    }

    void tick()
    {
        const JobPtr job = currentJob();
        setVisible(job != nullptr);
        if (!job) {
            m_ticker.stop();
            return;
        }
        m_title->setText(job->title());
        m_bar->setMaximum(job->fraction() > 0 ? progressSteps : 0);
        m_bar->setValue(qRound(job->fraction() * progressSteps));
    }

    Workbench& m_workbench;
    QLabel* m_title = plainLabel();
    QProgressBar* m_bar = new QProgressBar;
    QTimer m_ticker;
};

QString itemCountText(const DocumentView& view)
{
    if (view.document().source()->content() != SourceContent::Cbor) {
        return Tr::tr("Each item of the framing is checked as if it stood alone.");
    }
    return Tr::tr("The file stores %1, with keys and tags. Neither that count nor the encoding covers CBOR inside byte "
                  "strings.")
        .arg(counted(view.document().source()->index().itemCount, Tr::tr("item"), Tr::tr("items")));
}

} // namespace

void installStatusLine(Workbench& workbench)
{
    QStatusBar& bar = *workbench.window().statusBar();
    QLabel* const summary = plainLabel();
    summary->setObjectName(QStringLiteral("summary"));
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    summary->setContentsMargins(4, 0, 0, 0);
    bar.addWidget(summary, 1);
    QLabel* const position = plainLabel();
    position->setObjectName(QStringLiteral("position"));
    position->setContentsMargins(8, 0, 4, 0);
    bar.addPermanentWidget(position);
    auto* indicator = new JobIndicator(workbench);
    bar.addPermanentWidget(indicator);
    bar.setMinimumHeight(bar.sizeHint().height());
    indicator->hide();
    QObject::connect(&workbench, &Workbench::stateChanged, summary, [&workbench, summary, position] {
        const DocumentView* const view = workbench.currentView();
        summary->setText(view != nullptr ? view->check().summary() : QString());
        summary->setToolTip(view != nullptr ? plainToolTip(summary->text() + u'\n' + itemCountText(*view)) : QString());
        position->setText(view != nullptr && view->hasItem() ? view->hex().positionText() : QString());
    });
}

} // namespace cbor
