#include "codec/core/io/codes.h"
#include "codec/core/io/os.h"
#include "codec/core/io/read_file.h"
#include "codec/core/io/write_file.h"
#include "tests/support/child_process.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include <csignal>
#include <thread>

#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

using namespace cbor;
using namespace cbor::test;

/// Each fault here is the real one, from the operating system.
class FilesTest : public QObject {
    Q_OBJECT
private slots:
    void init();
    void readsInPortionsWithSnapshots();
    void cancelledReadKeepsWhatHasArrived();
    void cancelledStreamKeepsWhatHasArrived();
    void truncationWhileReadingIsNoCrash();
    void namesWhatCannotBeRead();
    void keepsPermissionsAndFollowsLinks();
    void keepsOwnerAndMode();
    void keepsAclAndAttributes();
    void warnsOfAnOwnerThatCannotBeKept();
    void readOnlyFileIsRefused();
    void onlyContentCountsAsAChange_data();
    void onlyContentCountsAsAChange();
    void changeWhileWritingIsNotOverwritten();
    void cancelledWriteLeavesTheOriginal();
    void anyBytesMakeAPath();
    void fileSizeLimitLeavesTheOriginal();
    void readOnlyFolderLeavesTheOriginal();
    void fullDiskLeavesTheOriginal();
    void beingKilledLeavesTheOriginal();
    void fullDeviceIsAFailure();

private:
    [[nodiscard]] Status saveLarge() const;
    [[nodiscard]] bool originalIsAlone() const;

    std::optional<QTemporaryDir> m_folder;
    QString m_path;
};

namespace {

constexpr int faultUnavailable = 77;

/// Lays a disk of 120 kB over a folder, for this process only.
bool mountSmallDisk(const QString& folder)
{
    return unshare(CLONE_NEWNS) == 0 && mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0 &&
           mount("tmpfs", qPrintable(folder), "tmpfs", 0, "size=120k") == 0;
}

Status writeOneByte(Sink& sink)
{
    sink.put(1);
    return {};
}

bool becomeNobody()
{
    constexpr uid_t nobody = 65534;
    return setgroups(0, nullptr) == 0 && setgid(nobody) == 0 && setuid(nobody) == 0;
}

/// In hex, or "none".
QString attributeOf(const QString& path, const char* name)
{
    ByteVector value(100);
    const ssize_t size = getxattr(qPrintable(path), name, value.data(), value.size());
    return size < 0 ? "none" : toHex(Bytes(value).first(static_cast<std::size_t>(size)));
}

bool setAttribute(const QString& path, const char* name, const QString& hex)
{
    const ByteVector value = fromHex(hex);
    return setxattr(qPrintable(path), name, value.data(), value.size(), 0) == 0;
}

ByteVector severalMegabytes()
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Array, 6000);
    for (int i = 0; i < 6000; ++i) {
        appendString(bytes, MajorType::ByteString, ByteVector(1000, static_cast<Byte>(i)));
    }
    return bytes;
}

} // namespace

void FilesTest::init()
{
    m_path = m_folder.emplace().filePath("original.cbor");
    writeFile(m_path, fromHex("820102"));
}

