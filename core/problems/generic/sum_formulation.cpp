#include "core/problems/generic/sum_formulation.h"

#include <cmath>
#include <numeric>

#include "core/problems/generic/cover_cuts.h"
#include "core/problems/generic/sum.h"
#include "core/problems/generic/term_formulations.h"
#include "core/problems/registry.h"

namespace subhull {
namespace {

/// A term's family, seen from the master of the whole objective.
class MappedFamily final : public CutFamily {
public:
    MappedFamily(std::unique_ptr<CutFamily> family, std::vector<int> columns, int elementCount, double weight)
        : family_(std::move(family)),
          columns_(std::move(columns)),
          weight_(weight),
          values_(columns_.size()),
          upper_(elementCount) {}

    [[nodiscard]] std::string name() const override { return family_->name(); }
    [[nodiscard]] bool isLocal() const override { return family_->isLocal(); }
    [[nodiscard]] const std::vector<Element>* generatingSet() const override { return set_ ? &*set_ : nullptr; }

    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override {
        for (std::size_t i = 0; i < columns_.size(); ++i) values_[i] = point.values[columns_[i]];
        for (std::size_t i = 0; i < upper_.size(); ++i) upper_[i] = point.upper.empty() ? 1 : point.upper[columns_[i]];
        const std::size_t before = cuts.size();
        family_->separate({values_, point.integral, point.tolerance / weight_, upper_}, cuts);
        for (Row& cut : std::span(cuts).subspan(before)) {
            for (int& column : cut.columns) column = columns_[column];
        }
        const std::vector<Element>* set = family_->generatingSet();
        if (set == nullptr || cuts.size() == before) return;
        set_ = *set;
        for (Element& element : *set_) element = columns_[element];
    }

private:
    std::unique_ptr<CutFamily> family_;
    std::vector<int> columns_;
    double weight_;
    std::vector<double> values_;
    std::vector<double> upper_;
    std::optional<std::vector<Element>> set_;
};

/// For minimizing a sum that has no inequalities as a whole: each term's, added up into one on one column.
class JoinedCuts final : public CutFamily {
public:
    /// Each term of `parts` has one column, which its family bounds from below with coefficient 1.
    JoinedCuts(Formulation parts, double sign, Epigraph epigraph)
        : parts_(std::move(parts)), sign_(sign), epigraph_(epigraph) {}

