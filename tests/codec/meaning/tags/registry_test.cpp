#include "codec/meaning/tags/registry.h"
#include "codec/meaning/tags/structures.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class RegistryTest : public QObject {
    Q_OBJECT
private slots:
    void entriesAddedAtRunTimeLabelAndCheck();
    void aNameIsTakenOnce();
    void builtInEntriesShareNoTag();
    void anUnknownChoiceChangesNothing();
};

namespace {

RegistryEntry meterEntry(const char* type)
{
    const auto reading =
        std::make_shared<Record>(type, std::vector<Field>{{"serial", interpreters::anyText}, {"litres"}});
    return {.name = "meter",
            .interpreter = [reading]() -> const Interpreter& { return *reading; },
            .tags = {99'999},
            .title = "Meter",
            .kind = Kind::Array,
            .recognises = [](const UnexplainedItem& array) { return array.first.kind() == Kind::TextString; }};
}

} // namespace

void RegistryTest::entriesAddedAtRunTimeLabelAndCheck()
{
    const Registry& before = Registry::current();
    const auto restore = qScopeGuard([&before] { Registry::install(before); });
    Registry extended = before;
    extended.add(meterEntry("reading"));
    Registry::install(std::move(extended));

    QCOMPARE(Explained("99999([1, 2])").label(".[1]"), "litres |  | ");
    QVERIFY(Explained("99999([1, 2])").findings().contains("error: invalid tag 99999: serial: expected a text"));
    QCOMPARE(Explained("[\"a\", 2]").label("."), " | reading | ");
    QCOMPARE(Explained("[\"a\"]").findings(), "warning: invalid reading: expected 2 elements, found 1");
    QCOMPARE(Explained("[1, 2]", {}, {{{}, "meter"}}).label(".[0]"), "serial |  | ");
    QCOMPARE(before.named("meter"), nullptr);
}

void RegistryTest::aNameIsTakenOnce()
{
    Registry registry;
    registry.add(meterEntry("first"));
    RegistryEntry second = meterEntry("second");
    second.tags = {200};
    registry.add(second);
    QCOMPARE(registry.entries().size(), 1U);
    QCOMPARE(registry.forTag(99'999), nullptr);
    QCOMPARE(registry.forTag(200), registry.named("meter"));
}

void RegistryTest::builtInEntriesShareNoTag()
{
    const Registry& registry = Registry::current();
    for (const auto& entry : registry.entries()) {
        for (const std::uint64_t tag : entry->tags) {
            QCOMPARE(registry.forTag(tag), entry.get());
        }
    }
}

void RegistryTest::anUnknownChoiceChangesNothing()
{
    const Explained document("1(0)", {}, {{{}, "gone"}});
    QCOMPARE(document.row().label().meaning, "1970-01-01T00:00:00Z");
    QCOMPARE(document.findings(), "");
}

CBOR_TEST_SUITE(RegistryTest)
#include "registry_test.moc"
