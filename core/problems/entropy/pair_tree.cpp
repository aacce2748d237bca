#include "core/problems/entropy/pair_tree.h"

#include <cmath>

#include "core/engine/audit.h"
#include "core/problems/entropy/pair_bound.h"
#include "core/problems/generic/sum.h"
#include "core/problems/priced/priced_tree.h"
#include "core/problems/priced/subtree_size.h"

namespace subhull {
namespace {

constexpr int rootSteps = 100;
constexpr int nodeSteps = 12;
/// Steps between two reviews of which pairs are watched.
constexpr int stepsPerReview = 12;
/// A node is left once so many times the progress of the last two steps would not close it.
constexpr double patience = 3;
constexpr double rootPatience = 100;
/// A step moves an element by this much if its slope exceeds its price by a typical slope.
constexpr double pointStep = 0.1;
/// A row gets this many neighbours for each row that the best plan leaves alike, and no fewer than the second.
constexpr double neighboursPerAlike = 8;
constexpr int leastNeighbours = 48;
/// Tiny problems end within this, before any pair is sought.
constexpr Work leastFirstSearch = 2'000'000;
/// Beyond what its successes have saved, the search by gains may spend one part in this many of the work.
constexpr Work trialParts = 30;
/// One search may take the work of so many nodes.
constexpr double mostNodesSaved = 20;
/// So few elements cannot separate most pairs, and their gains hardly overlap. The search by gains then gets more.
constexpr int fewElements = 4;
constexpr double mostNodesSavedOnFew = 1000;
constexpr Work largestSearch = 2'000'000'000;
/// The root's steps cost about this much for each pair.
constexpr Work rootWorkPerPair = 1000;

struct PairParent final : ParentNode {
    std::vector<double> point;  ///< By element; empty at the root.
    PairBound::State state;
    /// Those that the state has taken account of. Sorted.
    std::vector<Element> chosen;

    PairParent(Box own, std::vector<double> at, PairBound::State pairs, std::vector<Element> taken)
        : ParentNode(std::move(own)), point(std::move(at)), state(std::move(pairs)), chosen(std::move(taken)) {}
    [[nodiscard]] std::int64_t stateBytes() const override {
        return std::ssize(point) * std::int64_t{sizeof(double)} +
               std::ssize(state.shares) * std::int64_t{1 + sizeof(PairBound::Pair)};
    }
};

class PairTree final : public PricedTree {
public:
    PairTree(Run& owner, const Family& family, const Box& root, const Tuning& switches)
        : PricedTree(owner, family, root, switches),
          sum_(Sum::of(run.sharedFunction())),
          entropy_(*soleEntropyOf(run.function())),
          ceiling_(entropy_.ceiling()),
          counter_(run.addFamily("pair")),
          byColumn_(entropy_.table().columnCount()),
          credits_(root.size() + 1) {}

    /// Whether the search by gains ends it all within `budget`, or within the largest if few elements fit.
    [[nodiscard]] bool searchAlone(const Box& root, Work budget) {
        run.boundRemaining(gainSearch->bound(root));
        if (SubtreeSize(residual, root.chosen(), root.open()).room <= fewElements) budget = largestSearch;
        return run.proven() || gainSearch->finish(root, {.bound = run.bound()}, tuning.searchBudget.value_or(budget));
    }

    void use(const PairGraph& graph) { bound_.emplace(graph, run.meter()); }

    [[nodiscard]] std::vector<Element> columnsOf(std::span<const Element> elements) const {
        std::vector<Element> columns;
        for (const Element element : elements) {
            if (const Element column = sum_->inTerm(0, element); column != Sum::absent) columns.push_back(column);
        }
        return columns;
    }

