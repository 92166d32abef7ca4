#pragma once

#include <QStringList>

namespace cbor {

/// The schema that a file was last used with.
struct RememberedSchema {
    /// Empty for none.
    QStringList paths;
    QString rule;
    bool draft11 = false;

    friend bool operator==(const RememberedSchema&, const RememberedSchema&) = default;
};

/// The user's settings keep the schemas of the latest few hundred files.
RememberedSchema recallSchema(const QString& documentPath);
void rememberSchema(const QString& documentPath, const RememberedSchema& schema);

} // namespace cbor
