#pragma once

#include "app/cli/report.h"
#include "codec/editing/planners/reencode.h"
#include "codec/syntax/forms/form.h"
#include "codec/tasks/convert/output_form.h"

namespace cbor::cli {

/// The command line, checked for everything that needs no file.
struct Options {
    QString command;
    QStringList operands;
    bool help = false;
    bool version = false;

    std::optional<Form> from;
    std::optional<OutputForm> to;
    /// `summary --to cddl`
    bool toSchema = false;
    /// Empty for standard output.
    QString output;
    std::optional<QString> at;
    /// One of framingNames().
    std::optional<QString> framing;
    std::optional<std::uint64_t> offset;
    std::optional<std::uint64_t> length;
    std::optional<Encoding> encoding;
    std::optional<ReportFormat> format;
    bool pretty = false;
    bool embedded = false;
    bool comments = false;
    bool notes = false;
    bool single = false;
    bool unpack = false;
    bool pack = false;
    bool shared = false;
    bool ignoreCase = false;
    bool keys = false;
    bool names = false;
    bool paths = false;
    bool count = false;
    QString dictionary;
    QString slice;
    QStringList schemas;
    QString rule;
    QString profile;
    QStringList keyFiles;
    QStringList trustFiles;
    QString aadFile;
    QString payloadFile;
    QString contextFile;
    std::optional<QString> algorithm;
    Dialects dialects;
    std::uint64_t depth = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t seed = 0;
};

/// `arguments` come without the program's name. Options may stand anywhere, and `--` ends them.
Result<Options> parseOptions(const QStringList& arguments);

/// The help for one command, or for all if there is no such command.
QString helpText(const QString& command);

} // namespace cbor::cli
