#include "codec/meaning/protocols/cose_algorithms.h"

#include "codec/meaning/tags/names.h"

#include <map>

namespace cbor {

namespace {

std::vector<std::uint64_t> numbersIn(const QString& cell)
{
    std::vector<std::uint64_t> numbers;
    for (const QString& word : cell.split(u' ', Qt::SkipEmptyParts)) {
        numbers.push_back(word.toULongLong());
    }
    return numbers;
}

std::map<std::int64_t, CoseAlgorithm> loadCoseAlgorithms()
{
    // In the order of CoseAlgorithmKind.
    const QStringList kinds{"",
                            "signature",
                            "mac",
                            "cipher",
                            "hash",
                            "direct",
                            "direct-kdf",
                            "key-wrap",
                            "key-transport",
                            "ephemeral-agreement",
                            "static-agreement",
                            "ephemeral-agreement-wrap",
                            "static-agreement-wrap"};
    std::map<std::int64_t, CoseAlgorithm> algorithms;
    for (const auto& [key, name, facts] : NameTable::named("cose-algorithms").entries()) {
        algorithms[key.toLongLong()] = {
            name,
            static_cast<CoseAlgorithmKind>(std::max<qsizetype>(0, kinds.indexOf(facts.value(0)))),
            numbersIn(facts.value(1)),
            numbersIn(facts.value(2)),
            numbersIn(facts.value(3)),
            facts.value(4).toULongLong(),
            facts.value(5).toULongLong()};
    }
    return algorithms;
}

} // namespace

const CoseAlgorithm& coseAlgorithmOf(const std::optional<Item>& identifier)
{
    static const std::map<std::int64_t, CoseAlgorithm> algorithms = loadCoseAlgorithms();
    static const CoseAlgorithm unknown;
    const auto number = identifier ? identifier->toInt64() : std::nullopt;
    const auto found = number ? algorithms.find(*number) : algorithms.end();
    return found != algorithms.end() ? found->second : unknown;
}

std::optional<CoseCurve> coseCurveOf(const Item& identifier)
{
    const NameTable::Entry* entry =
        identifier.kind() == Kind::Unsigned ? NameTable::named("cose-curves").find(identifier.argument()) : nullptr;
    if (entry == nullptr || entry->facts.size() < 2) {
        return std::nullopt;
    }
    return CoseCurve{entry->name, entry->facts[0].toULongLong(), entry->facts[1].toULongLong()};
}

} // namespace cbor
