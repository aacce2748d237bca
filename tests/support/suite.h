#pragma once

#include <QTest>
#include <functional>
#include <memory>

namespace subhull::test {

/// Registers a QtTest class under the name of its file, such as "engine_test".
bool addSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);

}  // namespace subhull::test

#define SUBHULL_SUITE(Class)                        \
    [[maybe_unused]] const bool registered##Class = \
        subhull::test::addSuite(__FILE__, [] { return std::make_unique<Class>(); })

/// Fails the test unless `complaint`, a std::string, is empty.
#define VERIFY_NO_COMPLAINT(complaint) QCOMPARE(QString::fromStdString(complaint), QString())

#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))