    [[nodiscard]] std::string name() const override { return "gradient"; }

    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override {
        const Master& master = parts_.master;
        std::vector<double> values(point.values.begin(), point.values.begin() + master.elementCount);
        values.resize(master.columnCount(), -infinity);
        std::vector<double> slopes(master.elementCount);
        for (Element element = 0; element < master.elementCount; ++element)
            slopes[element] = sign_ * master.columns[element].objective;
        double constant = sign_ * master.constant;
        for (int column = master.elementCount; Generator& generator : parts_.generators) {
            std::vector<Row> found;
            generator.family->separate({values, point.integral, 0}, found);
            const Column& own = master.columns[column++];
            const double weight = sign_ * own.objective;
            constant += weight * (found.empty() ? own.lower : found.front().lower);
            for (int i = 0; !found.empty() && i < found.front().size(); ++i) {
                if (const int at = found.front().columns[i]; at < master.elementCount)
                    slopes[at] -= weight * found.front().coefficients[i];
            }
        }
        Row row = epigraph_.atLeast(constant, slopes);
        if (row.excess(row.activity(point.values)) > point.tolerance) cuts.push_back(std::move(row));
    }

private:
    Formulation parts_;
    double sign_;
    Epigraph epigraph_;
};

/// The most of `elements` that any one row lets a solution hold.
int cardinalityLimit(const FeasibleSet& feasible, std::span<const Element> elements) {
    int limit = static_cast<int>(elements.size());
    std::vector<bool> isMember(feasible.elementCount());
    for (const Element element : elements) isMember[element] = true;
    for (const Row& row : feasible.rows()) {
        if (row.upper == infinity || row.size() == 0 || std::ranges::min(row.coefficients) < 0) continue;
        std::vector<double> costs;
        for (int i = 0; i < row.size(); ++i) {
            if (isMember[row.columns[i]]) costs.push_back(row.coefficients[i]);
        }
        std::ranges::sort(costs);
        std::partial_sum(costs.begin(), costs.end(), costs.begin());
        limit = std::min(
            limit, static_cast<int>(std::ssize(elements) - (costs.end() - std::ranges::upper_bound(costs, row.upper))));
    }
    return limit;
}

/// Fixings and order rows keep the Lovász extension's LP integral.
bool keepsHull(const Row& row) {
    return row.size() <= 1 || row.isOrder();
}

Formulation justDecisions(const Run& run) {
    const int count = run.feasible().elementCount();
    return {.master = {.elementCount = count, .columns = std::vector<Column>(count)}, .isHull = true};
}

/// Adds `weight` times a term's formulation to the score.
void merge(Formulation& whole, Formulation term, std::vector<int> columns, double weight) {
    Master& master = whole.master;
    master.constant += weight * term.master.constant;
    for (Column column : std::span(term.master.columns).subspan(term.master.elementCount)) {
        column.objective *= weight;
        columns.push_back(master.addColumn(column));
    }
    for (Row& row : term.master.rows) {
        for (int& column : row.columns) column = columns[column];
        master.rows.push_back(std::move(row));
    }
    for (Generator& generator : term.generators) {
        whole.add<MappedFamily>(generator.scope, std::move(generator.family), columns, term.master.elementCount,
                                std::abs(weight));
        whole.generators.back().servesGoal = generator.servesGoal;
    }
    whole.isHull = whole.isHull && term.isHull;
    whole.firstRoundWork += term.firstRoundWork;
}

Formulation formulateTerm(const TermRequest& request) {
    return setFamilyOf(request.function).formulateTerm(request);
}

/// The master's objective is `function` if that is to be maximized, and else minus it.
Formulation termByTerm(Run& run, const std::shared_ptr<const Function>& function, bool maximizing, Strength strength) {
    const std::shared_ptr<const Sum> sum = Sum::of(function);
    const double sign = maximizing ? 1 : -1;
    Formulation whole = justDecisions(run);
    whole.master.constant = sign * sum->constant();
    for (Element element = 0; element < whole.master.elementCount; ++element)
        whole.master.columns[element].objective = sign * sum->linear()[element];
    for (const Sum::Term& term : sum->terms()) {
        const TermRequest request{*term.function, maximizing,         cardinalityLimit(run.feasible(), term.elements),
                                  strength,       run.options().cuts, run.meter()};
        merge(whole, formulateTerm(request), term.elements, sign * term.weight);
    }
    return whole;
}

std::vector<int> identityOn(const Master& master) {
    std::vector<int> columns(master.elementCount);
    std::iota(columns.begin(), columns.end(), 0);
    return columns;
}

/// The size of the objective's largest term.
double scaleOf(const Master& master) {
    double largest = 0;
    for (const Column& column : master.columns) largest = std::max(largest, std::abs(column.objective) * column.unit);
    return largest > 0 ? largest : 1;
}

/// A goal is formulated as an objective would be; that objective then becomes a row.
void addGoal(Formulation& whole, Run& run, const GoalLevel& goal, Strength strength) {
    Formulation own = termByTerm(run, goal.function, goal.maximizing(), strength);
    const double error = GainProfile(*goal.function, run.meter()).error;
    const double weight = scaleOf(whole.master) / scaleOf(own.master);
    Row level{.lower = goal.least - std::exchange(own.master.constant, 0) - error};
    own.master.leaveRoomForRounding(error);
    for (int column = 0; column < own.master.columnCount(); ++column)
        level.add(column, std::exchange(own.master.columns[column].objective, 0));
    own.master.rows.push_back(std::move(level));
    own.isHull = false;
    const Promises promises = goal.function->promises();
    if (goal.maximizing() && promises.monotone && promises.onPairs && promises.curvature == Curvature::Submodular)
        own.add<CoverCuts>(Scope::Everywhere, *goal.function, goal.least, error, run.meter());
    for (Generator& generator : own.generators) generator.servesGoal = true;
    merge(whole, std::move(own), identityOn(whole.master), weight);
}

/// The constraints' rows come first.
Formulation withConstraints(Formulation whole, Run& run, Strength strength) {
    const std::vector<Row>& rows = run.feasible().rows();
    whole.master.rows.insert(whole.master.rows.begin(), rows.begin(), rows.end());
    whole.isHull = whole.isHull && std::ranges::all_of(rows, keepsHull);
    for (const GoalLevel& goal : run.goals()) addGoal(whole, run, goal, strength);
    return whole;
}

}  // namespace

Formulation textbookFormulation(Run& run) {
    const int count = run.feasible().elementCount();
    Formulation term =
        formulateTerm({run.function(), run.maximizing(), count, Strength::Textbook, run.options().cuts, run.meter()});
    if (run.function().promises().curvature == Curvature::Neither && !run.maximizing()) {
        term.generators.clear();
        term.isHull = false;
        term.add<JoinedCuts>(Scope::Everywhere, termByTerm(run, run.sharedFunction(), false, Strength::Textbook),
                             run.sign(), Epigraph{.first = count, .offset = term.master.constant});
    }
    Formulation whole = justDecisions(run);
    merge(whole, std::move(term), identityOn(whole.master), run.sign());
    return withConstraints(std::move(whole), run, Strength::Textbook);
}

Formulation structuredFormulation(Run& run) {
    return withConstraints(termByTerm(run, run.sharedFunction(), run.maximizing(), Strength::Strongest), run,
                           Strength::Strongest);
}

}  // namespace subhull
