#include "app/gui/recovery/disk_watch.h"

#include "app/gui/commands/file_commands.h"
#include "app/gui/document/document_view.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"

#include <QFileInfo>
#include <QFileSystemWatcher>
#include <QTimer>

namespace cbor {
namespace {

class DiskWatch final : public QObject {
public:
    explicit DiskWatch(DocumentView& view) : QObject(&view), m_view(view)
    {
        // Programs write in bursts, and often by replacing the file.
        m_pause.setSingleShot(true);
        m_pause.setInterval(150);
        const auto lookSoon = [this] {
            if (!m_pause.isActive()) {
                m_pause.start();
            }
        };
        connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, lookSoon);
        connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, lookSoon);
        m_poll.setSingleShot(true);
        connect(&m_poll, &QTimer::timeout, this, lookSoon);
        connect(&m_pause, &QTimer::timeout, this, &DiskWatch::look);
        connect(&view.document(), &Document::loaded, this, &DiskWatch::startOver);
        connect(&view.document(), &Document::saved, this, &DiskWatch::startOver);
    }

private:
    static QString bannerKey() { return QStringLiteral("disk"); }

    void startOver()
    {
        if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty()) {
            m_watcher.removePaths(watched);
        }
        m_mentioned.reset();
        m_view.banners().dismiss(bannerKey());
        look();
    }

    void watch(const QString& file)
    {
        for (const QString& path : {file, QFileInfo(file).path()}) {
            const bool isWatched = (m_watcher.files() + m_watcher.directories()).contains(path);
            // Qt cannot watch a name that is not UTF-8, and the system may have no watches left.
            if (!isWatched && !(path.isValidUtf16() && (!QFileInfo::exists(path) || m_watcher.addPath(path)))) {
                m_poll.start(std::chrono::seconds(1));
            }
        }
    }

    void look()
    {
        Document& document = m_view.document();
        if (document.path().isEmpty()) {
            return;
        }
        if (document.jobs().hasTransfer()) {
            m_pause.start();
            return;
        }
        watch(document.path());
        const DiskState state = document.diskState();
        if (state == DiskState::Unchanged || (m_mentioned && m_mentioned->diskState() == DiskState::Unchanged)) {
            return;
        }
        m_mentioned.emplace(document.path());
        const BannerButton keep{Tr::tr("&Keep This Version"), [&document] { document.keepAgainstDisk(); }};
        if (state == DiskState::Changed) {
            m_view.banners().post(bannerKey(), Severity::Warning,
                                  Tr::tr("another program has changed %1").arg(document.title()),
                                  {{Tr::tr("&Reload"), [this] { reload(); }}, keep});
        } else {
            m_view.banners().post(bannerKey(), Severity::Warning,
                                  Tr::tr("another program has removed or moved %1").arg(document.title()), {keep});
        }
    }

    void reload()
    {
        if (!reloadAfterAsking(m_view)) {
            startOver();
        }
    }

    DocumentView& m_view;
    QFileSystemWatcher m_watcher;
    QTimer m_pause;
    QTimer m_poll;
    /// The state of the file, or its absence, that the last banner was about.
    std::optional<FileIdentity> m_mentioned;
};

} // namespace

void watchDisk(DocumentView& view)
{
    new DiskWatch(view);
}

} // namespace cbor