Status FilesTest::saveLarge() const
{
    return writeFileSafely(m_path, [](Sink& sink) {
        // The last of it is still in the buffer when this returns.
        sink.write(ByteVector(100'000));
        sink.write(ByteVector(30'000));
        return Status();
    });
}

bool FilesTest::originalIsAlone() const
{
    return toHex(readFile(m_path)) == u"820102" &&
           QDir(m_folder->path()).entryList(QDir::Files | QDir::Hidden).size() == 1;
}

void FilesTest::readsInPortionsWithSnapshots()
{
    const ByteVector bytes = severalMegabytes();
    writeFile(m_path, bytes);
    SourcePtr first;
    Progress progress;
    const auto read =
        readAndScan(m_path, progress, [&first](const SourcePtr& source) { first = first ? first : source; });
    QVERIFY(read && read->source->isWellFormed());
    QVERIFY(toVector(read->buffer->bytes()) == bytes);
    QVERIFY(first && first->index().partial);
    QVERIFY(Item::top(first).count() > 1000 && Item::top(first).count() < 6000);
}

void FilesTest::cancelledReadKeepsWhatHasArrived()
{
    writeFile(m_path, severalMegabytes());
    Progress progress;
    const auto read = readAndScan(m_path, progress, [&progress](const SourcePtr& /*source*/) { progress.cancel(); });
    QVERIFY(read && read->source->index().partial);
    QCOMPARE(Item::top(read->source).child(5).payload().bytes()[0], 5);
}

void FilesTest::cancelledStreamKeepsWhatHasArrived()
{
    std::array<int, 2> ends{};
    QCOMPARE(pipe(ends.data()), 0);
    QCOMPARE(write(ends[1], "\x83\x01\x02", 3), 3);
    Progress progress;
    const std::jthread cancelOnceRead([&] {
        for (pollfd unread{ends[0], POLLIN, 0}; poll(&unread, 1, 0) > 0;) {
            std::this_thread::yield();
        }
        progress.cancel();
    });
    const auto read = readAndScan(QString("/dev/fd/%1").arg(ends[0]), progress);
    std::ranges::for_each(ends, &close);
    QVERIFY(read && read->source->index().partial);
    QCOMPARE(Item::top(read->source).child(1).argument(), 2);
}

void FilesTest::truncationWhileReadingIsNoCrash()
{
    writeFile(m_path, severalMegabytes());
    Progress progress;
    const auto read = readAndScan(m_path, progress, [this](const SourcePtr& /*source*/) { QFile::resize(m_path, 0); });
    QVERIFY(read);
    QCOMPARE(read->source->range().end, read->buffer->size());
    QCOMPARE(Item::top(read->source).child(5).payload().bytes()[0], 5);
}

void FilesTest::namesWhatCannotBeRead()
{
    Progress progress;
    QVERIFY(readAndScan(m_folder->filePath("absent"), progress).error().sentence().contains("absent: No such file"));
    QVERIFY(readAndScan(m_folder->path(), progress).error().sentence().contains("it is a folder"));
    // A sparse file, larger than any machine's memory.
    if (QFile::resize(m_path, qint64{1} << 43U)) {
        QVERIFY(readAndScan(m_path, progress).error().sentence().contains("must fit in memory"));
    }
}

void FilesTest::keepsPermissionsAndFollowsLinks()
{
    const auto permissions = QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner | QFile::ReadGroup;
    QVERIFY(QFile::setPermissions(m_path, permissions));
    const QString target = std::exchange(m_path, m_folder->filePath("link.cbor"));
    QVERIFY(QFile::link("original.cbor", m_path));
    QVERIFY(saveLarge());
    QVERIFY(QFileInfo(m_path).isSymLink());
    QCOMPARE(QFileInfo(target).size(), 130'000);
    QCOMPARE(QFile::permissions(target) & ~(QFile::ReadUser | QFile::WriteUser | QFile::ExeUser), permissions);
}

void FilesTest::keepsOwnerAndMode()
{
    if (geteuid() != 0 || chown(qPrintable(m_path), 1234, 4321) != 0) {
        QSKIP("Only root can give a file away");
    }
    for (const mode_t mode : {0600U, 0444U, 06750U}) {
        QCOMPARE(chmod(qPrintable(m_path), mode), 0);
        const auto written = writeFileSafely(FileIdentity(m_path), IfChanged::Refuse, &writeOneByte);
        QVERIFY(written && written->warning.isEmpty());
        QVERIFY(os::statusOf(m_path)->access == os::FileStatus::Access({mode, 1234, 4321, 1}));
    }
}

void FilesTest::keepsAclAndAttributes()
{
    // user::rw- user:1234:r-- group::--- mask::r-- other::---, as in linux/posix_acl_xattr.h.
    const QString acl =
        plainHex("02000000 01000600ffffffff 02000400d2040000 04000000ffffffff 10000400ffffffff 20000000ffffffff");
    if (!setAttribute(m_path, "user.origin", "00ff") || !setAttribute(m_path, "system.posix_acl_access", acl)) {
        QSKIP("This file system has no ACLs or no extended attributes");
    }
    QVERIFY(saveLarge());
    QCOMPARE(attributeOf(m_path, "user.origin"), "00ff");
    QCOMPARE(attributeOf(m_path, "system.posix_acl_access"), acl);

    // Nor does a file gain the ACL that its folder hands down.
    QCOMPARE(removexattr(qPrintable(m_path), "system.posix_acl_access"), 0);
    QVERIFY(setAttribute(m_folder->path(), "system.posix_acl_default", acl));
    QVERIFY(saveLarge());
    QCOMPARE(attributeOf(m_path, "system.posix_acl_access"), "none");
}

void FilesTest::warnsOfAnOwnerThatCannotBeKept()
{
    chmod(qPrintable(m_folder->path()), 0777);
    chmod(qPrintable(m_path), 0676);
    const int status = inChildProcess([this] {
        if (!becomeNobody()) {
            return faultUnavailable;
        }
        const auto written = writeFileSafely(FileIdentity(m_path), IfChanged::Refuse, &writeOneByte);
        return written && written->warning.contains("its group, its owner") ? 0 : 1;
    });
    if (WEXITSTATUS(status) == faultUnavailable) {
        QSKIP("Cannot become another user here");
    }
    QCOMPARE(status, 0);
    QCOMPARE(os::statusOf(m_path)->access.mode, 0666U);
}

void FilesTest::readOnlyFileIsRefused()
{
    chmod(qPrintable(m_folder->path()), 0777);
    chmod(qPrintable(m_path), 0444);
    const int status = inChildProcess([this] {
        if (geteuid() == 0 && !becomeNobody()) {
            return faultUnavailable;
        }
        const Status saved = saveLarge();
        return !saved && saved.error().sentence().contains("Permission denied") ? 0 : 1;
    });
    if (WEXITSTATUS(status) == faultUnavailable) {
        QSKIP("Cannot give up root here");
    }
    QCOMPARE(status, 0);
    QVERIFY(originalIsAlone());
}

void FilesTest::onlyContentCountsAsAChange_data()
{
    QTest::addColumn<int>("size");
    QTest::newRow("small") << 100'000;
    QTest::newRow("large") << 5'000'000;
}

void FilesTest::onlyContentCountsAsAChange()
{
    QFETCH(int, size);
    ByteVector bytes(static_cast<std::size_t>(size));
    writeFile(m_path, bytes);
    const FileIdentity opened(m_path);
    chmod(qPrintable(m_path), 0700);
    QCOMPARE(opened.diskState(), DiskState::Unchanged);

    // The same size, and the time set back.
    bytes.front() = 1;
    writeFile(m_path, bytes);
    const timespec then{opened.status()->modified.seconds, opened.status()->modified.nanoseconds};
    QCOMPARE(utimensat(AT_FDCWD, qPrintable(m_path), std::array{then, then}.data(), 0), 0);
    QCOMPARE(opened.diskState(), DiskState::Changed);
    QFile::remove(m_path);
    QCOMPARE(opened.diskState(), DiskState::Gone);
}

void FilesTest::changeWhileWritingIsNotOverwritten()
{
    const auto written = writeFileSafely(FileIdentity(m_path), IfChanged::Refuse, [this](Sink& sink) {
        writeFile(m_path, fromHex("82010203"));
        return writeOneByte(sink);
    });
    QVERIFY(!written && written.error().code() == codes::fileChanged);
    QCOMPARE(toHex(readFile(m_path)), "82010203");
}

void FilesTest::cancelledWriteLeavesTheOriginal()
{
    Progress progress;
    progress.cancel();
    QVERIFY(writeFileSafely(m_path, &writeOneByte, progress).error().isCancelled());
    QVERIFY(originalIsAlone());
}

void FilesTest::anyBytesMakeAPath()
{
    for (const char* hex : {"e9", "c3a9", "edb280", "f09f9280", "f09f9280ff", "f09f92", "efbbbf61", "efbfbd80"}) {
        QCOMPARE(toHex(asBytes(bytesOfPath(pathFromBytes(asText(fromHex(hex)))))), hex);
    }
}

void FilesTest::fileSizeLimitLeavesTheOriginal()
{
    const int status = inChildProcess([this] {
        os::surviveFileSizeLimit();
        const rlimit limit{120'000, 120'000};
        setrlimit(RLIMIT_FSIZE, &limit);
        const Status saved = saveLarge();
        return !saved && saved.error().sentence().contains("too large") ? 0 : 1;
    });
    QCOMPARE(status, 0);
    QVERIFY(originalIsAlone());
}

void FilesTest::readOnlyFolderLeavesTheOriginal()
{
    const auto readable = QFile::ReadOwner | QFile::ExeOwner | QFile::ReadOther | QFile::ExeOther;
    QFile::setPermissions(m_path, readable | QFile::WriteOwner | QFile::WriteOther);
    QFile::setPermissions(m_folder->path(), readable);
    const int status = inChildProcess([this] {
        // Permissions do not bind root.
        if (geteuid() == 0 && !becomeNobody()) {
            return faultUnavailable;
        }
        const Status saved = saveLarge();
        return !saved && saved.error().sentence().contains("Permission denied") ? 0 : 1;
    });
    QFile::setPermissions(m_folder->path(), readable | QFile::WriteOwner);
    if (WEXITSTATUS(status) == faultUnavailable) {
        QSKIP("Cannot give up root here");
    }
    QCOMPARE(status, 0);
    QVERIFY(originalIsAlone());
}

void FilesTest::fullDiskLeavesTheOriginal()
{
    const int status = inChildProcess([this] {
        if (!mountSmallDisk(m_folder->path())) {
            return faultUnavailable;
        }
        writeFile(m_path, fromHex("820102"));
        const Status saved = saveLarge();
        return !saved && saved.error().sentence().contains("No space left") && originalIsAlone() ? 0 : 1;
    });
    if (WEXITSTATUS(status) == faultUnavailable) {
        QSKIP("Cannot mount a small disk here");
    }
    QCOMPARE(status, 0);
}

void FilesTest::beingKilledLeavesTheOriginal()
{
    const int status = inChildProcess([this] {
        const auto dieMidway = [](Sink& sink) {
            sink.write(ByteVector(100'000));
            std::raise(SIGKILL);
            return Status();
        };
        return writeFileSafely(m_path, dieMidway) ? 0 : 1;
    });
    QCOMPARE(WTERMSIG(status), SIGKILL);
    QCOMPARE(toHex(readFile(m_path)), "820102");
}

void FilesTest::fullDeviceIsAFailure()
{
    m_path = "/dev/full";
    if (!QFile::exists(m_path)) {
        QSKIP("There is no /dev/full here");
    }
    QVERIFY(saveLarge().error().sentence().contains("No space left"));
}

CBOR_TEST_SUITE(FilesTest)
#include "files_test.moc"
