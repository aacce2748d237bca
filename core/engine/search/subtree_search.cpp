#include "core/engine/search/subtree_search.h"

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"

namespace subhull {

SubtreeSearch::SubtreeSearch(Run& owner, const Function& tracked)
    : run(owner), residual(run.feasible()), oracle(tracked.makeOracle(run.meter())) {}

double SubtreeSearch::bound(const Box& box) {
    const double bound = boundOver(enter(box));
    leave();
    return bound;
}

bool SubtreeSearch::finish(const Box& box, const LpHint& hint, Work budget) {
    if (run.needsTrueValues()) return false;
    const Finding finding(run, Finder::Search);
    leastAllowance_ = budget / 100;
    const std::vector<Element> open = enter(box);
    const bool finished = searchOver(open, hint, run.meter().spent() + budget);
    leave();
    // The search passed over solutions that the oracle rated no higher than the incumbent.
    if (!finished || !run.discard(run.incumbent())) return false;
    if (const Audit* audit = auditIn(run, box)) audit->checkAccountedFor(run, "the LP-free search");
    run.endNode(NodeEnd::Searched);
    return true;
}

std::vector<Element> SubtreeSearch::enter(const Box& box) {
    for (const Element element : box.chosen()) push(element);
    std::vector<Element> open = box.open();
    std::erase_if(open, [&](Element element) { return !residual.fits(element); });
    return open;
}

void SubtreeSearch::leave() {
    while (!chosen.empty()) pop();
}

void SubtreeSearch::push(Element element) {
    oracle->push(element);
    residual.push(element);
    chosen.push_back(element);
}

void SubtreeSearch::pop() {
    oracle->pop();
    residual.pop(chosen.back());
    chosen.pop_back();
}

bool SubtreeSearch::offerChosen() {
    const double score = run.sign() * oracle->value();
    return !run.improves(score) || (residual.demandsMet() && run.offer(chosen, score));
}

}  // namespace subhull
