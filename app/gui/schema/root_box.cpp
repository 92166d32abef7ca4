#include "app/gui/schema/root_box.h"

#include "codec/core/base/wording.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QFocusEvent>
#include <QLineEdit>
#include <QTimer>

namespace cbor {

RootBox::RootBox(QWidget* parent) : QComboBox(parent)
{
    setObjectName(QStringLiteral("schema-root"));
    setAccessibleName(Tr::tr("Root rule"));
    setToolTip(Tr::tr("The rule that the document must match. Type to filter; rules in bold match it."));
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(8);
    setMaxVisibleItems(20);
    setEditable(true);
    setInsertPolicy(NoInsert);
    setEnabled(false);
    completer()->setCompletionMode(QCompleter::PopupCompletion);
    completer()->setFilterMode(Qt::MatchContains);
    completer()->setCaseSensitivity(Qt::CaseInsensitive);
    completer()->setMaxVisibleItems(maxVisibleItems());

    connect(this, &QComboBox::textActivated, this, [this](const QString& rule) {
        lineEdit()->setModified(false);
        emit rootChosen(rule);
    });
    connect(lineEdit(), &QLineEdit::editingFinished, this, &RootBox::finishTyping);
}

void RootBox::setRules(std::vector<cddl::RankedRule> rules)
{
    if (rules == m_rules) {
        return;
    }
    m_rules = std::move(rules);
    const std::optional<QString> typed = lineEdit()->isModified() ? std::optional(currentText()) : std::nullopt;
    QStringList names;
    for (const cddl::RankedRule& rule : m_rules) {
        names << rule.name;
    }
    clear();
    addItems(names.isEmpty() ? names : names << QStringLiteral("any"));
    QFont bold = font();
    bold.setBold(true);
    const auto matching = static_cast<int>(std::ranges::count(m_rules, true, &cddl::RankedRule::matches));
    for (int row = 0; row < matching; ++row) {
        setItemData(row, bold, Qt::FontRole);
        setItemData(row, Tr::tr("matches"), Qt::AccessibleDescriptionRole);
    }
    if (matching > 0) {
        insertSeparator(matching);
    }
    setEnabled(!m_rules.empty());
    showRoot();
    if (typed) {
        setEditText(*typed);
        lineEdit()->setModified(true);
    }
}

void RootBox::setRoot(const QString& root)
{
    m_root = root;
    if (!lineEdit()->isModified() && currentText() != root) {
        showRoot();
    }
}

void RootBox::showPopup()
{
    QComboBox::showPopup();
    if (!m_rules.empty() && m_rules.front().matches) {
        view()->scrollToTop();
    }
}

void RootBox::showRoot()
{
    // A root from the command line may be a type of the prelude, which the list lacks.
    setCurrentIndex(m_root.isEmpty() ? -1 : findText(m_root));
    setEditText(m_root);
    lineEdit()->setCursorPosition(0);
}

/// Enter after a part of a name takes the first rule that has it. Leaving the box changes nothing.
void RootBox::finishTyping()
{
    if (!lineEdit()->isModified()) {
        return;
    }
    const QString typed = currentText().trimmed();
    const int exact = findText(typed);
    const int row = exact >= 0 ? exact : findText(typed, Qt::MatchContains);
    lineEdit()->setModified(false);
    if (hasFocus() && !typed.isEmpty() && row >= 0) {
        emit rootChosen(itemText(row));
    }
    showRoot();
}

void RootBox::focusInEvent(QFocusEvent* event)
{
    QComboBox::focusInEvent(event);
    if (event->reason() != Qt::PopupFocusReason) {
        // After the click that brought the focus has placed the cursor.
        QTimer::singleShot(0, this, [this] {
            if (hasFocus() && !lineEdit()->isModified()) {
                lineEdit()->selectAll();
            }
        });
    }
}

} // namespace cbor
