#include "core/problems/amounts/products.h"

#include <subhull/error.h>
#include <subhull/objectives.h>

#include "core/model/number_checks.h"
#include "core/model/text.h"
#include "core/problems/generic/sum.h"

namespace subhull {

CutForm Products::cutForm() const {
    CutForm form{.linear = std::vector<double>(ground().itemCount())};
    for (const auto& [items, coefficient] : terms_) {
        form.linear[items[0]] += coefficient;
        form.linearSize -= coefficient;
        if (items[0] != items[1]) form.arcs.push_back({items[0], items[1], -coefficient, 0});
    }
    return form;
}

void Products::addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const {
    meter.spend(15);
    const auto [first, second] = terms_[part].items;
    const double coefficient = terms_[part].coefficient;
    if (side == Side::Below || first == second) {
        sum.add(point.x[first] <= point.x[second] ? first : second, coefficient);
    } else if (point.x[first] + point.x[second] > 1) {
        sum.constant -= coefficient;
        sum.add(first, coefficient);
        sum.add(second, coefficient);
    }
}

Objective quadratic(std::vector<std::string> names, std::vector<double> coefficients,
                    const std::vector<Product>& products) {
    Ground ground(std::move(names), {}, "variable");
    ground.requireOnePerItem(coefficients.size(), "objective.linear");
    for (const double coefficient : coefficients) requireInRange(coefficient, "objective.linear");
    const std::string setting = "objective.products";
    std::vector<Products::Term> terms;
    for (const Product& product : products) {
        requireInRange(product.coefficient, setting);
        if (product.coefficient > 0) {
            throw InputError({.setting = setting,
                              .cause = "the product of " + inQuotes(product.first) + " and " +
                                       inQuotes(product.second) + " has the coefficient " +
                                       formatNumber(product.coefficient) +
                                       ", so that gains grow and the function is not DR-submodular",
                              .remedy = "Use coefficients of 0 or less."});
        }
        const Products::Term term{{ground.itemNamed(product.first, setting), ground.itemNamed(product.second, setting)},
                                  product.coefficient};
        if (term.coefficient < 0) terms.push_back(term);
    }
    return shifted(0, 1, std::make_shared<Products>(std::move(ground), std::move(terms)), std::move(coefficients));
}

}  // namespace subhull
