#include "core/engine/score_cut.h"

#include <cmath>

#include "core/model/tolerances.h"

namespace subhull {
namespace {

class KnownCut final : public CutFamily {
public:
    KnownCut(std::string name, Row row) : name_(std::move(name)), row_(std::move(row)) {}

    [[nodiscard]] std::string name() const override { return name_; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override {
        if (row_.excess(row_.activity(point.values)) > point.tolerance) cuts.push_back(row_);
    }

private:
    std::string name_;
    Row row_;
};

}  // namespace

void addScoreCut(Formulation& formulation, const ScoreCut& cut, double error) {
    const Master& master = formulation.master;
    Row row;
    double size = std::abs(cut.constant) + std::abs(master.constant);
    for (int column = 0; column < master.columnCount(); ++column) {
        const bool isElement = column < master.elementCount;
        const double coefficient = master.columns[column].objective - (isElement ? cut.slopes[column] : 0);
        if (coefficient != 0) row.add(column, coefficient);
        if (isElement) size += std::abs(coefficient);
    }
    row.upper = cut.constant - master.constant + error + tolerance::data * size;
    formulation.add<KnownCut>(Scope::RootOnly, cut.family, std::move(row));
}

}  // namespace subhull
