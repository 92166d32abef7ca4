#pragma once

#include "codec/core/base/codes.h"

#include <optional>
#include <utility>
#include <variant>

namespace cbor {

/// A value, or the reason why there is none. Read only the side that is there.
template <class T, class E = Problem>
class [[nodiscard]] Result {
public:
    Result(T value) : m_state(std::in_place_index<0>, std::move(value)) {}
    Result(E error) : m_state(std::in_place_index<1>, std::move(error)) {}

    explicit operator bool() const { return m_state.index() == 0; }
    T& operator*() { return std::get<0>(m_state); }
    const T& operator*() const { return std::get<0>(m_state); }
    T* operator->() { return &std::get<0>(m_state); }
    const T* operator->() const { return &std::get<0>(m_state); }
    [[nodiscard]] const E& error() const { return std::get<1>(m_state); }

private:
    std::variant<T, E> m_state;
};

/// Success (`return {};`), or the reason for the failure.
template <class E>
class [[nodiscard]] Result<void, E> {
public:
    Result() = default;
    Result(E error) : m_error(std::move(error)) {}

    explicit operator bool() const { return !m_error; }
    [[nodiscard]] const E& error() const { return *m_error; }

private:
    std::optional<E> m_error;
};

using Status = Result<void>;

/// Puts "`part`: " before the sentence of a failure.
inline Status within(const QString& part, const Status& status)
{
    return status ? status : status.error().within(QStringLiteral("%1: %2"), part);
}

} // namespace cbor
