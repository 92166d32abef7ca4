#include "codec/analysis/arrays/table/column_choice.h"

#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/analysis/arrays/table/table.h"
#include "codec/core/base/wording.h"

#include <set>

namespace cbor {

ColumnChoice ColumnChoice::completedFor(const Table& table) const
{
    ColumnChoice choice;
    std::set<ColumnPath> mentioned;
    for (const Entry& entry : m_entries) {
        if (table.sourceColumnOf(entry.path)) {
            choice.m_entries.push_back(entry);
            mentioned.insert(entry.path.first(1));
        }
    }
    for (std::uint64_t column = 0; column < table.shape().dimensions.back(); ++column) {
        if (ColumnPath path = table.columnPath(column); !mentioned.contains(path)) {
            choice.m_entries.push_back({std::move(path)});
        }
    }
    if (std::ranges::all_of(choice.m_entries, &Entry::isHidden)) {
        choice.showAll();
    }
    return choice;
}

std::vector<ColumnPath> ColumnChoice::shown() const
{
    std::vector<ColumnPath> paths;
    for (const Entry& entry : m_entries) {
        if (!entry.isHidden) {
            paths.push_back(entry.path);
        }
    }
    return paths;
}

bool ColumnChoice::hidesAny() const
{
    return std::ranges::any_of(m_entries, &Entry::isHidden);
}

void ColumnChoice::hide(const ColumnPath& column)
{
    if (const auto entry = std::ranges::find(m_entries, column, &Entry::path); entry != m_entries.end()) {
        entry->isHidden = true;
    }
}

void ColumnChoice::showAll()
{
    for (Entry& entry : m_entries) {
        entry.isHidden = false;
    }
}

void ColumnChoice::move(const ColumnPath& column, const ColumnPath& target)
{
    const auto from = std::ranges::find(m_entries, column, &Entry::path);
    const auto to = std::ranges::find(m_entries, target, &Entry::path);
    if (from == m_entries.end() || to == m_entries.end()) {
        return;
    }
    if (from < to) {
        std::rotate(from, from + 1, to + 1);
    } else {
        std::rotate(to, from, from + 1);
    }
}

void ColumnChoice::replace(const ColumnPath& outer, const std::vector<ColumnPath>& columns)
{
    bool isPlaced = false;
    for (Entry& entry : std::exchange(m_entries, {})) {
        if (!entry.path.isWithin(outer)) {
            m_entries.push_back(std::move(entry));
        } else if (!std::exchange(isPlaced, true)) {
            for (const ColumnPath& column : columns) {
                m_entries.push_back({column});
            }
        }
    }
}

Result<std::vector<ColumnPath>> nestedColumns(const Table& table, const ColumnPath& column, Progress& progress)
{
    const ColumnFinder finder(column);
    const std::uint64_t rows = table.elements().count();
    RecordColumns keys;
    std::uint64_t longestArray = 0;
    Trail trail;
    for (Children list = table.elements().borrowed().children(); !list.atEnd(); list.advance()) {
        trail.assign({{list.current()}});
        const Item value = finder.follow(trail) ? trail.back().item.untagged() : Item();
        if (value.kind() == Kind::Map) {
            keys.learn(value, list.slot());
        } else if (value.kind() == Kind::Array) {
            longestArray = std::max(longestArray, value.count());
        }
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        if (keys.size() + longestArray > ColumnChoice::mostNestedColumns) {
            return Problem(codes::overLimit, Tr::tr("this column would split into more than %1"),
                           groupedNumber(ColumnChoice::mostNestedColumns));
        }
        progress.report(list.slot(), rows);
    }

    std::vector<ColumnPath> columns;
    const auto add = [&](const std::string& key) {
        ColumnPath nested = column;
        nested.keys.push_back(key);
        if (std::ranges::find(columns, nested) == columns.end()) {
            columns.push_back(std::move(nested));
        }
    };
    for (std::size_t key = 0; key < keys.size(); ++key) {
        add(keys.pathOf(key).keys.front());
    }
    for (std::uint64_t index = 0; index < longestArray; ++index) {
        add(ColumnPath::keyOfIndex(index));
    }
    if (columns.empty()) {
        return Problem(codes::notApplicable, Tr::tr("this column holds no map or array to split"));
    }
    return columns;
}

} // namespace cbor
