#pragma once

#include "codec/analysis/cddl/grammar/location.h"
#include "codec/analysis/cddl/grammar/schema_text.h"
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

/// A fault in the text of a schema.
struct SchemaError {
    /// The name of the text that `where` lies in.
    QString file;
    Location where;
    Problem problem;
    bool isWarning = false;

    /// "people.cddl:12:8: error: ..."
    [[nodiscard]] QString text() const;
};

struct LoadOptions {
    /// Without one, only the other texts serve as modules.
    ModuleFinder findModule;
    /// The rule that will be the root, if that is not the default one. A name that is not defined is an error only if
    /// the root needs it.
    QString root;
    /// Gets the modules that were read, even if the load fails. Location::file counts on through them after the texts.
    std::vector<SchemaText>* modules = nullptr;
};

/// A checked set of rules. Immutable, and safe to use from several threads.
class Schema {
public:
    /// Reads the texts as if they were joined, with the modules that they import or include. A text may also be a
    /// `.sid` file. The errors are in the order of the texts, and there is at least one.
    static Result<SchemaPtr, std::vector<SchemaError>>
    load(const std::vector<SchemaText>& texts, const Dialects& dialects = {}, const LoadOptions& options = {});
    explicit Schema(std::unique_ptr<const Grammar> grammar, std::vector<SchemaError> warnings = {});
    ~Schema();

    /// The rules that can be a root, in the order of the texts: types without parameters. Never empty.
    [[nodiscard]] const QStringList& ruleNames() const;
    [[nodiscard]] QString defaultRule() const { return ruleNames().first(); }
    /// The type of the rule named `rule`, or of the default rule if `rule` is empty. Fails if the rule cannot be a
    /// root.
    [[nodiscard]] Result<const Node*> root(const QString& rule) const;

    /// Where a name is first defined, which may be in the prelude.
    [[nodiscard]] std::optional<Location> definitionOf(const QString& name) const;
    /// What is wrong with parts of the texts that the root does not need, in the order of the texts.
    [[nodiscard]] const std::vector<SchemaError>& warnings() const { return m_warnings; }

    [[nodiscard]] const Grammar& grammar() const { return *m_grammar; }

private:
    std::unique_ptr<const Grammar> m_grammar;
    std::vector<SchemaError> m_warnings;
};

} // namespace cbor::cddl
