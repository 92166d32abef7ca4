#include "app/gui/references/expansion_switch.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"

#include <QAbstractButton>
#include <QAction>
#include <QBoxLayout>
#include <QPainter>
#include <QToolBar>

#include <algorithm>

namespace cbor {
namespace {

/// One half of a switch. Styles hardly tell a checked button from the other, so the checked half is highlighted.
class SwitchHalf final : public QAbstractButton {
public:
    SwitchHalf(const QString& name, const QString& text, const QString& tip)
    {
        setObjectName(name);
        setText(text);
        setToolTip(tip);
        setCheckable(true);
        setFocusPolicy(Qt::NoFocus);
        setAttribute(Qt::WA_Hover);
    }

    [[nodiscard]] QSize sizeHint() const override { return fontMetrics().size(0, text()) + QSize(18, 8); }

private:
    /// The state follows the document, which may refuse to switch.
    void nextCheckState() override {}

    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor accent = theme::color(theme::Ink::Reference, palette());
        painter.setPen(theme::tint(theme::Ink::Reference, 0.6, palette()));
        painter.setBrush(isChecked() ? accent : theme::tint(theme::Ink::Reference, underMouse() ? 0.14 : 0, palette()));
        // Each half shows its part of one rounded frame.
        const QRect frame = parentWidget()->layout()->contentsRect().translated(-pos());
        painter.drawRoundedRect(QRectF(frame).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
        painter.setPen(palette().color(isChecked() ? QPalette::Base : QPalette::Text));
        painter.drawText(rect(), Qt::AlignCenter, text());
    }
};

bool showsReferences(const DocumentView& view)
{
    // References may also lie within byte strings, where the index does not look.
    const auto resolves = [](const Step& step) {
        return (!step.item.isPlain() && step.item.source()->content() == SourceContent::Cbor) || step.item.reference();
    };
    const Document& document = view.document();
    return !document.readOptions().expand || mayHaveReferences(*document.source(), document.readOptions()) ||
           std::ranges::any_of(view.selection().trail(), resolves);
}

void toggleExpansion(DocumentView& view)
{
    if (view.settlePendingInput()) {
        ReadOptions options = view.document().readOptions();
        options.expand = !options.expand;
        view.document().setReadOptions(std::move(options));
    }
}

} // namespace

void installExpansionSwitch(Workbench& workbench)
{
    const auto isExpanded = [](const DocumentView& view) { return view.document().readOptions().expand; };
    QAction* const expand = workbench.actions().add(
        Section::ViewReferences,
        {"expand-references", Tr::tr("&Expand References"), Qt::CTRL | Qt::Key_E, {}, showsReferences, isExpanded},
        toggleExpansion);

    auto* expanded = new SwitchHalf(QStringLiteral("show-expanded"), Tr::tr("Expanded"),
                                    Tr::tr("Show references as the values that they stand for (Ctrl+E)"));
    auto* stored = new SwitchHalf(QStringLiteral("show-stored"), Tr::tr("Stored"),
                                  Tr::tr("Show tables and references as they are in the file (Ctrl+E)"));
    auto* both = new QWidget;
    both->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(both);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (SwitchHalf* const half : {expanded, stored}) {
        layout->addWidget(half);
        QObject::connect(half, &QAbstractButton::clicked, expand, [half, expand] {
            if (!half->isChecked()) {
                expand->trigger();
            }
        });
    }
    QAction* const place = workbench.toolBar().addWidget(both);
    const auto follow = [=] {
        place->setVisible(expand->isEnabled());
        expanded->setChecked(expand->isChecked());
        stored->setChecked(!expand->isChecked());
    };
    follow();
    QObject::connect(expand, &QAction::changed, both, follow);
}

} // namespace cbor
