#pragma once

#include "codec/core/item/guide.h"

#include <QHash>
#include <QStringList>

namespace cbor {

/// One `[section]` of the files in resources/names: lines of a key, a name and perhaps further facts.
/// The files are read on first use. Safe to use from several threads.
class NameTable {
public:
    struct Entry {
        /// A number, a range of tags such as `121..127`, or any other text.
        QString key;
        QString name;
        /// The further columns, such as the RFC of a tag. resources/refresh-names.py explains those of COSE.
        QStringList facts;
    };

    /// The table must exist.
    static const NameTable& named(std::string_view section);

    /// These give the empty string for what the table does not list.
    [[nodiscard]] QString name(const QString& key) const;
    [[nodiscard]] QString name(const Item& integer) const;
    [[nodiscard]] QString name(std::uint64_t number) const;
    /// Null if the table does not list the number, by itself or in a range.
    [[nodiscard]] const Entry* find(std::uint64_t number) const;
    [[nodiscard]] const std::vector<Entry>& entries() const { return m_entries; }

    void add(Entry entry);

private:
    struct Range {
        std::uint64_t first;
        std::uint64_t last;
        std::size_t entry;
    };

    std::vector<Entry> m_entries;
    QHash<QString, std::size_t> m_byKey;
    /// The unsigned keys, in ascending order.
    std::vector<Range> m_ranges;
};

} // namespace cbor
