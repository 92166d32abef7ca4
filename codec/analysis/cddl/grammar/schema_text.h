#pragma once

#include "codec/core/base/result.h"

#include <QString>

#include <functional>

namespace cbor::cddl {

/// One file of a schema.
struct SchemaText {
    /// The name of the text in messages.
    QString name;
    QString text;
    /// Where the text was read from, free of links; empty if it is no file. It tells modules apart.
    QString path = {};
    friend bool operator==(const SchemaText&, const SchemaText&) = default;
};

/// Gives the text of the module that a directive in `user` names, or says why not.
using ModuleFinder = std::function<Result<SchemaText>(const QString& module, const SchemaText& user)>;

} // namespace cbor::cddl
