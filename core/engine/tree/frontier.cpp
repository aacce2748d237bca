#include "core/engine/tree/frontier.h"

#include <algorithm>
#include <condition_variable>
#include <list>
#include <thread>

#include "core/engine/audit.h"
#include "core/engine/recording/journal.h"

namespace subhull {
namespace {

using namespace std::chrono_literals;

/// Nodes that only rounding keeps open get this much work, and as much again as all others. That ends a few of them
/// by their true values; a plateau of them would never end.
constexpr Work patience = 50'000'000;
/// So many falls of the bound are events of their own, since a small tree ends before the clock brings any.
constexpr int firstSteps = 32;

class SharedTree {
public:
    SharedTree(Run& run, const std::function<std::unique_ptr<NodeSearcher>(Run&)>& makeHelper, const Tuning& tuning)
        : run_(run),
          makeHelper_(makeHelper),
          helpersFrom_(run.meter().spent() + tuning.workBeforeHelpers),
          open_(static_cast<std::int64_t>(std::min(static_cast<double>(tuning.openNodeBytes),
                                                   run.options().memoryLimitMegabytes.value_or(infinity) * 1e6 / 2))) {}

    void search(Node root, NodeSearcher& lead) {
        if (Journal* journal = run_.journal()) root.mark = journal->openRoot(root);
        open_.push(std::move(root), false);
        try {
            Worker(*this, run_).work(lead);
        } catch (...) {
            stopHelpers();
            throw;
        }
        stopHelpers();
        if (failure_) std::rethrow_exception(failure_);
        if (Journal* journal = run_.journal()) journal->endTree();
    }

private:
    class Worker final : public Frontier {
    public:
        Worker(SharedTree& tree, Run& run) : tree_(tree), run_(run) {
            const std::scoped_lock lock(tree.mutex_);
            index_ = tree.activeBounds_.size();
            tree.activeBounds_.emplace_back();
        }

        void work(NodeSearcher& searcher) {
            while (const std::optional<Node> node = take()) {
                if (&run_ == &tree_.run_) tree_.startHelperIfUseful();
                if (journal_ != nullptr) journal_->beginNode(*node);
                process(*node, searcher);
                if (journal_ != nullptr) journal_->endNode();
            }
        }

        void push(Node node, bool dive) override {
            if (pursued_ != nullptr && pursued_->isIn(node.box())) {
                std::exchange(pursued_, nullptr)
                    ->checkBound(run_, std::max(node.bound, run_.discarded()), "the bound of a node");
            }
            if (journal_ != nullptr) node.mark = journal_->openChild(node);
            const std::scoped_lock lock(tree_.mutex_);
            tree_.open_.push(std::move(node), dive);
            tree_.changed_.notify_one();
        }

        void lowerBound(double bound) override {
            if (journal_ != nullptr) journal_->lowerBound(bound);
            std::unique_lock lock(tree_.mutex_);
            tree_.activeBounds_[index_] = bound;
            stateBound(lock);
        }

    private:
        void process(const Node& node, NodeSearcher& searcher) {
            const bool inDoubt = run_.isInDoubt(node.bound);
            const Work before = run_.meter().spent();
            if (inDoubt && 2 * workInDoubt_ > 2 * patience + before) {
                run_.abandon(node.bound);
                run_.endNode(NodeEnd::Precision);
                return;
            }
            pursued_ = run_.audit() == nullptr ? nullptr : auditIn(run_, node.box());
            searcher.process(node, *this);
            if (pursued_ != nullptr) pursued_->checkAccountedFor(run_, "pruning");
            if (inDoubt) workInDoubt_ += run_.meter().spent() - before;
        }

        /// The tree's bound comes first: a solution that was found before it was read must be known before it is
        /// stated.
        void stateBound(std::unique_lock<std::mutex>& lock) {
            tree_.discarded_ = std::max(tree_.discarded_, run_.discarded());
            double bound = std::max(tree_.open_.bound(), tree_.discarded_);
            for (const std::optional<double>& each : tree_.activeBounds_)
                bound = std::max(bound, each.value_or(-infinity));
            lock.unlock();
            run_.synchronize();
            run_.boundRemaining(bound);
        }

        /// Unset once the search is over.
        std::optional<Node> take() {
            for (std::unique_lock lock(tree_.mutex_);; lock.lock()) {
                tree_.activeBounds_[index_].reset();
                const bool exhausted =
                    tree_.open_.empty() &&
                    std::ranges::count(tree_.activeBounds_, std::optional<double>()) == std::ssize(tree_.activeBounds_);
                if (exhausted) tree_.changed_.notify_all();
                stateBound(lock);
                if (exhausted || run_.proven()) return std::nullopt;
                if (stepsShown_ < firstSteps && std::exchange(shownBound_, run_.bound()) > run_.bound()) {
                    ++stepsShown_;
                    run_.report();
                }
                lock.lock();
                if (tree_.failure_) return std::nullopt;
                if (!tree_.open_.empty()) {
                    Node node = tree_.open_.pop();
                    tree_.activeBounds_[index_] = node.bound;
                    return node;
                }
                ++tree_.waiting_;
                tree_.changed_.wait_for(lock, 2ms);
                --tree_.waiting_;
                lock.unlock();
                run_.meter().check();
            }
        }

        SharedTree& tree_;
        Run& run_;
        Journal* journal_ = run_.journal();
        std::size_t index_ = 0;
        Work workInDoubt_ = 0;
        double shownBound_ = run_.bound();
        int stepsShown_ = 0;
        /// Set while the audit's solution is in the node at hand, and in no child.
        const Audit* pursued_ = nullptr;
    };

    struct Helper {
        Run run;
        std::jthread thread{};

        Helper(Run& lead, const std::stop_token& stop) : run(lead, stop) {}
    };

    void startHelperIfUseful() {
        if (std::ssize(helpers_) + 1 >= run_.threadCount() || run_.meter().spent() < helpersFrom_) return;
        if (const std::scoped_lock lock(mutex_); open_.empty() || waiting_ > 0) return;
        Helper& helper = helpers_.emplace_back(run_, stop_.get_token());
        helper.thread = std::jthread([this, &own = helper.run] {
            try {
                const std::unique_ptr<NodeSearcher> searcher = makeHelper_(own);
                Worker(*this, own).work(*searcher);
            } catch (...) {
                const std::scoped_lock lock(mutex_);
                if (!failure_ && !stop_.stop_requested()) failure_ = std::current_exception();
            }
            own.synchronize();
        });
    }

    void stopHelpers() {
        stop_.request_stop();
        changed_.notify_all();
        helpers_.clear();
        run_.synchronize();
    }

    Run& run_;
    const std::function<std::unique_ptr<NodeSearcher>(Run&)>& makeHelper_;
    Work helpersFrom_;

    std::mutex mutex_;
    std::condition_variable changed_;
    OpenNodes open_;
    /// By worker: the bound of the node at hand. It stays if its thread ends in the middle.
    std::vector<std::optional<double>> activeBounds_;
    double discarded_ = -infinity;
    int waiting_ = 0;
    std::exception_ptr failure_;

    std::stop_source stop_;
    std::list<Helper> helpers_;
};

}  // namespace

void searchTree(Run& run, Node root, NodeSearcher& lead,
                const std::function<std::unique_ptr<NodeSearcher>(Run&)>& makeHelper, const Tuning& tuning) {
    SharedTree(run, makeHelper, tuning).search(std::move(root), lead);
}

}  // namespace subhull
