#include "core/problems/offers/lagrangian_tree.h"

#include <algorithm>

#include "core/engine/recording/finding.h"
#include "core/engine/tree/branching.h"
#include "core/engine/tree/frontier.h"
#include "core/problems/offers/ascent.h"
#include "core/problems/offers/interchange.h"

namespace subhull {
namespace {

constexpr int nodeSteps = 20;
constexpr int mostNodeRounds = 12;
/// The table is restricted again once this share of its open elements is left.
constexpr double shrinkage = 0.7;
/// Heuristics get one part in so many of the tree's work, and searches that fail likewise.
constexpr Work heuristicParts = 10;
constexpr Work searchParts = 10;
/// A search may cost as much as so many nodes.
constexpr Work searchNodes = 8;
/// The annealing of a rounded x.
constexpr double treeHeat = 0.1;
constexpr int treeSweeps = 30;

/// The first-order method does not converge on this problem as far as its proof needs.
struct Stalled : std::exception {};

/// A table that a subtree shares.
struct SharedOffers {
    OfferTable table;
    std::size_t openCount;
};

struct PricedParent final : ParentNode {
    std::shared_ptr<const SharedOffers> offers;
    /// Without x, which is mostly 0.
    Prices prices;
    std::vector<std::pair<Element, double>> support;
    /// Its share of the table's memory.
    std::int64_t tableBytes = 0;

    using ParentNode::ParentNode;
    [[nodiscard]] std::int64_t stateBytes() const override {
        return tableBytes + 8 * (std::ssize(prices.parts) + std::ssize(prices.rows)) + 16 * std::ssize(support);
    }
};

/// `offers` may be null, to have `table` restricted in any case.
std::shared_ptr<const PricedParent> makeParent(Box box, std::shared_ptr<const SharedOffers> offers,
                                               const OfferTable& table, const Prices& prices, WorkMeter& meter) {
    const auto parent = std::make_shared<PricedParent>(std::move(box));
    const std::vector<Element> open = parent->box.open();
    for (const Element element : open) {
        if (prices.x[element] > 0) parent->support.emplace_back(element, prices.x[element]);
    }
    parent->prices = {{}, prices.rows, {}, prices.balance};
    if (offers && static_cast<double>(open.size()) > shrinkage * static_cast<double>(offers->openCount)) {
        parent->offers = std::move(offers);
        parent->prices.parts = prices.parts;
        return parent;
    }
    auto [smaller, partOf] = restrictedTo(table, parent->box, meter);
    std::vector<double>& paid = parent->prices.parts = smaller.floors;
    for (int part = 0; part < table.partCount(); ++part) {
        if (const int into = partOf[part]; into != OfferTable::noPart)
            paid[into] +=
                std::max(0.0, prices.parts[part] - smaller.floors[into]) * table.weights[part] / smaller.weights[into];
    }
    parent->tableBytes = smaller.bytes();
    parent->offers = std::make_shared<const SharedOffers>(SharedOffers{std::move(smaller), open.size()});
    return parent;
}

class LagrangianTree final : public NodeSearcher {
public:
    LagrangianTree(Run& run, const Family& family, const Box& root, const PricedRows& rows, const Tuning& tuning)
        : run_(run),
          tuning_(tuning),
          crew_(1, run.meter()),
          ascent_(run, rows, crew_),
          rule_(run.feasible(), root, noWeights_),
          search_(family.makeSearch(run)),
          cuts_(run.addFamily(lagrangianCuts)) {}

    void process(const Node& node, Frontier& frontier) override {
        if (run_.discard(node.bound)) return;
        run_.countNode();
        Box box = node.box();
        if (!run_.propagate(box) || isLeaf(box)) return;
        const auto& parent = dynamic_cast<const PricedParent&>(*node.parent);
        const OfferTable& table = parent.offers->table;
        prices_ = parent.prices;
        prices_.x.assign(box.size(), 0);
        for (const auto& [element, x] : parent.support) prices_.x[element] = x;

        const Work before = run_.meter().spent();
        const double bound = std::min(node.bound, ascend(table, box));
        boundWork_ += run_.meter().spent() - before;
        ++nodes_;
        if (node.branching) rule_.record(*node.branching, node.bound - std::max(bound, run_.incumbent()));
        run_.endNode(NodeEnd::Bound, bound);
        if (run_.discard(bound) || isLeaf(box)) return;
        frontier.lowerBound(bound);
        findPlans(table);
        if (run_.discard(bound) || search(box)) return;

        const std::array<Branching, 2> children = *rule_.choose(box, prices_.x);
        const auto shared = makeParent(std::move(box), parent.offers, table, prices_, run_.meter());
        for (const Branching& child : children) frontier.push({bound, shared, child}, false);
    }

private:
    bool isLeaf(const Box& box) {
        if (box.lower != box.upper) return false;
        run_.endNode(NodeEnd::Solved);
        run_.offer(box.chosen());
        return true;
    }

