#include "codec/core/io/number_memory.h"
#include "tests/support/child_process.h"
#include "tests/support/memory_cap.h"
#include "tests/support/suite.h"

#include <QTest>

#include <gmpxx.h>

using namespace cbor;
using namespace cbor::test;

class NumberMemoryTest : public QObject {
    Q_OBJECT
private slots:
    void longestNumbersNeedNoHeap();
};

void NumberMemoryTest::longestNumbersNeedNoHeap()
{
    if (!canCapMemory) {
        QSKIP("The sanitizers cannot run under a cap on memory");
    }
    const int status = inChildProcess([] {
        reserveMemoryForNumbers();
        // The most digits that notation takes. Plus one, they make a power of ten.
        const std::string nines(524'288, '9');
        const std::string power = '1' + std::string(nines.size(), '0');
        std::string digits(power.size() + 2, '\0');
        mpz_class number = 1;

        // The stack still has to grow, so the cap leaves it room that the heap cannot have.
        const MemoryCap cap(std::uint64_t{4} << 20U);
        const rlimit noHeap{1, 1};
        setrlimit(RLIMIT_DATA, &noHeap);
        for (std::size_t size = std::size_t{1} << 20U; size > 0;) {
            void* const volatile taken = std::malloc(size);
            size /= taken == nullptr ? 2 : 1;
        }
        // Together, these take more than the reserve holds.
        for (int round = 0; round < 8; ++round) {
            const mpz_class read(nines.c_str());
            number = read + 1;
            if (mpz_get_str(digits.data(), 10, number.get_mpz_t()) != power) {
                return 1;
            }
        }
        return 0;
    });
    QCOMPARE(status, 0);
}

CBOR_TEST_SUITE(NumberMemoryTest)
#include "number_memory_test.moc"
