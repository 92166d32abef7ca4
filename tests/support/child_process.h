#pragma once

#include <functional>

#include <sys/wait.h>
#include <unistd.h>

namespace cbor::test {

/// Runs a function in a child process, which may be limited or killed. Returns its wait status.
inline int inChildProcess(const std::function<int()>& run)
{
    const pid_t child = fork();
    if (child == 0) {
        _exit(run());
    }
    int status = 0;
    waitpid(child, &status, 0);
    return status;
}

} // namespace cbor::test
