#include "tests/benchmarks/compact_mip.h"

#include <array>

#include <CbcModel.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>

#include "core/engine/run.h"
#include "core/problems/cut/pair_function.h"
#include "core/problems/generic/sum.h"
#include "core/problems/offers/offer_source.h"
#include "core/problems/saturation/saturating_sum.h"
#include "core/problems/service/cost_source.h"

namespace subhull::bench {
namespace {

/// With every offer of every term.
OfferTable wholeTable(Run& run) {
    const std::shared_ptr<const Sum> sum = Sum::of(run.sharedFunction());
    OfferTable table{sum->constant(), sum->linear()};
    Crew crew(1, run.meter());
    for (const Sum::Term& term : sum->terms()) {
        const std::vector<Element> all = indicesBelow(static_cast<int>(term.elements.size()));
        const int count = static_cast<int>(all.size());
        OfferListing listing =
            dynamic_cast<const OfferSource&>(*term.function).listOffers({all, count, {}, count}, crew);
        if (listing.listed < count || !listing.shortened.empty()) throw std::runtime_error("the model is too large");
        table.append(std::move(listing.merged.table), term.weight, term.elements);
    }
    return table;
}

/// Maximizes a score of the items, which are its first columns, and of further columns from 0 to 1.
struct CompactModel {
    double constant;
    std::vector<double> scores;
    std::vector<Row> rows{};

    int addColumn(double score) {
        scores.push_back(score);
        return static_cast<int>(scores.size()) - 1;
    }

