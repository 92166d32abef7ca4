#pragma once

#include "codec/core/findings/findings.h"

#include <QMap>
#include <QWidget>

namespace cbor {

struct BannerButton {
    QString text;
    std::function<void()> run;
};

/// Messages that do not interrupt. Each banner has a key, and replaces the banner with the same key.
class Banners : public QWidget {
    Q_OBJECT
public:
    explicit Banners(QWidget* parent = nullptr);

    /// A button also dismisses its banner.
    void post(const QString& key, Severity severity, const QString& message,
              const std::vector<BannerButton>& buttons = {});
    void dismiss(const QString& key);
    void dismissLatest();
    /// Empty if no such banner is shown.
    [[nodiscard]] QString message(const QString& key) const;

private:
    QMap<QString, QWidget*> m_banners;
};

} // namespace cbor
