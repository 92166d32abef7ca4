#pragma once

#include "codec/analysis/cddl/rule_ranking.h"

#include <QComboBox>

namespace cbor {

/// The choice of a schema's root. Typing a part of a name filters the list.
class RootBox : public QComboBox {
    Q_OBJECT
public:
    explicit RootBox(QWidget* parent = nullptr);

    /// The rules that match are in bold, above a line. `any` comes last, for a document that no rule describes.
    void setRules(std::vector<cddl::RankedRule> rules);
    /// Shows the root that is in force, unless the user is typing another.
    void setRoot(const QString& root);
    /// Opens the list at the rules that match, if there are any.
    void showPopup() override;

signals:
    void rootChosen(const QString& root);

protected:
    void focusInEvent(QFocusEvent* event) override;

private:
    void showRoot();
    void finishTyping();

    std::vector<cddl::RankedRule> m_rules;
    QString m_root;
};

} // namespace cbor
