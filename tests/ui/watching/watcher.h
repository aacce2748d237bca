#pragma once

#include <QSlider>
#include <QTabBar>
#include <QTableView>
#include <QTest>

#include "core/engine/recording/recording.h"
#include "core/io/problem/examples.h"
#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "ui/workbench.h"

namespace subhull::test {

/// A window in which runs are watched.
class Watcher : public Driver {
public:
    using View = ui::Workbench::View;

    Watcher() { window.resize(1280, 720); }

    /// Solves a shipped example on one thread.
    void solveBy(Method method, const std::string& example) {
        Warnings ignored;
        ProblemFile file = readProblemFile(sampleFolder() / (example + ".json"), ignored);
        file.options = {.threads = 1, .method = method};
        open(saveProblemFile(file, scratch.path(example + ".json")).path);
        solve();
    }

    void show(View view) {
        auto& tabs = find<QTabBar>("views");
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(static_cast<int>(view)).center());
        QCoreApplication::processEvents();
    }

    void click(const QString& name) { QTest::mouseClick(&find(name), Qt::LeftButton); }
    /// Such as Home, End or Right, on the replay's slider.
    void scrub(Qt::Key key) { QTest::keyClick(&find<QSlider>("replayPosition"), key); }

    [[nodiscard]] const ui::RunRecord& run() const { return *window.solver().current(); }
    [[nodiscard]] const Recording& recording() const { return *run().recording; }

    [[nodiscard]] int rows(const QString& table) { return find<QTableView>(table).model()->rowCount(); }
    [[nodiscard]] QString cell(const QString& table, int row, const QString& heading) {
        const QAbstractItemModel& model = *find<QTableView>(table).model();
        for (int column = 0; column < model.columnCount(); ++column) {
            if (model.headerData(column, Qt::Horizontal).toString().trimmed() == heading)
                return model.index(row, column).data().toString();
        }
        throw std::runtime_error("no column " + heading.toStdString());
    }
    void clickRow(const QString& table, int row) {
        auto& view = find<QTableView>(table);
        view.scrollTo(view.model()->index(row, 1));
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(view.model()->index(row, 1)).center());
    }

    Scratch scratch;
};

}  // namespace subhull::test
