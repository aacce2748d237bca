#include "tests/support/cut_checks.h"

#include <cmath>

#include "tests/support/enumeration.h"

namespace subhull::test {
namespace {

std::vector<double> joined(std::vector<double> x, const std::vector<double>& columns) {
    x.insert(x.end(), columns.begin(), columns.end());
    return x;
}

std::vector<double> fractionalPoint(const Ground& ground, Random& random) {
    std::vector<double> x(ground.elementCount());
    for (int item = 0; item < ground.itemCount(); ++item) {
        double left = 1;
        for (int type = 0; type < ground.typeCount(); ++type) {
            const double share = random.pick(std::array{0.0, 0.0, 0.5, 1.0, random.real(), random.real(0, 0.3)});
            left -= x[ground.element(item, type)] = share * left;
        }
    }
    return x;
}

}  // namespace

std::string checkCuts(const CutSubject& subject, Random& random) {
    constexpr double noise = 1e-9;
    std::vector<std::vector<double>> truePoints;
    forEachSet(subject.ground, [&](std::span<const Element> set) {
        if (set.size() > subject.largestSet) return;
        std::vector<double> x(subject.ground.elementCount());
        for (const Element element : set) x[element] = 1;
        truePoints.push_back(joined(std::move(x), subject.trueColumns(set)));
    });
    for (int trial = 0; trial < 8; ++trial) {
        const bool integral = trial % 2 == 0;
        const std::vector<double> truth = random.pick(truePoints);
        const std::vector<double> x = integral
                                          ? std::vector(truth.begin(), truth.begin() + subject.ground.elementCount())
                                          : fractionalPoint(subject.ground, random);
        const std::vector<double> point = joined(x, subject.overrated);
        std::vector<Row> cuts;
        subject.family.separate({point, integral, noise}, cuts);
        if (cuts.empty() && subject.exact) return "an overrated point was not cut";
        for (const Row& cut : cuts) {
            if (cut.excess(cut.activity(point)) <= 0) return "a cut does not cut its point";
            const double slack = std::min(cut.upper - cut.activity(truth), cut.activity(truth) - cut.lower);
            if (integral && subject.exact && slack > noise) return "a cut is not tight at its integer point";
            for (const std::vector<double>& each : truePoints) {
                if (cut.excess(cut.activity(each)) > noise) return "a cut removes a feasible point";
            }
        }
    }
    return {};
}

}  // namespace subhull::test