    /// Returns a bound on what it leaves of the box.
    double ascend(const OfferTable& table, Box& box) {
        const Work before = run_.meter().spent();
        ascent_.begin(table, box, prices_);
        double best = infinity;
        for (int round = 0;; ++round) {
            lastBound_ = ascent_.bound();
            best = std::min(best, lastBound_);
            run_.countCuts(cuts_, 1);
            if (best <= run_.cutoff()) return best;
            if (!ascent_.fixByReducedScores()) return -infinity;
            if (box.lower == box.upper) return best;
            const double value = ascent_.prepare();
            if (round > 0) offerIfWhole(box, value);
            // No bound goes below the value, so more rounds would not prune.
            if (round > 0 && best - value < value - run_.cutoff()) return best;
            if (round == mostNodeRounds) {
                if (value <= run_.cutoff() && best - value < stallShare * std::abs(best))
                    noteStall(run_.meter().spent() - before);
                return best;
            }
            ascent_.advance(nodeSteps);
        }
    }

    void offerIfWhole(const Box& box, double value) {
        constexpr double nearly = 0.05;
        if (!run_.improves(value)) return;
        std::vector<Element> chosen;
        for (Element element = 0; element < box.size(); ++element) {
            if (prices_.x[element] > 1 - nearly) {
                chosen.push_back(element);
            } else if (prices_.x[element] > nearly) {
                return;
            }
        }
        const Finding finding(run_, Finder::Multipliers);
        run_.offer(chosen);
    }

    static constexpr double stallShare = 1e-7;
    void noteStall(Work work) {
        constexpr Work patience = 20'000'000;
        stalledWork_ += work;
        if (2 * stalledWork_ > boundWork_ + patience) throw Stalled();
    }

    void findPlans(const OfferTable& table) {
        if (!tuning_.heuristics || heuristicWork_ * heuristicParts > boundWork_) return;
        const Finding finding(run_, Finder::Multipliers);
        const Work before = run_.meter().spent();
        Interchange plans(run_, table, ascent_.core());
        plans.round(prices_.x);
        plans.anneal(treeSweeps, treeHeat, random_);
        heuristicWork_ += run_.meter().spent() - before;
    }

    /// A search that ends a subtree earns its budget back.
    bool search(const Box& box) {
        if (!search_ || searchWork_ * searchParts > boundWork_ + searchCredit_) return false;
        const Work before = run_.meter().spent();
        const Work budget = tuning_.searchBudget.value_or(searchNodes * boundWork_ / nodes_);
        const bool finished = search_->finish(box, {lastBound_, ascent_.last().reducedScores()}, budget);
        searchWork_ += run_.meter().spent() - before;
        if (finished) searchCredit_ += searchParts * budget;
        return finished;
    }

    Run& run_;
    const Tuning& tuning_;
    Crew crew_;
    Ascent ascent_;
    std::vector<double> noWeights_;
    BranchingRule rule_;
    std::unique_ptr<SubtreeSearch> search_;
    int cuts_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    Prices prices_;
    double lastBound_ = infinity;
    std::int64_t nodes_ = 0;
    Work boundWork_ = 0;
    Work stalledWork_ = 0;
    Work heuristicWork_ = 0;
    Work searchWork_ = 0;
    Work searchCredit_ = 0;
};

}  // namespace

void searchLagrangianTree(Run& run, const Family& family, const Box& root, const OfferTable& table,
                          const PricedRows& rows, const Prices& prices, const Tuning& tuning) {
    const auto makeSearcher = [&](Run& own) {
        return std::make_unique<LagrangianTree>(own, family, root, rows, tuning);
    };
    try {
        searchTree(run, {run.bound(), makeParent(root, nullptr, table, prices, run.meter()), std::nullopt},
                   *makeSearcher(run), makeSearcher, tuning);
    } catch (const Stalled&) {
        return;
    }
}

}  // namespace subhull
