#pragma once

#include "codec/analysis/cddl/grammar/location.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/result.h"

#include <QStringList>

#include <memory>
#include <vector>

/// CDDL: RFC 8610, as updated and extended by RFC 9682, 9090, 9165 and 9741.
namespace cbor::cddl {

struct Grammar;
struct Node;
class Schema;
using SchemaPtr = std::shared_ptr<const Schema>;

/// One file of a schema.
struct SchemaText {
    /// The name of the text in messages.
    QString name;
    QString text;
    friend bool operator==(const SchemaText&, const SchemaText&) = default;
};

/// A fault in the text of a schema.
struct SchemaError {
    /// The name of the text that `where` lies in.
    QString file;
    Location where;
    Problem problem;

    /// "people.cddl:12:8: error: ..."
    [[nodiscard]] QString text() const;
};

/// A checked set of rules. Immutable, and safe to use from several threads.
class Schema {
public:
    /// Reads the texts as if they were joined. The errors are in the order of the texts, and there is at least one.
    static Result<SchemaPtr, std::vector<SchemaError>> load(const std::vector<SchemaText>& texts,
                                                            const Dialects& dialects = {});
    explicit Schema(std::unique_ptr<const Grammar> grammar);
    ~Schema();

    /// The rules that can be a root, in the order of the texts: types without parameters. Never empty.
    [[nodiscard]] const QStringList& ruleNames() const;
    [[nodiscard]] QString defaultRule() const { return ruleNames().first(); }
    /// The type of the rule named `rule`, or of the default rule if `rule` is empty. Fails if the rule cannot be a
    /// root.
    [[nodiscard]] Result<const Node*> root(const QString& rule) const;

    [[nodiscard]] const Grammar& grammar() const { return *m_grammar; }

private:
    std::unique_ptr<const Grammar> m_grammar;
};

} // namespace cbor::cddl
