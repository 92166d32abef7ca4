#include "tests/fuzz/entry/cbor_mutator.h"
#include "tests/fuzz/targets/targets.h"

#include <QFile>
#include <QHash>

#include <cstdio>
#include <cstdlib>

// One program serves all targets. It is started through a link named fuzz-TARGET.
// A broken property aborts it, unless CBOR_FUZZ_FAULTS is a path prefix under which to keep such inputs.

namespace {

cbor::fuzz::Target chosenTarget = nullptr;

/// Keeps the shortest input for each property, in a file that is named after it.
void keepIfShortest(cbor::Bytes input, const QString& broken, const QString& prefix)
{
    static QHash<QString, std::size_t> shortest;
    const QString property = broken.section(u':', 0, 0).replace(u' ', u'-');
    if (shortest.contains(property) && shortest[property] <= input.size()) {
        return;
    }
    shortest[property] = input.size();
    QFile file(prefix + property);
    if (!file.open(QIODevice::WriteOnly) || file.write(cbor::toByteArray(input)) != std::ssize(input)) {
        qFatal("Cannot write %s", qPrintable(file.fileName()));
    }
    std::fprintf(stderr, "BROKEN PROPERTY: %s, in %s\n", qPrintable(broken), qPrintable(file.fileName()));
}

/// The size of the mutant, or 0 if there is none that fits.
std::size_t deliverMutant(const std::optional<cbor::ByteVector>& mutant, std::uint8_t* out, std::size_t maxSize)
{
    if (!mutant || mutant->size() > maxSize) {
        return 0;
    }
    std::ranges::copy(*mutant, out);
    return mutant->size();
}

} // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv)
{
    const QString name = QString::fromLocal8Bit(**argv).section(u'-', -1);
    chosenTarget = cbor::fuzz::targetNamed(name);
    if (chosenTarget == nullptr) {
        qFatal("There is no target named %s", qPrintable(name));
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    cbor::fuzz::Verdict verdict;
    chosenTarget({data, size}, verdict);
    if (verdict.broken().isEmpty()) {
        return 0;
    }
    if (const QString prefix = qEnvironmentVariable("CBOR_FUZZ_FAULTS"); !prefix.isEmpty()) {
        keepIfShortest({data, size}, verdict.broken(), prefix);
        return 0;
    }
    std::fprintf(stderr, "BROKEN PROPERTY: %s\n", qPrintable(verdict.broken()));
    std::abort();
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t maxSize, unsigned seed)
{
    const bool byItems = chosenTarget == cbor::fuzz::fuzzCbor && seed % 4 != 0;
    return byItems ? deliverMutant(cbor::fuzz::mutateItem({data, size}, seed), data, maxSize)
                   : LLVMFuzzerMutate(data, size, maxSize);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size, const std::uint8_t* donor,
                                                 std::size_t donorSize, std::uint8_t* out, std::size_t maxSize,
                                                 unsigned seed)
{
    const bool byItems = chosenTarget == cbor::fuzz::fuzzCbor && seed % 2 != 0;
    return byItems ? deliverMutant(cbor::fuzz::graftItem({data, size}, {donor, donorSize}, seed), out, maxSize) : 0;
}
