#pragma once

#include "app/cli/options.h"
#include "codec/core/io/write_file.h"

#include <thread>

namespace cbor::cli {

enum class Exit : std::uint8_t {
    Fine,
    /// The data has errors, the files differ, or nothing was found.
    Data,
    /// Wrong usage, a failed read or write, or a broken schema.
    Trouble,
    /// `verify` found no failure, but could not prove all that was asked.
    Unchecked,
};

/// A step that failed has said why, and leaves only the exit status.
template <class T>
using Outcome = Result<T, Exit>;

/// Writes a line to standard error as it is.
void sayLine(const QString& line);
/// The same, after the program's name.
void say(const QString& message);
/// An empty message stands for a cause that is told elsewhere.
Exit fail(Exit status, const QString& message);

/// Takes the identity of the file that `-o` names. Comes before any input is read, since that file may be one.
void identifyOutput(const Options& options);
/// Whether `-o` names a file that a FILE operand leads to, by any name or as standard input.
bool overwritesInput(const Options& options);

/// Sends output to the file that `-o` names, or to standard output, unless it is binary and that is a terminal.
/// If `produce` fails, its output so far is kept, but never in place of an input; that is Exit::Data.
/// An input that another program has changed since identifyOutput() is not overwritten either.
Exit deliver(const Options& options, bool binary, const Producer& produce);

/// Shows how far some work is on standard error, if that is a terminal and the work takes over a second.
class ShownProgress {
public:
    explicit ShownProgress(const QString& title);
    /// For writing the output; it stays hidden if that goes to the terminal too.
    static ShownProgress ofOutput(const Options& options);
    Progress& operator*() { return m_progress; }

private:
    Progress m_progress;
    std::jthread m_thread;
};

} // namespace cbor::cli
