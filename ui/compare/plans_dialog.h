#pragma once

#include <QDialog>
#include <array>

#include "core/io/results/assessment.h"
#include "ui/compare/plan.h"
#include "ui/session/document.h"

class QAbstractButton;
class QComboBox;
class QLabel;
class QTreeWidget;

namespace subhull::ui {

class Note;
class PlacementView;

/// Two of some plans, side by side or as their difference on one picture, with a table of the choices that differ.
class PlansDialog final : public QDialog {
public:
    /// `plans` must not be empty. It opens on the best plans of the runs or rows in `wanted`, and where those are fewer
    /// than two, on the next plan that differs. `prepared` spares reading the data again for plans that share it.
    PlansDialog(QWidget* parent, std::vector<Plan> plans, std::span<const int> wanted, Prepared prepared);
    ~PlansDialog() override;

    [[nodiscard]] bool isReading() const { return sides_[0].document.isBusy() || sides_[1].document.isBusy(); }
    void showDifference(bool asDifference);

private:
    struct Side {
        Document document;
        QComboBox* choice = nullptr;
        PlacementView* view = nullptr;
    };

    [[nodiscard]] const Plan& planOf(const Side& side) const;
    void selectFirstPlans(std::span<const int> wanted);
    void load(Side& side);
    void showPlans();
    void fillTable();
    void exportTable();

    std::vector<Plan> plans_;
    Prepared prepared_;
    std::array<Side, 2> sides_;
    QWidget* pictures_;
    QAbstractButton* sideBySide_;
    QAbstractButton* difference_;
    QLabel* summary_;
    Note* fault_;
    QTreeWidget* list_;
    TextTable table_;
};

}  // namespace subhull::ui
