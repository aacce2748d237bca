#include "tests/support/instances.h"

#include <array>

namespace subhull::test {
namespace {

/// An edge is worth its weight if its ends have different types, and half of that if just one end has a type.
class TypedCut final : public Function {
public:
    struct Edge {
        int from;
        int to;
        double weight;
    };

    TypedCut(Ground ground, std::vector<Edge> edges) : Function(std::move(ground)), edges_(std::move(edges)) {}

    [[nodiscard]] double value(std::span<const Element> chosen) const override {
        std::vector<int> types(ground().itemCount(), -1);
        for (const Element element : chosen) types[ground().itemOf(element)] = ground().typeOf(element);
        double sum = 0;
        for (const auto [from, to, weight] : edges_) {
            if (types[from] != types[to]) sum += std::min(types[from], types[to]) < 0 ? weight / 2 : weight;
        }
        return sum;
    }

    [[nodiscard]] Promises promises() const override { return {.onPairs = ground().typeCount() == 1}; }

    [[nodiscard]] std::vector<double> leastGains(WorkMeter& meter) const override {
        if (promises().onPairs) return Function::leastGains(meter);
        std::vector<double> gains(ground().elementCount());
        for (const auto [from, to, weight] : edges_) {
            for (int type = 0; type < ground().typeCount(); ++type) {
                gains[ground().element(from, type)] -= weight / 2;
                gains[ground().element(to, type)] -= weight / 2;
            }
        }
        return gains;
    }

private:
    std::vector<Edge> edges_;
};

class Scaled final : public Function {
public:
    Scaled(const Objective& inner, double factor, double offset)
        : Function(inner.function().ground()), inner_(inner), factor_(factor), offset_(offset) {}

    [[nodiscard]] double value(std::span<const Element> chosen) const override {
        return offset_ + factor_ * inner_.function().value(chosen);
    }
    [[nodiscard]] Promises promises() const override { return inner_.function().promises(); }

    [[nodiscard]] std::vector<double> leastGains(WorkMeter& meter) const override {
        std::vector<double> gains = inner_.function().leastGains(meter);
        for (double& gain : gains) gain *= factor_;
        return gains;
    }

private:
    Objective inner_;
    double factor_;
    double offset_;
};

/// Keeps (types + 1)^items near a thousand.
int smallItemCount(Random& random, int types) {
    return random.between(2, std::array{10, 6, 5}[types - 1]);
}

Bounds randomBounds(Random& random, double most, bool whole) {
    const auto draw = [&](double share) {
        return whole ? std::round(random.real(0, share * most)) : random.real(0, share * most);
    };
    switch (random.between(0, whole ? 7 : 6)) {
        case 0:
            return {.atLeast = draw(0.6)};
        case 1:
            return {.atLeast = draw(0.3), .atMost = draw(1)};
        case 7:
            return {.exactly = draw(0.7)};
        default:
            return {.atMost = draw(1.1)};
    }
}

Linear randomLinear(Random& random, const Objective& objective) {
    const bool whole = random.chance(0.5);
    const double least = random.chance(0.3) ? -4 : 0;
    const double unit = whole ? 1 : random.pick(std::array{1.0, 1.0, 1e7});
    Linear linear{.bounds = randomBounds(random, 4 * unit * static_cast<double>(objective.items().size()), whole)};
    for (const std::string& item : objective.items()) {
        for (int term = random.between(0, 2); term > 0; --term) {
            const double coefficient = unit * random.real(least, 9);
            const bool typed = !objective.types().empty() && random.chance(0.7);
            linear.terms.push_back(
                {item, typed ? random.pick(objective.types()) : "", whole ? std::round(coefficient) : coefficient});
        }
    }
    return linear;
}

}  // namespace

std::vector<TypeReadings> randomReadings(Random& random, int sites, int types, int rows, int labels) {
    std::vector<TypeReadings> readings;
    for (const std::string& type : numbered("t", types)) {
        std::vector<std::vector<double>> values(sites, std::vector<double>(rows));
        for (int site = 0; site < sites; ++site) {
            const double noise = random.chance(0.15) ? 0 : random.real(0.05, 0.6);
            const int like = random.between(-1, site - 1);
            for (int row = 0; row < rows; ++row) {
                const double copied = like < 0 ? 0 : values[like][row];
                values[site][row] = random.chance(noise) ? random.between(0, labels - 1) : copied;
            }
        }
        readings.push_back({type, std::move(values)});
    }
    return readings;
}

Objective smallEntropy(Random& random) {
    const int types = random.between(1, 3);
    const int sites = smallItemCount(random, types);
    const int rows = random.chance(0.05) ? random.between(65, 300) : random.between(1, 40);
    const int labels = random.pick(std::array{2, 2, 3, 4, 12});
    return entropy(numbered("s", sites), randomReadings(random, sites, types, rows, labels));
}

Objective smallTypedCut(Random& random) {
    const int types = random.between(1, 3);
    const int items = smallItemCount(random, types);
    std::vector<TypedCut::Edge> edges;
    for (int from = 0; from < items; ++from) {
        for (int to = 0; to < from; ++to) {
            if (random.chance(0.6)) edges.push_back({from, to, random.chance(0.5) ? 2.0 : random.real(0, 5)});
        }
    }
    return Objective(std::make_shared<TypedCut>(Ground(numbered("v", items), numbered("t", types > 1 ? types : 0)),
                                                std::move(edges)));
}

Objective scaled(const Objective& objective, double factor, double offset) {
    return Objective(std::make_shared<Scaled>(objective, factor, offset));
}

std::vector<Constraint> randomConstraints(Random& random, const Objective& objective) {
    const std::vector<std::string>& items = objective.items();
    const auto someType = [&] {
        return !objective.types().empty() && random.chance(0.6) ? random.pick(objective.types()) : "";
    };
    std::vector<Constraint> constraints;
    for (int count = random.between(0, 4); count > 0; --count) {
        const int kind = random.between(0, 10);
        if (kind < 5) {
            std::vector<std::string> some = items;
            if (kind == 0) std::erase_if(some, [&](const std::string& /*item*/) { return random.chance(0.4); });
            constraints.emplace_back(Count{kind == 0 ? std::optional(some) : std::nullopt, someType(),
                                           randomBounds(random, 0.8 * static_cast<double>(some.size()), true)});
        } else if (kind < 8) {
            constraints.emplace_back(randomLinear(random, objective));
        } else if (kind == 8) {
            constraints.emplace_back(Require{{random.pick(items)}, someType()});
        } else if (kind == 9) {
            constraints.emplace_back(Forbid{{random.pick(items)}, someType()});
        } else {
            constraints.emplace_back(Order{random.pick(items), random.pick(items)});
        }
    }
    return constraints;
}

Problem placement(int sites, int perType) {
    Random random(7);
    std::vector<TypeReadings> readings;
    for (const std::string& type : numbered("t", 3)) {
        readings.push_back({type, std::vector<std::vector<double>>(sites, std::vector<double>(400))});
        for (std::vector<double>& values : readings.back().values) {
            for (double& value : values) value = random.chance(0.15) ? 1 : 0;
        }
    }
    Problem problem = Problem::maximize(entropy(numbered("s", sites), readings));
    for (const std::string& type : problem.objective.types()) problem.add(atMost(perType, type));
    return problem;
}

}  // namespace subhull::test
