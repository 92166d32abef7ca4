#pragma once

#include "codec/navigation/frames.h"
#include "codec/syntax/forms/form.h"

/// Which framing an input has. docs/framings.md has the rules.
namespace cbor {

/// All framings, in the order in which they are offered.
const std::vector<const Framing*>& allFramings();
/// The values of `--framing`, "none" included.
QStringList framingNames();
/// Null for "none", and for a name that no framing has.
const Framing* framingNamed(const QString& name);

/// An offset or a length as a user writes it: decimal, or hex after "0x".
std::optional<std::uint64_t> byteNumberOf(const QString& text);

/// What there is to say about an input that has been read as plain CBOR.
struct FramingAdvice {
    /// Null if there is nothing to say.
    const Framing* framing = nullptr;
    /// The data proves the framing, so it applies unasked. Otherwise the framing is offered.
    bool isProven = false;
    /// Why: "this looks like a CTAP2 message".
    QString sentence;
    /// Set if the input is known not to be CBOR. This takes the place of all findings about the input as CBOR.
    std::optional<Problem> foreign;
    /// For damaged CBOR: the next place at which an item clearly starts.
    std::optional<Offset> resumesAt;
};

/// Whether adviseFraming() is to be asked: not if the user said that the input is plain CBOR, nor for a form that
/// spells items rather than bytes.
bool mayHaveFraming(std::optional<Form> asked, const InputForm& found);

/// Takes next to no time, unless the input is framed: then it reads all frames.
FramingAdvice adviseFraming(const Source& input, Progress& progress = Progress::unwatched());

} // namespace cbor