    void process(const Node& node, Frontier& frontier) override {
        if (run.discard(node.bound)) return;
        run.countNode();
        Box box = node.box();
        if (settle(box)) return;
        const auto& parent = dynamic_cast<const PairParent&>(*node.parent);
        const bool isRoot = parent.point.empty();
        const Work before = run.meter().spent();
        std::vector<Element> chosen = box.chosen();
        open = box.open();
        const int room = SubtreeSize(residual, chosen, open).room;
        if (!startFrom(box, parent.point)) return;
        std::vector<Element> added;
        std::ranges::set_difference(chosen, parent.chosen, std::back_inserter(added));
        bound_->enter(parent.state, columnsOf(added));
        const double bound = climb(isRoot, node.bound, box, frontier);
        learn(node, bound, room, run.meter().spent() - before);
        if (run.discard(bound)) return;

        std::vector<double> whole = pointIn(box);
        findSolutions(whole, isRoot);
        if (run.discard(bound) || settle(box) || finishByGains(box, bound, room)) return;
        std::vector<double> priorities(open.size());
        for (std::size_t i = 0; i < open.size(); ++i) priorities[i] = point[i] * (separating_[i] + 1e-9);
        branch(std::make_shared<const PairParent>(std::move(box), std::move(whole), bound_->save(), std::move(chosen)),
               priorities, bound, frontier);
    }

private:
    /// Returns the least bound that it met, and fixes elements of `box`.
    double climb(bool isRoot, double best, Box& box, Frontier& frontier) {
        double constant = sum_->constant() + sum_->terms().front().weight * ceiling_;
        for (const Element element : box.chosen()) constant += sum_->linear()[element];
        previous_ = point;
        double least = infinity;
        double earlier = infinity;
        for (int step = 0;; ++step) {
            const double bound = constant + touch(step % stepsPerReview == 0);
            if (const Audit* audit = auditIn(run, box)) audit->checkBound(run, bound, "the bound by pairs");
            least = std::min(least, bound);
            best = std::min(best, bound);
            if (isRoot) {
                frontier.lowerBound(best);
                run.reportRound();
            }
            if (best <= run.cutoff()) return best;
            fixByReducedSlopes(box, bound);
            if (step + 1 == (isRoot ? rootSteps : nodeSteps)) return best;
            if (step % 2 == 1 && (!isRoot || step >= 2 * stepsPerReview) &&
                least - (isRoot ? rootPatience : patience) * (std::exchange(earlier, least) - least) > run.cutoff())
                return best;
            if (!takeStep()) {
                run.endNode(NodeEnd::Infeasible);
                return -infinity;
            }
        }
    }

    /// Moves the shares, and returns what the open elements can add to the score less the loss.
    double touch(bool reviews) {
        run.countCuts(counter_, 1);
        run.meter().spend(200 + 8 * std::ssize(open));
        std::ranges::fill(byColumn_, 0);
        for (std::size_t i = 0; i < open.size(); ++i) {
            // The shares look one step ahead, without which the two would circle each other.
            if (const Element column = sum_->inTerm(0, open[i]); column != Sum::absent)
                byColumn_[column] = std::clamp(2 * point[i] - previous_[i], 0.0, 1.0);
        }
        bound_->follow(byColumn_, reviews);
        const double weight = sum_->terms().front().weight;
        separating_.resize(open.size());
        slopes_.resize(open.size());
        for (std::size_t i = 0; i < open.size(); ++i) {
            const Element column = sum_->inTerm(0, open[i]);
            separating_[i] = column == Sum::absent ? 0 : weight * bound_->slope(column);
            slopes_[i] = separating_[i] + sum_->linear()[open[i]];
        }
        return prices.bound(slopes_) - weight * bound_->cost();
    }

    bool takeStep() {
        double size = 0;
        double total = 1e-9;
        for (std::size_t i = 0; i < open.size(); ++i) {
            size += point[i] * std::max(separating_[i], std::abs(sum_->linear()[open[i]]));
            total += point[i];
        }
        // Confusing two rows costs at least this, so it is a typical slope where all are told apart.
        const double onePair = sum_->terms().front().weight * 2 / entropy_.table().observationCount();
        const double typical = std::max(onePair, size / total);
        std::ranges::fill(steps, pointStep / typical);
        previous_ = point;
        return prices.step(point, slopes_, steps);
    }

