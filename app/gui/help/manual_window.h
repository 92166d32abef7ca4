#pragma once

#include <QMainWindow>

#include <vector>

class QLineEdit;
class QTreeWidget;

namespace cbor {

class ManualView;

/// The manual, with its contents, a search and a way back. The window stands beside the main window, so that the user
/// can work while reading.
class ManualWindow : public QMainWindow {
    Q_OBJECT
public:
    explicit ManualWindow(QWidget* parent);

    /// Goes to a link as ManualView takes it, as a step that Back undoes.
    void go(const QString& link);
    [[nodiscard]] ManualView& view() const { return *m_view; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Visit {
        QString page;
        int position;
    };

    void addToolButtons();
    /// Returns to the last place of `from`, and adds the present place to `to`.
    void retrace(std::vector<Visit>& from, std::vector<Visit>& to);
    void listTopics();
    void showPlace(const QString& link);

    ManualView* m_view;
    QLineEdit* m_search;
    QTreeWidget* m_topics;
    QAction* m_back = nullptr;
    QAction* m_forward = nullptr;
    std::vector<Visit> m_earlier;
    std::vector<Visit> m_later;
};

} // namespace cbor
