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
    struct Sources {
        std::vector<Definition> user;
        /// These names can only be extended.
        std::vector<Definition> prelude;
        /// These give way to the user's.
        std::vector<Definition> recommended;
        /// Names that need no rule although they do not start with `$`.
        QSet<QString> sockets;
    };

    RuleSet(const Sources& sources, QStringList fileNames, Complaints& complaints);

    /// Reports the names that are not defined: as errors where the root leads to them, and elsewhere as warnings.
    /// The rules that lead to such names are taken out of names(), and returned. `root` is the default one unless it
    /// names a rule of the user.
    QHash<QString, NameUse> setAsideIncomplete(const QString& root, Complaints& errors, Complaints& warnings);
    /// Where each name is first defined.
    [[nodiscard]] QHash<QString, Location> places() const;

    /// The rule that a name means where it is used; null if there is none, as for a socket without plugs.
    [[nodiscard]] const Rule* find(const QString& name, Location use) const;
    /// The user's rules in order, and then the others.
    [[nodiscard]] const QStringList& names() const { return m_names; }

private:
    void add(const Definition& definition, Complaints& complaints);
    void checkUses(const Definition& definition, const QSet<QString>& sockets, Complaints& complaints);
    /// Whether the words of a rule show that it is a group, or takes arguments.
    [[nodiscard]] bool isNoRoot(const Rule& rule) const;
    [[nodiscard]] const Rule* rootRule(const QString& root) const;
    [[nodiscard]] Problem undefined(const QString& name) const;

    QStringList m_fileNames;
    QHash<QString, Rule> m_rules;
    QHash<QString, Rule> m_recommended;
    QStringList m_names;
    /// Of the definitions in m_rules, which may be repeated word for word.
    QSet<QString> m_spellings;
    /// The uses of names that are not defined, each with the rule that it stands in.
    std::vector<std::pair<const Rule*, NameUse>> m_undefined;
};

} // namespace cbor::cddl
