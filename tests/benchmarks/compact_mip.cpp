#include "tests/benchmarks/compact_mip.h"

#include <array>

#include <CbcModel.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>

#include "core/engine/run.h"
#include "core/problems/generic/sum.h"
#include "core/problems/offers/offer_source.h"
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

/// Minimizes `constant` less the score. A part's k-th variable says whether it gets at least its k-th best value.
void loadLevelModel(const OfferTable& table, const FeasibleSet& feasible, OsiClpSolverInterface& solver) {
    std::vector<Row> rows = feasible.rows();
    for (Row& row : rows) {
        // The engine widens its rows by a tolerance, which would hide from CBC that a count is whole.
        for (double* side : {&row.lower, &row.upper})
            *side = std::abs(*side - std::round(*side)) < 1e-6 ? std::round(*side) : *side;
    }
    std::vector<double> costs;
    for (const double slope : table.linear) costs.push_back(-slope);
    double constant = table.constant;
    for (int part = 0; part < table.partCount(); ++part) {
        const OfferList offers = table.offersTo(part);
        constant += table.weights[part] * table.floors[part];
        for (int rank = 0; rank < offers.size();) {
            Row& row = rows.emplace_back();
            row.upper = 0;
            const int level = static_cast<int>(costs.size());
            row.add(level, 1);
            if (rank > 0) row.add(level - 1, -1);
            const double value = offers.value(rank);
            for (; rank < offers.size() && offers.value(rank) == value; ++rank) row.add(offers.element(rank), -1);
            costs.push_back(table.weights[part] *
                            ((rank < offers.size() ? offers.value(rank) : table.floors[part]) - value));
        }
    }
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
    solver.setDblParam(OsiObjOffset, constant);
    for (Element element = 0; element < table.elementCount(); ++element) solver.setInteger(element);
}

Result solveLevelModel(const Case& subject, double timeLimit) {
    const Options options;
    const ProgressCallback unwatched;
    Run run(subject.problem, options, unwatched, {});
    OsiClpSolverInterface solver;
    loadLevelModel(wholeTable(run), run.feasible(), solver);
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

Baseline compactOfferModel(const Settings& settings) {
    return {"CBC, compact MIP", [limit = settings.baselineLimit](const Case& each) {
                return measureWithin(limit, [&] { return solveLevelModel(each, limit); });
            }};
}

}  // namespace subhull::bench
