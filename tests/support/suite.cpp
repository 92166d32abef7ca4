#include "tests/support/suite.h"

#include <QFileInfo>
#include <QTest>

#include <map>

namespace cbor::test {
namespace {

std::multimap<QString, SuiteFactory>& suites()
{
    static std::multimap<QString, SuiteFactory> all;
    return all;
}

} // namespace

bool registerSuite(const char* file, SuiteFactory factory) noexcept
{
    suites().emplace(QFileInfo(QString::fromUtf8(file)).baseName(), factory);
    return true;
}

int runSuites(const QStringList& arguments)
{
    QStringList forwarded = arguments;
    const QString wanted = forwarded.size() > 1 ? forwarded.takeAt(1) : QString();
    if (!wanted.isEmpty() && !suites().contains(wanted)) {
        qCritical("There is no suite named %s", qPrintable(wanted));
        return 2;
    }
    int failures = 0;
    for (const auto& [name, factory] : suites()) {
        if (wanted.isEmpty() || wanted == name) {
            failures += QTest::qExec(factory().get(), forwarded);
        }
    }
    return failures == 0 ? 0 : 1;
}

} // namespace cbor::test
