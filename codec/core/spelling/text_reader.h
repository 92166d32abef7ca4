#pragma once

#include "codec/core/spelling/characters.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

namespace cbor {

/// Reads the small ASCII formats inside tags, from left to right. What does not match is not consumed.
class TextReader {
public:
    explicit TextReader(std::string_view text) : m_rest(text) {}

    [[nodiscard]] bool atEnd() const { return m_rest.empty(); }
    [[nodiscard]] std::string_view rest() const { return m_rest; }

    bool skip(std::string_view expected)
    {
        const bool found = m_rest.starts_with(expected);
        m_rest.remove_prefix(found ? expected.size() : 0);
        return found;
    }

    /// The longest run of characters that pass a test.
    template <class Test>
    std::string_view takeWhile(Test test)
    {
        const auto length = static_cast<std::size_t>(std::ranges::find_if_not(m_rest, test) - m_rest.begin());
        const std::string_view run = m_rest.substr(0, length);
        m_rest.remove_prefix(length);
        return run;
    }

    std::string_view digits() { return takeWhile(ascii::isDigit); }

    /// A number of exactly `count` digits, at most nine.
    std::optional<int> fixedNumber(std::size_t count)
    {
        if (m_rest.size() < count) {
            return std::nullopt;
        }
        int number = 0;
        for (const char character : m_rest.substr(0, count)) {
            if (!ascii::isDigit(character)) {
                return std::nullopt;
            }
            number = (number * 10) + (character - '0');
        }
        m_rest.remove_prefix(count);
        return number;
    }

private:
    std::string_view m_rest;
};

} // namespace cbor
