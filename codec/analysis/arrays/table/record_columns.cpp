#include "codec/analysis/arrays/table/record_columns.h"

#include "codec/core/item/value.h"

namespace cbor {
namespace {

std::string keyIdentity(const Item& key)
{
    constexpr std::size_t longestKey = 4096;
    if (const auto canonical = canonicalBytes(key, longestKey, true)) {
        return std::string(asText(*canonical));
    }
    // Keys that are damaged or huge go by their first bytes, after a byte that starts no item.
    return static_cast<char>(breakByte) + std::string(asText(key.storedBytes()).substr(0, longestKey));
}

Bytes keySpelling(const Item& key)
{
    const bool selfContained = key.isInteger() || (key.isString() && !key.isComposed());
    return selfContained ? key.storedBytes() : Bytes();
}

} // namespace

std::optional<std::size_t> RecordColumns::find(const Item& key, std::size_t guess,
                                               const std::vector<bool>& filled) const
{
    if (guess < size() && !filled[guess] && !m_spellings[guess].empty() &&
        asText(m_spellings[guess]) == asText(keySpelling(key))) {
        return guess;
    }
    const auto found = m_byValue.find(keyIdentity(key));
    if (found == m_byValue.end()) {
        return std::nullopt;
    }
    // The columns of one key fill from the left.
    const auto free = std::ranges::partition_point(found->second, [&](std::size_t column) { return filled[column]; });
    return free == found->second.end() ? std::nullopt : std::optional(*free);
}

ColumnPath RecordColumns::pathOf(std::size_t column) const
{
    std::string key = keyIdentity(at(column).key);
    const std::vector<std::size_t>& alike = m_byValue.at(key);
    return {{std::move(key)}, static_cast<std::size_t>(std::ranges::lower_bound(alike, column) - alike.begin())};
}

std::optional<std::size_t> RecordColumns::columnOf(const ColumnPath& path) const
{
    const auto found = m_byValue.find(path.keys.front());
    return found != m_byValue.end() && path.repeat < found->second.size() ? std::optional(found->second[path.repeat])
                                                                          : std::nullopt;
}

bool RecordColumns::learn(const Item& map, std::uint64_t row)
{
    m_filled.assign(size(), false);
    std::size_t guess = 0;
    for (Children entries = map.children(); !entries.atEnd(); entries.advance(), entries.advance()) {
        const Item& key = entries.current();
        if (key.kind() == Kind::Malformed) {
            break;
        }
        const std::size_t column = find(key, guess, m_filled).value_or(size());
        if (column == limit) {
            return false;
        }
        if (column == size()) {
            std::vector<std::size_t>& alike = m_byValue[keyIdentity(key)];
            m_spellings.push_back(alike.empty() ? keySpelling(key) : Bytes());
            alike.push_back(column);
            m_columns.push_back({key, row, entries.slot() + 1});
            m_filled.push_back(false);
        }
        m_filled[column] = true;
        guess = column + 1;
    }
    return true;
}

void RecordColumns::forEachField(const Item& map,
                                 const std::function<void(std::size_t, std::uint64_t, const Item&)>& take) const
{
    std::vector<bool> filled(size());
    std::size_t guess = 0;
    for (Children entries = map.children(); !entries.atEnd() && entries.slot() < 2 * limit; entries.advance()) {
        const auto column = find(entries.current(), guess, filled);
        entries.advance();
        if (column) {
            filled[*column] = true;
            guess = *column + 1;
            take(*column, entries.slot(), entries.current());
        }
    }
}

} // namespace cbor