    /// The sum of the terms is at most `upper`.
    Row& addRow(std::initializer_list<std::pair<int, double>> terms, double upper) {
        Row& row = rows.emplace_back();
        row.upper = upper;
        for (const auto& [column, coefficient] : terms) row.add(column, coefficient);
        return row;
    }
};

/// A part's k-th variable says whether it gets at least its k-th best value.
CompactModel levelModel(const OfferTable& table) {
    CompactModel model{table.constant, table.linear};
    for (int part = 0; part < table.partCount(); ++part) {
        const OfferList offers = table.offersTo(part);
        model.constant += table.weights[part] * table.floors[part];
        for (int rank = 0; rank < offers.size();) {
            const int level = model.addColumn(0);
            Row& row = model.addRow({{level, 1}}, 0);
            if (rank > 0) row.add(level - 1, -1);
            const double value = offers.value(rank);
            for (; rank < offers.size() && offers.value(rank) == value; ++rank) row.add(offers.element(rank), -1);
            model.scores[level] =
                table.weights[part] * (value - (rank < offers.size() ? offers.value(rank) : table.floors[part]));
        }
    }
    return model;
}

/// A variable for the product of each two neighbours.
CompactModel productModel(const CutForm& form, double sign) {
    CompactModel model{sign * form.constant, form.linear};
    for (double& score : model.scores) score *= sign;
    for (const auto& [from, to, forward, backward] : form.arcs) {
        model.scores[from] += sign * forward;
        model.scores[to] += sign * backward;
        const int product = model.addColumn(-sign * (forward + backward));
        if (sign > 0) {
            model.addRow({{from, 1}, {to, 1}, {product, -1}}, 1);
        } else {
            for (const int end : {from, to}) model.addRow({{product, 1}, {end, -1}}, 0);
        }
    }
    return model;
}

/// A member's k-th variable is the chance that one of its first k channels reaches it.
CompactModel chainModel(const SaturatingSum& sum) {
    CompactModel model{sum.constant, sum.linear};
    for (const SaturatingTerm& term : sum.terms) {
        for (std::optional<int> last; const auto& [item, rate] : term.rates) {
            const double chance = -std::expm1(-rate);
            const int reached = model.addColumn(item == term.rates.back().first ? term.weight : 0);
            Row& row = model.addRow({{reached, 1}, {item, -chance}}, 0);
            if (last) {
                row.add(*last, -1);
                model.addRow({{reached, 1}, {*last, chance - 1}}, chance);
            }
            last = reached;
        }
    }
    return model;
}

CompactModel modelOf(Run& run) {
    if (CutForm::fits(run.function())) return productModel(CutForm::of(run.function()), run.sign());
    if (SaturatingSum::fits(run.function())) return chainModel(SaturatingSum::of(run.sharedFunction()));
    return levelModel(wholeTable(run));
}

/// As a minimum of the negated score.
void load(CompactModel model, const FeasibleSet& feasible, OsiClpSolverInterface& solver) {
    std::vector<Row>& rows = model.rows;
    for (Row row : feasible.rows()) {
        // The engine widens its rows by a tolerance, which would hide from CBC that a count is whole.
        for (double* side : {&row.lower, &row.upper})
            *side = std::abs(*side - std::round(*side)) < 1e-6 ? std::round(*side) : *side;
        rows.push_back(std::move(row));
    }
    std::vector<double> costs(model.scores.size());
    std::ranges::transform(model.scores, costs.begin(), std::negate());
    std::vector<int> rowOf;
    std::vector<int> columns;
    std::vector<double> coefficients;
    std::vector<double> least;
    std::vector<double> most;
    for (const Row& row : rows) {
        rowOf.insert(rowOf.end(), row.size(), static_cast<int>(least.size()));
        columns.insert(columns.end(), row.columns.begin(), row.columns.end());
        coefficients.insert(coefficients.end(), row.coefficients.begin(), row.coefficients.end());
        least.push_back(std::max(row.lower, -COIN_DBL_MAX));
        most.push_back(std::min(row.upper, COIN_DBL_MAX));
    }
    CoinPackedMatrix matrix(true, rowOf.data(), columns.data(), coefficients.data(), static_cast<int>(columns.size()));
    matrix.setDimensions(static_cast<int>(rows.size()), static_cast<int>(costs.size()));
    const std::vector<double> zeros(costs.size(), 0);
    const std::vector<double> ones(costs.size(), 1);
    solver.loadProblem(matrix, zeros.data(), ones.data(), costs.data(), least.data(), most.data());
    solver.setDblParam(OsiObjOffset, model.constant);
    for (Element element = 0; element < feasible.box().size(); ++element) {
        solver.setInteger(element);
        solver.setColBounds(element, feasible.box().lower[element], feasible.box().upper[element]);
    }
}

Result solveCompactModel(const Case& subject, double timeLimit) {
    const Options options;
    const ProgressCallback unwatched;
    Run run(subject.problem, options, unwatched, {});
    OsiClpSolverInterface solver;
    load(modelOf(run), run.feasible(), solver);
    solver.messageHandler()->setLogLevel(0);

    const auto start = std::chrono::steady_clock::now();
    CbcModel model(solver);
    const std::string seconds = std::to_string(timeLimit);
    const std::string gap = std::to_string(subject.gap);
    std::array<const char*, 9> arguments{"cbc",      "-log",          "0",      "-ratio", gap.c_str(),
                                         "-seconds", seconds.c_str(), "-solve", "-quit"};
    CbcMain0(model);
    CbcMain1(arguments.size(), arguments.data(), model);
    Result result{{std::chrono::steady_clock::now() - start, std::nullopt,
                   run.objectiveOf(-model.getBestPossibleObjValue()), model.getNodeCount()}};
    if (model.bestSolution() != nullptr) result.objective = run.objectiveOf(-model.getObjValue());
    if (!model.isProvenOptimal() || result.time.count() > timeLimit) result.limit = Limit::Time;
    return result;
}

}  // namespace

Baseline compactMip(const Settings& settings) {
    return {"CBC, compact MIP", [limit = settings.baselineLimit](const Case& each) {
                return measureWithin(limit, [&] { return solveCompactModel(each, limit); });
            }};
}

}  // namespace subhull::bench
