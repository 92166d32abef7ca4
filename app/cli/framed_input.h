#pragma once

#include "app/cli/options.h"
#include "codec/tasks/convert/open_input.h"

namespace cbor::cli {

struct FramedInput {
    SourcePtr source;
    /// As FramingAdvice::foreign, with the option that reads the CBOR inside.
    std::optional<Problem> foreign;
};

/// Applies `--framing`, `--offset` and `--length`, or else a framing that the data proves. Says what it has done
/// unasked, or what the user might try, in lines that start with `about`.
FramedInput frameInput(const OpenedInput& input, const Options& options, const QString& about);

} // namespace cbor::cli
