#include "core/problems/offers/lagrangian_root.h"

#include <algorithm>

#include "core/engine/recording/finding.h"
#include "core/problems/offers/ascent.h"
#include "core/problems/offers/interchange.h"
#include "core/problems/offers/lagrangian_tree.h"
#include "core/problems/offers/offer_catalogue.h"

namespace subhull {
namespace {

/// Few items are quicker to choose by their gains, so that search may first spend about what prices would cost at the
/// least. It gives up early if that is hopeless.
constexpr Work leastBudgetBeforePrices = 500'000;
constexpr Work mostBudgetBeforePrices = 300'000'000;
constexpr Work budgetPerCustomer = 1000;
/// The steps of a round grow from the first to the second.
constexpr int firstRootSteps = 20;
constexpr int mostRootSteps = 100;
/// The root ends once its bound is this close to the LP's value, as a share of the latter's distance from the cutoff,
constexpr double rootAccuracy = 0.2;
/// or once ten rounds have brought the two closer by less than this share.
constexpr double rootStall = 0.03;
/// Between two pricings, the listed elements' LP is solved to a share of its distance from the bound. That counts as
/// no more than a share of its value, since the first bound is far off.
constexpr double listedAccuracy = 0.1;
constexpr double widestPricedGap = 0.05;
constexpr int mostIdlePricings = 3;
/// Annealing gets this share of the bound's work, at this heat.
constexpr double planShare = 0.3;
constexpr double rootHeat = 0.1;

Work budgetBeforePrices(const Run& run) {
    const std::shared_ptr<const Sum> sum = Sum::of(run.sharedFunction());
    Work budget = 0;
    for (const Sum::Term& term : sum->terms())
        budget += budgetPerCustomer * dynamic_cast<const OfferSource&>(*term.function).customersListed();
    return std::clamp(budget, leastBudgetBeforePrices, mostBudgetBeforePrices);
}

class LagrangianRoot {
public:
    LagrangianRoot(Run& run, Box& root, const Tuning& tuning)
        : run_(run),
          root_(root),
          tuning_(tuning),
          crew_(run.threadCount(), run.meter()),
          rows_(run.feasible(), root),
          prices_{.rows = std::vector<double>(rows_.count())},
          catalogue_(run, root, crew_, prices_),
          ascent_(run, rows_, crew_),
          cuts_(run.addFamily(lagrangianCuts)) {}

    std::optional<ScoreCut> search(const Family& family) {
        if (!listWhatMatters() || (!run_.proven() && !ascend())) run_.boundRemaining(-infinity);
        if (!run_.proven() && run_.goals().empty() && run_.incumbent() > -infinity && !run_.needsTrueValues()) {
            catalogue_.widen(root_);
            searchLagrangianTree(run_, family, root_, catalogue_.table(), rows_, prices_, tuning_);
        }
        return std::move(cut_);
    }

private:
    /// The LP's value lies between the two.
    struct Bracket {
        double value;
        double bound;
    };

    /// The unlisted elements are overrated, and would crowd out the others. Without them, the prices tell which are
    /// worth listing. False if nothing is left of the root.
    bool listWhatMatters() {
        constexpr double roughly = 0.02;
        for (bool mayPrice = true; !catalogue_.unlisted().empty();) {
            ascent_.begin(catalogue_.table(), root_, prices_);
            state(ascent_.bound());
            if (run_.proven()) break;
            solveListed([](Bracket now) { return now.bound - now.value <= roughly * std::abs(now.bound); });
            if (mayPrice && catalogue_.isWorthPricing(root_, rows_)) {
                mayPrice = false;
                if (!generateColumns()) return false;
            }
            if (run_.proven() || !catalogue_.refine(root_, rows_)) break;
        }
        return true;
    }

    /// Leaves the ascent on the listed elements, just after a bound.
    template <typename Test>
    Bracket solveListed(Test isAccurate) {
        constexpr int mostRounds = 6;
        listed_ = root_;
        for (const Element element : catalogue_.unlisted()) listed_.upper[element] = listed_.lower[element];
        ascent_.begin(catalogue_.table(), listed_, prices_);
        for (int round = 0;; ++round) {
            const double bound = ascent_.bound();
            const Bracket now{ascent_.prepare(), bound};
            if (round == mostRounds || isAccurate(now)) return now;
            ascent_.advance(firstRootSteps);
        }
    }

    /// Solves for the listed elements, prices the others, and lists those that pay, in turns. False if nothing is left
    /// of the root.
    bool generateColumns() {
        for (int idle = 0; catalogue_.isWorthPricing(root_, rows_);) {
            const Bracket listed = solveListed([this](Bracket now) {
                const double gap = std::min(best_ - now.value, widestPricedGap * std::abs(now.value));
                return now.bound <= run_.cutoff() || now.bound - now.value <= listedAccuracy * gap;
            });
            // Better plans matter once they, and not the bound, make up half of the gap.
            if (listed.bound > run_.cutoff() && best_ - listed.value < listed.value - run_.incumbent()) findPlans();
            if (run_.proven()) break;
            ascent_.raisePrices();
            ascent_.begin(catalogue_.table(), root_, prices_);
            const double before = best_;
            state(ascent_.bound(catalogue_.pricedLinear()));
            if (run_.proven()) break;
            if (!ascent_.fixByReducedScores()) return false;
            idle = before - best_ > rootStall * std::abs(best_ - listed.value) ? 0 : idle + 1;
            if (idle == mostIdlePricings || isAccurate(listed.value)) break;
            catalogue_.exchange(root_, rows_, ascent_.last().slopes());
        }
        return true;
    }

