#include "codec/meaning/tags/names.h"

#include <QDir>
#include <QFile>

#include <map>

namespace cbor {

namespace {

using NameTables = std::map<std::string, NameTable, std::less<>>;

NameTables loadNameTables()
{
    NameTables tables;
    for (const QFileInfo& info : QDir(QStringLiteral(":/names")).entryInfoList()) {
        QFile file(info.filePath());
        const QString text = file.open(QIODevice::ReadOnly | QIODevice::Text) ? QString::fromUtf8(file.readAll()) : "";
        NameTable* table = nullptr;
        for (const QString& line : text.split(u'\n', Qt::SkipEmptyParts)) {
            if (line.startsWith(u'[')) {
                table = &tables[line.sliced(1).chopped(1).toStdString()];
            } else if (table != nullptr && !line.startsWith(u'#')) {
                const QStringList cells = line.split(u'\t');
                table->add({cells.value(0), cells.value(1), cells.mid(2)});
            }
        }
    }
    return tables;
}

} // namespace

const NameTable& NameTable::named(std::string_view section)
{
    static const NameTables tables = loadNameTables();
    const auto found = tables.find(section);
    if (found == tables.end()) {
        qFatal("resources/names has no table %s", std::string(section).c_str());
    }
    return found->second;
}

void NameTable::add(Entry entry)
{
    const QStringList ends = entry.key.split(QStringLiteral(".."));
    bool isUnsigned = false;
    const Range range{ends.first().toULongLong(&isUnsigned), ends.last().toULongLong(), m_entries.size()};
    if (isUnsigned) {
        m_ranges.insert(std::ranges::upper_bound(m_ranges, range.first, {}, &Range::first), range);
    }
    m_byKey.insert(entry.key, m_entries.size());
    m_entries.push_back(std::move(entry));
}

const NameTable::Entry* NameTable::find(std::uint64_t number) const
{
    const auto range = std::ranges::lower_bound(m_ranges, number, {}, &Range::last);
    return range != m_ranges.end() && range->first <= number ? &m_entries[range->entry] : nullptr;
}

QString NameTable::name(const QString& key) const
{
    const auto found = m_byKey.constFind(key);
    return found == m_byKey.constEnd() ? QString() : m_entries[*found].name;
}

QString NameTable::name(std::uint64_t number) const
{
    const Entry* entry = find(number);
    return entry != nullptr ? entry->name : QString();
}

QString NameTable::name(const Item& integer) const
{
    if (integer.kind() == Kind::Unsigned) {
        return name(integer.argument());
    }
    const auto number = integer.toInt64();
    return number ? name(QString::number(*number)) : QString();
}

} // namespace cbor
