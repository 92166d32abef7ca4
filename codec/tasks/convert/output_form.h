#pragma once

#include "codec/syntax/notation/writer.h"

#include <QStringList>

namespace cbor {

/// The forms that `convert --to` writes, in the order of outputFormNames(), and those that only Copy offers.
enum class OutputForm : std::uint8_t {
    Notation,
    Json,
    JsonLines,
    Annotated,
    Hex,
    Base64,
    Cbor,
    Draft00,
    Csv,
    Npy,
    CArray,
    PlainValue
};

QStringList outputFormNames();
std::optional<OutputForm> outputFormNamed(const QString& name);
bool isBinary(OutputForm form);
/// Whether a form can say how each item is encoded, and so can keep references as they are stored.
bool isExact(OutputForm form);

struct OutputStyle {
    /// `pretty` and `embedded` apply to JSON too, and `guide` also names the columns of CSV.
    NotationStyle notation;
    /// For CSV and NumPy.
    QString slice;
    /// End text with a line break.
    bool finalLineBreak = false;
};

struct OutputReport {
    /// A failure may come after some output: what there is of a damaged item is written.
    Status status;
    /// What the form could not keep.
    QStringList losses;
};

/// Writes an item so that it stands alone: references give way to their values, unless the item is read as stored.
/// An expansion that is endless or over the limit is refused before any output.
OutputReport writeOutput(const Item& item, OutputForm form, const OutputStyle& style, Sink& sink, Progress& progress);

} // namespace cbor
