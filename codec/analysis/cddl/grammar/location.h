#pragma once

#include <QStringList>

namespace cbor::cddl {

/// A stretch of one line of a schema.
struct Location {
    static constexpr int builtIn = -1;

    /// The index of the text, or builtIn for the prelude.
    int file = builtIn;
    /// From 1.
    int line = 1;
    /// From 1, in UTF-16 units like `length`.
    int column = 1;
    int length = 0;

    friend bool operator==(const Location&, const Location&) = default;
};

/// A name, and a place where it stands.
struct NameUse {
    QString name;
    Location where;
};

/// "line 12", or "line 12 of people.cddl" if there are several `fileNames`.
QString describeLine(Location where, const QStringList& fileNames);

} // namespace cbor::cddl
