#pragma once

#include "codec/analysis/cddl/syntax/parser.h"

#include <QHash>
#include <QSet>

namespace cbor::cddl {

/// All the definitions of one name.
struct Rule {
    std::vector<Definition> definitions;
    /// Indices of the definitions that a new one is compared with, since there may be a great many `/=`.
    std::vector<std::size_t> firstOfEachAssignment;
    /// The user's texts have no part in it.
    bool builtIn = true;

    [[nodiscard]] const Definition& first() const { return definitions.front(); }
    void append(const Definition& definition);
};

/// The rules of a schema by name, as they are written.
class RuleSet {
public:
    /// A name of the `prelude` can only be extended. One of the `recommended` names gives way to the user's.
    RuleSet(const std::vector<Definition>& user, const std::vector<Definition>& prelude,
            const std::vector<Definition>& recommended, QStringList fileNames, Complaints& complaints);

    /// The rule that a name means where it is used; null if there is none, as for a socket without plugs.
    [[nodiscard]] const Rule* find(const QString& name, Location use) const;
    /// The user's rules in order, and then the others.
    [[nodiscard]] const QStringList& names() const { return m_names; }

private:
    void add(const Definition& definition, Complaints& complaints);
    void checkUses(const Definition& definition, Complaints& complaints) const;
    [[nodiscard]] Problem undefined(const QString& name) const;

    QStringList m_fileNames;
    QHash<QString, Rule> m_rules;
    QHash<QString, Rule> m_recommended;
    QStringList m_names;
    /// Of the definitions in m_rules, which may be repeated word for word.
    QSet<QString> m_spellings;
};

} // namespace cbor::cddl
