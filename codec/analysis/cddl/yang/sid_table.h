#pragma once

#include "codec/analysis/cddl/grammar/node.h"

#include <unordered_map>

namespace cbor::cddl {

/// One item of a `.sid` file (RFC 9595).
struct SidItem {
    /// "data", "identity", "feature" or "module".
    QString kind;
    /// For data, the path in the YANG schema: "/ietf-system:system/ntp". Printable.
    QString identifier;

    [[nodiscard]] bool isData() const { return kind == u"data"; }
    /// The last part of the identifier, without a module.
    [[nodiscard]] QString name() const { return identifier.section(u'/', -1).section(u':', -1); }
};

/// What the numbers of YANG-CBOR stand for.
class SidTable {
public:
    /// Whether a text is meant as a `.sid` file. That is JSON, and no CDDL starts with a brace.
    static bool isSidFile(QStringView text);

    /// Adds the items of a `.sid` file, whose index among the texts is `file`.
    void read(const QString& text, int file, Complaints& complaints);
    /// Null if no file assigns the number.
    [[nodiscard]] const SidItem* find(std::int64_t sid) const;

private:
    std::unordered_map<std::int64_t, SidItem> m_items;
};

} // namespace cbor::cddl
