#include "core/problems/registry.h"

#include "core/problems/amounts/amount_family.h"

namespace subhull {

/// One line for each family. At most one applies to a function; with none, it gets the general inequalities.
#define SUBHULL_FAMILIES(FAMILY) \
    FAMILY(concaveFamily)        \
    FAMILY(entropyFamily)        \
    FAMILY(gaussianFamily)       \
    FAMILY(graphCutFamily)       \
    FAMILY(riskFamily)           \
    FAMILY(robustFamily)         \
    FAMILY(saturationFamily)     \
    FAMILY(saturationSetFamily)  \
    FAMILY(serviceFamily)

#define SUBHULL_DECLARE_FAMILY(name) const Family& name();
SUBHULL_FAMILIES(SUBHULL_DECLARE_FAMILY)

namespace {

#define SUBHULL_LIST_FAMILY(name) name,
constexpr std::array registry{SUBHULL_FAMILIES(SUBHULL_LIST_FAMILY)};

const Family& familyOf(const Function& function, Decisions decisions) {
    for (const auto entry : registry) {
        if (entry().appliesTo(function, decisions)) return entry();
    }
    static const SetFamily anySet;
    static const AmountFamily anyAmounts;
    if (decisions == Decisions::Items) return anySet;
    return anyAmounts;
}

}  // namespace

const Family& familyOf(const Problem& problem) {
    const std::shared_ptr<const Function> function = submodularForm(problem.objective.sharedFunction());
    return familyOf(*function, problem.variables.empty() ? Decisions::Items : Decisions::Amounts);
}

const SetFamily& setFamilyOf(const Function& function) {
    return dynamic_cast<const SetFamily&>(familyOf(function, Decisions::Items));
}

}  // namespace subhull
