#include "core/lessons/formula.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include <muParser.h>

#include <subhull/error.h>

#include "core/model/text.h"

namespace subhull {
namespace {

constexpr std::size_t longestFormula = 500;
constexpr double largestValue = 1e9;

[[noreturn]] void refuse(std::string cause, std::string remedy) {
    throw InputError({.setting = "formula", .cause = std::move(cause), .remedy = std::move(remedy)});
}

struct Parsed {
    mu::Parser parser;
    std::vector<std::string> names;
    std::vector<double> values;
};

}  // namespace

std::function<double(std::span<const double>)> parseFormula(const std::string& text,
                                                            const std::vector<std::string>& variables) {
    std::string advice = "Use ";
    for (const std::string& name : variables) advice += name + ", ";
    advice += "numbers, + - * / ^ and functions such as sqrt, ln, exp, abs, min and max. Write * for a product.";
    if (text.size() > longestFormula)
        refuse("the formula is longer than " + counted(longestFormula, "character"), "Shorten it.");
    if (text.find('=') != std::string::npos)
        refuse("the formula has an equals sign", "Write only its right-hand side.");

    const auto parsed = std::make_shared<Parsed>();
    parsed->names = variables;
    parsed->values.resize(variables.size());
    try {
        for (std::size_t i = 0; i < variables.size(); ++i) parsed->parser.DefineVar(variables[i], &parsed->values[i]);
        parsed->parser.SetExpr(text);
        parsed->parser.Eval();
    } catch (const mu::Parser::exception_type& error) {
        std::string cause = printable(error.GetMsg());
        if (cause.ends_with('.')) cause.pop_back();
        refuse("the formula does not parse: " + cause, advice);
    }
    if (parsed->parser.GetNumResults() != 1)
        refuse("the formula has a comma outside a function", "Use a decimal point.");

    return [parsed](std::span<const double> x) {
        std::ranges::copy(x, parsed->values.begin());
        const double value = parsed->parser.Eval();
        if (std::abs(value) <= largestValue) return value;
        std::string place;
        for (std::size_t i = 0; i < x.size(); ++i)
            place += (i == 0 ? "" : ", ") + parsed->names[i] + " = " + formatNumber(x[i], 4);
        refuse((std::isfinite(value) ? "the formula passes a billion at " : "the formula is not finite at ") + place,
               "Use one that is finite on the whole box.");
    };
}

}  // namespace subhull
