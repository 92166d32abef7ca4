#include "app/gui/schema/rule_dialog.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace cbor {
namespace {

class RuleDialog final : public QDialog {
public:
    RuleDialog(QWidget* parent, const QString& path, std::vector<cddl::RankedRule> rules, const QString& current)
        : QDialog(parent), m_rules(std::move(rules))
    {
        setWindowTitle(Tr::tr("Apply Schema Rule"));
        QLabel* const question = plainLabel(current.isEmpty() ? Tr::tr("The rule for %1:").arg(path)
                                                              : Tr::tr("The rule for %1, now %2:").arg(path, current));
        question->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        m_filter->setPlaceholderText(Tr::tr("Type a part of its name"));
        m_filter->setAccessibleName(Tr::tr("Filter"));
        m_filter->installEventFilter(this);
        m_list->setAccessibleName(Tr::tr("Rules"));
        m_list->setColumnCount(2);
        m_list->setHeaderHidden(true);
        m_list->setRootIsDecorated(false);
        m_list->setUniformRowHeights(true);
        m_list->header()->setStretchLastSection(false);
        m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
        m_buttons->button(QDialogButtonBox::Ok)->setText(Tr::tr("&Apply"));
        if (!current.isEmpty()) {
            connect(m_buttons->addButton(Tr::tr("&Remove Rule"), QDialogButtonBox::ResetRole), &QPushButton::clicked,
                    this, [this] { choose({}); });
        }
        const auto chooseCurrent = [this] {
            if (const QTreeWidgetItem* const item = m_list->currentItem()) {
                choose(item->text(0));
            }
        };
        connect(m_buttons, &QDialogButtonBox::accepted, this, chooseCurrent);
        connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(m_list, &QTreeWidget::itemDoubleClicked, this, chooseCurrent);
        connect(m_filter, &QLineEdit::textChanged, this, &RuleDialog::fillList);

        auto* layout = new QVBoxLayout(this);
        layout->addWidget(question);
        layout->addWidget(m_filter);
        layout->addWidget(m_list, 1);
        layout->addWidget(m_buttons);
        resize(460, 480);
        fillList();
        m_filter->setFocus();
    }

    [[nodiscard]] const std::optional<QString>& choice() const { return m_choice; }

private:
    void choose(const QString& rule)
    {
        m_choice = rule;
        accept();
    }

    void fillList()
    {
        const QString typed = m_filter->text().trimmed();
        QFont bold = font();
        bold.setBold(true);
        QList<QTreeWidgetItem*> items;
        QTreeWidgetItem* exact = nullptr;
        for (const cddl::RankedRule& rule : m_rules) {
            if (rule.name.contains(typed, Qt::CaseInsensitive)) {
                items << new QTreeWidgetItem({rule.name, rule.matches ? Tr::tr("matches") : QString()});
                items.last()->setFont(0, rule.matches ? bold : font());
                exact = rule.name == typed ? items.last() : exact;
            }
        }
        m_list->clear();
        m_list->addTopLevelItems(items);
        m_list->setCurrentItem(exact != nullptr ? exact : items.value(0));
        m_buttons->button(QDialogButtonBox::Ok)->setEnabled(!items.isEmpty());
    }

    /// The arrows move through the list while the filter has the focus.
    bool eventFilter(QObject* watched, QEvent* event) override
    {
        const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown) {
            QCoreApplication::sendEvent(m_list, event);
            return true;
        }
        return QDialog::eventFilter(watched, event);
    }

    std::vector<cddl::RankedRule> m_rules;
    std::optional<QString> m_choice;
    QLineEdit* m_filter = new QLineEdit;
    QTreeWidget* m_list = new QTreeWidget;
    QDialogButtonBox* m_buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
};

} // namespace

std::optional<QString> chooseRule(QWidget* parent, const QString& path, const std::vector<cddl::RankedRule>& rules,
                                  const QString& current)
{
    RuleDialog dialog(parent, path, rules, current);
    dialog.exec();
    return dialog.choice();
}

} // namespace cbor
