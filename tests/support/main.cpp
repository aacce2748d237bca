#include <QApplication>
#include <QTemporaryDir>
#include <filesystem>
#include <iostream>
#include <map>

#include "tests/support/suite.h"

namespace {

std::map<std::string, std::function<std::unique_ptr<QObject>()>>& suites() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

}  // namespace

bool subhull::test::addSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(std::filesystem::path(file).stem().string(), std::move(make)).second;
}

int main(int argc, char** argv) {
    const auto suite = argc > 1 ? suites().find(argv[1]) : suites().end();
    if (suite == suites().end()) {
        std::cerr << "usage: subhull-tests SUITE [QtTest arguments]\nsuites:\n";
        for (const auto& [name, make] : suites()) std::cerr << "  " << name << '\n';
        return 2;
    }
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("subhull");
    const QTemporaryDir home;  // For settings and recovery files.
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) qputenv(name, home.path().toUtf8());
    return QTest::qExec(suite->second().get(), argc - 1, argv + 1);
}
