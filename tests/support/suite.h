#pragma once

#include <QObject>

#include <memory>

namespace cbor::test {

using SuiteFactory = std::unique_ptr<QObject> (*)();

/// Remembers a suite under the stem of its file name, which must be unique within a test program.
bool registerSuite(const char* file, SuiteFactory factory) noexcept;

/// Runs the suite that the first argument names, or all of them. Further arguments go to Qt Test.
int runSuites(const QStringList& arguments);

} // namespace cbor::test

/// Ends a `*_test.cpp`, before its `#include "*_test.moc"`.
#define CBOR_TEST_SUITE(Class)                                                                                         \
    namespace {                                                                                                        \
    [[maybe_unused]] const bool registered##Class =                                                                    \
        ::cbor::test::registerSuite(__FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); }); \
    }
