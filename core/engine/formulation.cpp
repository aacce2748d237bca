#include "core/engine/formulation.h"

#include <subhull/error.h>

#include "core/cuts/pair_cuts.h"
#include "core/cuts/polymatroid_cuts.h"
#include "core/cuts/submodular_cuts.h"
#include "core/functions/entropy.h"

namespace subhull {
namespace {

using Retyping = SubmodularCuts::Retyping;

/// Separating pair cuts takes time in the square of the distinct rows.
constexpr int mostRowsForPairCuts = 3000;
constexpr int mostPairGroups = 100;

Master decisions(const Run& run) {
    const int count = run.feasible().elementCount();
    return {.elementCount = count, .columns = std::vector<Column>(count), .rows = run.feasible().rows()};
}

Formulation withOneEpigraph(Run& run, const GainProfile& profile, Retyping retyping) {
    Formulation formulation{decisions(run), {}};
    Master& master = formulation.master;
    master.constant = run.sign() * profile.emptyValue;
    const int w = master.addColumn({.lower = profile.range.least - profile.emptyValue,
                                    .upper = profile.range.most - profile.emptyValue,
                                    .objective = run.sign(),
                                    .unit = profile.largest});
    const Epigraph epigraph{.first = w, .offset = profile.emptyValue};
    const Function& function = run.function();
    if (run.maximizing()) {
        formulation.generators.push_back(
            {std::make_unique<SubmodularCuts>(function, profile, epigraph, retyping, run.meter())});
    } else if (function.promises().onPairs) {
        formulation.generators.push_back({std::make_unique<PolymatroidCuts>(function, epigraph, run.meter())});
    } else {
        throw InputError({.setting = "sense",
                          .cause = "no inequalities are known for minimizing this typed objective",
                          .remedy = "Use the exhaustive method if the problem is small."});
    }
    return formulation;
}

Formulation withPairCuts(Run& run, const Entropy& entropy, const GainProfile& profile) {
    Formulation formulation{decisions(run), {}};
    Master& master = formulation.master;
    master.constant = entropy.ceiling();
    const Epigraph epigraph{.first = master.columnCount(),
                            .count = std::min(entropy.table().rowCount(), mostPairGroups),
                            .offset = entropy.ceiling()};
    auto pairCuts = std::make_unique<PairCuts>(entropy.table(), epigraph.first, epigraph.count, run.meter());
    for (int group = 0; group < epigraph.count; ++group) {
        const double loss = pairCuts->largestLoss(group);
        master.addColumn({.lower = -loss, .upper = 0, .objective = 1, .unit = loss / 4});
    }
    // Below the root, these dense rows cost more than they prune.
    formulation.generators.push_back(
        {std::make_unique<SubmodularCuts>(entropy, profile, epigraph, Retyping::AtSet, run.meter()), Effort::Root});
    formulation.generators.push_back({std::move(pairCuts)});
    return formulation;
}

}  // namespace

Formulation textbookFormulation(Run& run, const GainProfile& profile) {
    return withOneEpigraph(run, profile, Retyping::AtEmptySet);
}

Formulation structuredFormulation(Run& run, const GainProfile& profile) {
    const auto* entropy = dynamic_cast<const Entropy*>(&run.function());
    if (entropy != nullptr && run.maximizing() && entropy->table().rowCount() <= mostRowsForPairCuts) {
        return withPairCuts(run, *entropy, profile);
    }
    return withOneEpigraph(run, profile, run.function().promises().onPairs ? Retyping::AtSet : Retyping::AtEmptySet);
}

}  // namespace subhull