    /// Whether the bound is about as near to the LP's `value` as can matter.
    [[nodiscard]] bool isAccurate(double value) const {
        return best_ - value <=
               (run_.cutoff() > -infinity ? rootAccuracy * (value - run_.cutoff()) : 1e-3 * std::abs(value));
    }

    void state(double bound) {
        run_.countCuts(cuts_, 1);
        if (bound < best_) {
            best_ = bound;
            const std::span<const double> slopes = ascent_.last().slopes();
            cut_ = {lagrangianCuts, ascent_.last().constant(), {slopes.begin(), slopes.end()}};
            run_.boundRemaining(bound);
        }
        run_.reportRound();
    }

    /// False if nothing is left of the root.
    bool ascend() {
        constexpr std::size_t stallRounds = 10;
        ascent_.begin(catalogue_.table(), root_, prices_);
        std::vector<double> gaps;
        for (int round = 0, nextPause = 3;; ++round) {
            const double bound = ascent_.bound();
            state(bound);
            if (run_.proven()) return true;
            if (!ascent_.fixByReducedScores()) return false;
            if (root_.lower == root_.upper) {
                run_.offer(root_.chosen());
                return false;
            }
            const double value = ascent_.prepare();
            gaps.push_back(std::min(gaps.empty() ? infinity : gaps.back(), std::abs(best_ - value)));
            const bool stalled =
                gaps.size() > stallRounds && gaps.back() >= (1 - rootStall) * gaps[gaps.size() - 1 - stallRounds];
            if (round >= nextPause || stalled || (round > 0 && isAccurate(value))) {
                nextPause = round + std::max(3, round / 2);
                const double before = run_.incumbent();
                findPlans();
                if (run_.proven()) return true;
                if (catalogue_.refine(root_, rows_)) {
                    gaps.clear();
                    continue;
                }
                if (run_.incumbent() == before && (stalled || isAccurate(value))) return true;
            }
            ascent_.advance(std::min(mostRootSteps, firstRootSteps + 3 * round));
        }
    }

    void findPlans() {
        if (!tuning_.heuristics || !run_.goals().empty()) return;
        const Finding finding(run_, Finder::Multipliers);
        const Work before = run_.meter().spent();
        const Work due = static_cast<Work>(planShare * static_cast<double>(before - start_ - planWork_)) - planWork_;
        Interchange plans(run_, catalogue_.table(), ascent_.core());
        plans.round(prices_.x);
        plans.anneal(0, 0, random_);
        for (int sweeps = 8; run_.meter().spent() - before < due && !run_.proven(); sweeps *= 2) {
            plans.round(prices_.x);
            plans.anneal(sweeps, rootHeat, random_);
        }
        planWork_ += run_.meter().spent() - before;
    }

    Run& run_;
    Box& root_;
    const Tuning& tuning_;
    Work start_ = run_.meter().spent();
    Crew crew_;
    PricedRows rows_;
    Prices prices_;
    OfferCatalogue catalogue_;
    Box listed_ = root_;  ///< The root without the unlisted elements.
    Ascent ascent_;
    int cuts_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    double best_ = infinity;
    std::optional<ScoreCut> cut_;
    Work planWork_ = 0;
};

}  // namespace

void prepareOfferSources(Run& run) {
    Crew crew(run.threadCount(), run.meter());
    const auto prepare = [&](const Function& function) {
        if (const auto* source = dynamic_cast<const OfferSource*>(&function)) source->prepare(crew);
    };
    prepare(run.function());
    if (const auto* sum = dynamic_cast<const Sum*>(&run.function())) {
        for (const Sum::Term& term : sum->terms()) prepare(*term.function);
    }
}

bool hasLagrangianBound(const Run& run) {
    return OfferCatalogue::serves(run);
}

std::optional<ScoreCut> searchByLagrangian(Run& run, const Family& family, Box& root, const Tuning& tuning) {
    run.countNode();
    if (const std::unique_ptr<SubtreeSearch> search = run.goals().empty() ? family.makeSearch(run) : nullptr) {
        run.boundRemaining(search->bound(root));
        if (run.proven() ||
            search->finish(root, {.bound = run.bound()}, tuning.searchBudget.value_or(budgetBeforePrices(run)))) {
            if (!run.proven()) run.boundRemaining(-infinity);
            return std::nullopt;
        }
    }
    return LagrangianRoot(run, root, tuning).search(family);
}

}  // namespace subhull
