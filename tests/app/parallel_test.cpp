// One problem over many processes, with the commands of the manual and the real GNU parallel.

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QStandardPaths>

#include "tests/support/files.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

class ParallelTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

    /// Runs a shell command in the scratch folder. Returns its exit code and the object that it printed.
    [[nodiscard]] std::pair<int, QJsonObject> shell(const QString& command) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("PATH", QCoreApplication::applicationDirPath() + ":" + environment.value("PATH"));
        environment.insert("PARALLEL_HOME", scratch_.path("").c_str());
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(scratch_.path("").c_str());
        process.start("sh", {"-c", command});
        const int code = process.waitForFinished(120'000) ? process.exitCode() : -1;
        return {code, QJsonDocument::fromJson(process.readAllStandardOutput()).object()};
    }

private slots:
    void splitParallelAndMergeAgreeWithEnumeration() {
        if (QStandardPaths::findExecutable("parallel").isEmpty()) QSKIP("GNU parallel is not installed");
        Random random(1);
        std::string edges;
        for (int u = 0; u < 14; ++u) {
            for (int v = 0; v < u; ++v)
                edges +=
                    std::to_string(u) + " " + std::to_string(v) + " " + std::to_string(random.between(1, 99)) + "\n";
        }
        scratch_.write("my graph.txt", edges);
        scratch_.write("cut.json",
                       R"({"version": 1, "sense": "maximize", "constraints": [{"type": "count", "at_most": 5}],
                                       "objective": {"type": "graph_cut", "graph": "my graph.txt"}})");
        const double optimum =
            shell("subhull-cli solve cut.json --json --method exhaustive").second["objective"].toDouble();
        QVERIFY(optimum > 0);

        QCOMPARE(shell("subhull-cli split cut.json --parts 6 --into parts").first, 0);
        const auto [earlyCode, early] = shell("subhull-cli merge parts --json");
        QCOMPARE(std::pair(earlyCode, early["status"].toString()), std::pair(4, QString("limit")));
        QVERIFY(early["bound"].toDouble() >= optimum);

        QCOMPARE(shell("parallel -j 2 'subhull-cli solve {} --json --threads 1 > {.}.result' ::: parts/*.json").first,
                 0);
        const auto [code, merged] = shell("subhull-cli merge parts --json");
        QCOMPARE(std::pair(code, merged["status"].toString()), std::pair(0, QString("optimal")));
        QCOMPARE(merged["objective"].toDouble(), optimum);
        QCOMPARE(merged["parts"]["count"].toInt(), 6);
        QCOMPARE(shell("subhull-cli split cut.json --parts 0 --into parts").first, 2);
    }
};

SUBHULL_SUITE(ParallelTest);

}  // namespace
}  // namespace subhull::test

#include "parallel_test.moc"
