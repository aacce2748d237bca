#include "core/io/problem/examples.h"

#include <QTest>
#include <set>

#include <subhull/subhull.h>

#include "core/engine/tuning.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void mostHaveCutsAndManyStepsToWatch() {
        constexpr Work aboutASecond = 1'000'000'000;
        constexpr std::size_t enoughSteps = 8;
        std::set<std::string> topics;
        std::set<std::string> watchableTopics;
        int watchable = 0;
        for (const Example& example : loadExamples()) {
            if (!example.needs.empty()) continue;
            LoadedProblem loaded = loadProblem(example.problem.path);
            loaded.options.method = Method::Cuts;
            loaded.options.threads = 1;
            const std::stop_source enough;
            std::set<double> bounds;
            const auto watch = [&](const Progress& event) {
                if (event.bound) bounds.insert(*event.bound);
                if (bounds.size() >= enoughSteps) enough.request_stop();
            };
            const Result result =
                solve(loaded.problem, loaded.options, {.workLimit = aboutASecond}, watch, enough.get_token());
            topics.insert(example.topic);
            if (bounds.size() < enoughSteps || result.totalCuts() == 0) continue;
            ++watchable;
            watchableTopics.insert(example.topic);
        }
        QVERIFY2(watchable >= 14, qPrintable(QString::number(watchable)));
        QCOMPARE(watchableTopics, topics);
    }

    void thoseThatOpenWithCutsAreSoonProvenByThem() {
        constexpr Work aFewSeconds = 4'000'000'000;
        int count = 0;
        for (const Example& example : loadExamples()) {
            if (example.problem.options.method != Method::Cuts) continue;
            LoadedProblem loaded = loadProblem(example.problem.path);
            loaded.options.threads = 1;
            const Result result = solve(loaded.problem, loaded.options, {.workLimit = aFewSeconds});
            QVERIFY2(result.status == Status::Optimal && result.totalCuts() > 0, example.problem.title.c_str());
            ++count;
        }
        QVERIFY(count >= 14);
    }

    void eachHasItsPicturesAndStandsWithItsQuestion() {
        std::vector<std::string> questions;
        for (const Example& example : loadExamples()) {
            for (const char* theme : {"-light.png", "-dark.png"})
                QVERIFY2(std::filesystem::exists(example.picture.string() + theme), example.picture.c_str());
            if (questions.empty() || questions.back() != example.question) questions.push_back(example.question);
        }
        QCOMPARE(std::set(questions.begin(), questions.end()).size(), questions.size());
    }
};

SUBHULL_SUITE(ExamplesTest);

}  // namespace

}  // namespace subhull::test

#include "examples_test.moc"
