#include "core/problems/entropy/entropy_family.h"

#include "core/problems/entropy/entropy.h"
#include "core/problems/entropy/pair_cuts.h"
#include "core/problems/entropy/pair_tree.h"
#include "core/problems/generic/set_family.h"
#include "core/problems/generic/submodular_cuts.h"

namespace subhull {
namespace {

/// More columns tighten the LP little, and each takes a dense row in every round.
constexpr int mostPairGroups = 100;

Formulation withPairCuts(const TermRequest& request, const Entropy& entropy) {
    Formulation formulation = request.blank();
    Master& master = formulation.master;
    master.constant = entropy.ceiling();
    const Epigraph epigraph{.first = master.columnCount(),
                            .count = std::min(entropy.table().rowCount(), mostPairGroups),
                            .offset = entropy.ceiling()};
    auto pairs = std::make_unique<PairCuts>(entropy.table(), epigraph.first, epigraph.count, request.meter);
    const PairCuts& cuts = *pairs;
    // Below the root, these dense rows cost more than they prune, unless some pairs are unknown.
    formulation.add<SubmodularCuts>(cuts.isExact() ? Scope::RootOnly : Scope::Everywhere, entropy,
                                    GainProfile(entropy, request.meter), epigraph, SubmodularCuts::Retyping::AtSet,
                                    request.meter);
    formulation.generators.push_back({std::move(pairs)});
    for (int group = 0; group < epigraph.count; ++group) {
        const double loss = cuts.largestLoss(group);
        master.addColumn({.lower = -loss, .upper = 0, .objective = 1, .unit = loss / 4});
    }
    const Work rows = entropy.table().rowCount();
    formulation.firstRoundWork = rows * PairGraph::mostNeighbours(entropy.table()) * master.elementCount;
    return formulation;
}

class EntropyFamily final : public SetFamily {
public:
    [[nodiscard]] Formulation formulateTerm(const TermRequest& request) const override {
        const auto* entropy = dynamic_cast<const Entropy*>(&request.function);
        const bool byPairs = entropy != nullptr && request.maximizing && request.strength == Strength::Strongest;
        return byPairs ? withPairCuts(request, *entropy) : SetFamily::formulateTerm(request);
    }

    void searchOwnTree(Run& run, const Box& root, const Tuning& tuning) const override {
        if (tuning.structure && !run.options().cuts) searchPairTree(run, *this, root, tuning);
    }

private:
    [[nodiscard]] bool owns(const Function& function) const override { return soleEntropyOf(function) != nullptr; }
};

}  // namespace

const Family& entropyFamily() {
    static const EntropyFamily family;
    return family;
}

}  // namespace subhull