    void learn(const Node& node, double bound, int room, Work work) {
        nodeWork_ +=
            (static_cast<double>(work) - nodeWork_) / static_cast<double>(std::min<std::int64_t>(++nodes_, 50));
        credits_[room] += work / trialParts;
        if (!node.branching || !std::isfinite(run.cutoff())) return;
        drops_ += std::max(0.0, node.bound - std::max(bound, run.cutoff()));
        ++branchings_;
    }

    /// It may spend what the tree below would cost, if each branching lowers the bound as earlier ones did.
    bool finishByGains(const Box& box, double bound, int room) {
        if (tuning.searchBudget) return gainSearch->finish(box, {.bound = bound}, *tuning.searchBudget);
        if (credits_[room] < 0 || branchings_ == 0) return false;
        const double levels = (bound - run.cutoff()) * static_cast<double>(branchings_) / drops_;
        const double mostSaved = room <= fewElements ? mostNodesSavedOnFew : mostNodesSaved;
        const double nodesSaved = std::fmin(std::exp2(levels + 1), mostSaved);
        const Work budget = std::min(largestSearch, static_cast<Work>(nodeWork_ * nodesSaved));
        const Work before = run.meter().spent();
        const bool finished = gainSearch->finish(box, {.bound = bound}, budget);
        credits_[room] += (finished ? budget : 0) - (run.meter().spent() - before);
        return finished;
    }

    std::shared_ptr<const Sum> sum_;
    const Entropy& entropy_;
    double ceiling_;
    int counter_;
    std::optional<PairBound> bound_;
    std::vector<double> byColumn_;

    // Of the node at hand, by its open elements.
    std::vector<double> previous_;
    std::vector<double> separating_;  ///< The slopes without the linear function.
    std::vector<double> slopes_;

    /// By how many more elements a node can take: the work that the search by gains may still waste there.
    std::vector<Work> credits_;
    double nodeWork_ = 0;  ///< Of late.
    std::int64_t nodes_ = 0;
    double drops_ = 0;
    std::int64_t branchings_ = 0;
};

/// Enough that the bound sees most of what a plan as good as `plan` confuses.
int neighboursFor(const Entropy& entropy, std::span<const Element> plan) {
    const double alike = std::exp2(entropy.ceiling() - entropy.value(plan));
    return static_cast<int>(std::min<double>(PairGraph::mostNeighbours(entropy.table()),
                                             std::max<double>(leastNeighbours, neighboursPerAlike * alike)));
}

}  // namespace

const Entropy* soleEntropyOf(const Function& function) {
    const auto* sum = dynamic_cast<const Sum*>(&function);
    if (sum == nullptr) return dynamic_cast<const Entropy*>(&function);
    return sum->terms().size() == 1 && sum->terms().front().weight > 0
               ? dynamic_cast<const Entropy*>(sum->terms().front().function.get())
               : nullptr;
}

void searchPairTree(Run& run, const Family& family, const Box& root, const Tuning& tuning) {
    // Only the LP has inequalities for goals.
    if (run.proven() || !run.maximizing() || run.needsTrueValues() || !run.goals().empty()) return;
    const Entropy& entropy = *soleEntropyOf(run.function());
    PairTree lead(run, family, root, tuning);
    const std::vector<Element> plan = lead.columnsOf(run.best());
    const int neighbours = neighboursFor(entropy, plan);
    const Work rootWork =
        PairGraph::workFor(entropy.table(), neighbours) + rootWorkPerPair * neighbours * entropy.table().rowCount();
    if (lead.searchAlone(root, std::clamp(rootWork, leastFirstSearch, largestSearch))) {
        run.boundRemaining(-infinity);
        return;
    }
    Crew crew(run.threadCount(), run.meter());
    const PairGraph graph(entropy.table(), neighbours, plan, crew);
    lead.use(graph);
    const auto makeHelper = [&](Run& own) {
        auto helper = std::make_unique<PairTree>(own, family, root, tuning);
        helper->use(graph);
        return helper;
    };
    searchTree(run,
               {run.bound(),
                std::make_shared<const PairParent>(root, std::vector<double>(), PairBound::rootState(graph),
                                                   std::vector<Element>()),
                std::nullopt},
               lead, makeHelper, tuning);
}

}  // namespace subhull
