#include <subhull/objective.h>

#include "core/functions/function.h"

namespace subhull {

Objective::Objective(std::shared_ptr<const Function> function) : function_(std::move(function)) {}

const std::vector<std::string>& Objective::items() const {
    return function_->ground().items();
}

const std::vector<std::string>& Objective::types() const {
    return function_->ground().types();
}

std::string Objective::unit() const {
    return function_->unit();
}

double Objective::value(const Solution& solution) const {
    return function_->value(function_->ground().elements(solution));
}

std::vector<double> Objective::contributions(const Solution& solution) const {
    const std::vector<Element> chosen = function_->ground().elements(solution);
    WorkMeter meter;
    const std::unique_ptr<GainOracle> oracle = function_->makeOracle(meter);
    std::vector<double> gains(chosen.size());
    forEachLeftOut(*oracle, chosen, [&](int position) {
        gains[position] = oracle->gain(chosen[position]);
        return true;
    });
    return gains;
}

}  // namespace subhull
