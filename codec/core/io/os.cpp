#include "codec/core/io/os.h"

#include <QFile>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <poll.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>
#endif

namespace cbor::os {

#ifdef Q_OS_LINUX

namespace {

constexpr std::uint64_t mappedFrom = std::uint64_t{4} << 20U;

/// Linux grants more memory than it has, and kills the process when that is used.
bool fitsInMemory(std::uint64_t size)
{
    return size / static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)) <
           static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES));
}

} // namespace

Byte* resizeBlock(Byte* block, std::uint64_t oldSize, std::uint64_t newSize)
{
    if (newSize < mappedFrom) {
        return static_cast<Byte*>(std::realloc(block, newSize));
    }
    if (!fitsInMemory(newSize)) {
        return nullptr;
    }
    void* const mapped = oldSize >= mappedFrom
                             ? mremap(block, oldSize, newSize, MREMAP_MAYMOVE)
                             : mmap(nullptr, newSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        return nullptr;
    }
    madvise(mapped, newSize, MADV_HUGEPAGE);
    if (block != nullptr && oldSize < mappedFrom) {
        std::memcpy(mapped, block, oldSize);
        std::free(block);
    }
    return static_cast<Byte*>(mapped);
}

void releaseBlock(Byte* block, std::uint64_t size)
{
    if (size >= mappedFrom) {
        munmap(block, size);
    } else {
        std::free(block);
    }
}

#else

Byte* resizeBlock(Byte* block, std::uint64_t /*oldSize*/, std::uint64_t newSize)
{
    return static_cast<Byte*>(std::realloc(block, newSize));
}

void releaseBlock(Byte* block, std::uint64_t /*size*/)
{
    std::free(block);
}

#endif

#ifdef Q_OS_WIN

bool isTerminal(std::FILE* stream)
{
    return _isatty(_fileno(stream)) != 0;
}

bool waitForInput(int /*descriptor*/)
{
    return true;
}

std::int64_t readAvailable(int descriptor, std::span<Byte> into)
{
    return _read(descriptor, into.data(), static_cast<unsigned>(clampToInt(into.size())));
}

std::optional<QByteArray> askPassword(const QString& /*prompt*/)
{
    return std::nullopt;
}

void surviveFileSizeLimit() {}

#else

bool isTerminal(std::FILE* stream)
{
    return isatty(fileno(stream)) != 0;
}

bool waitForInput(int descriptor)
{
    constexpr int milliseconds = 20;
    pollfd watched{descriptor, POLLIN, 0};
    return poll(&watched, 1, milliseconds) > 0;
}

std::int64_t readAvailable(int descriptor, std::span<Byte> into)
{
    std::int64_t count = 0;
    do {
        count = read(descriptor, into.data(), into.size());
    } while (count < 0 && errno == EINTR);
    return count;
}

std::optional<QByteArray> askPassword(const QString& prompt)
{
    QFile terminal(QStringLiteral("/dev/tty"));
    termios usual{};
    if (!terminal.open(QIODevice::ReadWrite | QIODevice::Unbuffered | QIODevice::ExistingOnly) ||
        tcgetattr(terminal.handle(), &usual) != 0) {
        return std::nullopt;
    }
    termios silent = usual;
    silent.c_lflag = (silent.c_lflag & ~tcflag_t{ECHO}) | tcflag_t{ECHONL};
    tcsetattr(terminal.handle(), TCSANOW, &silent);
    terminal.write(prompt.toLocal8Bit());
    QByteArray password;
    for (char letter = 0; ::read(terminal.handle(), &letter, 1) == 1 && letter != '\n';) {
        password.append(letter);
    }
    tcsetattr(terminal.handle(), TCSANOW, &usual);
    return password;
}

void surviveFileSizeLimit()
{
    std::signal(SIGXFSZ, SIG_IGN);
}

#endif

} // namespace cbor::os
