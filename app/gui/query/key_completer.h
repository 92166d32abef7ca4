#pragma once

#include "model/document/jobs.h"

#include <QCompleter>

class QLineEdit;
class QStringListModel;

namespace cbor {

class Workbench;

/// Offers the keys and names that the current document has at the place where a query is being typed, after a dot.
/// Tab takes the first or the chosen one, and Enter only a chosen one.
class KeyCompleter : public QCompleter {
    Q_OBJECT
public:
    KeyCompleter(Workbench& workbench, QLineEdit& edit);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The query up to the name that the cursor is at the end of, and that name. Nothing unless a dot comes before it.
    [[nodiscard]] std::optional<std::pair<QString, QString>> splitAtName() const;
    void followTyping();
    void forget();
    void offer();
    void take(const QString& choice);

    Workbench& m_workbench;
    QLineEdit& m_edit;
    QStringListModel* m_choices;
    /// The start of the query that m_segments, or m_job, is for.
    QString m_start;
    QStringList m_segments;
    JobPtr m_job;
};

} // namespace cbor
