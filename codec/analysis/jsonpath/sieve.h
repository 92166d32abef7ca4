#pragma once

#include "codec/analysis/jsonpath/syntax.h"

#include <future>

namespace cbor::jsonpath {

/// The fast way of a filter: it tests the elements of a stored array by their bytes, a large one on two threads, and
/// leaves out those that fail. It knows comparisons and tests for existence over `@` with keys and indexes. An element
/// that needs more, such as a function, a guide or a bignum, is left to the general way.
class Sieve {
public:
    struct Element {
        std::uint64_t slot;
        Offset offset;
        /// False if the general way has to decide.
        bool isCertain;
    };

    static bool appliesTo(const Item& container);
    /// Both arguments must outlive the sieve.
    Sieve(const Item& array, const Expression& condition);
    ~Sieve();
    Sieve(const Sieve&) = delete;
    Sieve& operator=(const Sieve&) = delete;

    /// Tests the next elements, about a megabyte of them, and returns those that remain.
    std::vector<Element> nextBatch();
    [[nodiscard]] std::uint64_t testedCount() const { return m_tested; }
    [[nodiscard]] bool atEnd() const { return m_tested == m_count; }
    /// Where the elements that have been tested end, roughly.
    [[nodiscard]] Offset reachedOffset() const;

private:
    class Test;

    [[nodiscard]] std::vector<Element> sift(std::size_t batch) const;

    const Item& m_array;
    std::uint64_t m_count;
    std::unique_ptr<const Test> m_test;
    /// Where each batch starts, and then where the last one ends.
    std::vector<Checkpoint> m_bounds;
    std::size_t m_nextBatch = 0;
    std::uint64_t m_tested = 0;
    /// The next batch with an odd number. Its thread reads the members above, so this one goes first.
    std::future<std::vector<Element>> m_ahead;
};

} // namespace cbor::jsonpath
