#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/session/solver.h"

namespace subhull::ui {

/// Keeps the set-up and the best solution in a file of the user's data folder, which a clean exit removes.
class Recovery : public QObject {
public:
    Recovery(const Document& document, const Solver& solver);
    ~Recovery() override;

    /// What a program that is no longer running left behind, newest first.
    struct Leftover {
        std::filesystem::path file;
        Opened work;
    };
    [[nodiscard]] static std::vector<Leftover> leftovers();
    static void discard(const Leftover& leftover);
    /// Makes it this program's own, so that it is offered again only after another crash.
    void takeOver(const Leftover& leftover) const;

private:
    void write();

    const Document& document_;
    const Solver& solver_;
    std::filesystem::path file_;
    QLockFile lock_;
    QTimer timer_;
    /// Of the last run that was written, by its problem. Used only by the worker.
    std::optional<std::pair<ProblemFile, std::string>> digest_;
    std::unique_ptr<Worker> worker_ = std::make_unique<Worker>();
};

}  // namespace subhull::ui
