#include "core/lessons/plane_family.h"

#include <algorithm>

namespace subhull {

Embedding embeddingWith(std::span<const double> held) {
    Embedding embedding{{.x = 1}, {.y = 1}};
    for (const double value : held) embedding.push_back({.constant = value});
    return embedding;
}

std::vector<double> embed(const Embedding& embedding, Point point) {
    std::vector<double> values;
    for (const Plane column : embedding) values.push_back(column.at(point));
    return values;
}

Plane planeOf(std::span<const Row> rows, const Embedding& embedding) {
    Plane plane;
    for (const Row& row : rows) {
        plane.constant += row.upper < infinity ? row.upper : row.lower;
        for (int i = 0; i < row.size(); ++i) {
            if (row.columns[i] < std::ssize(embedding)) plane = plane - embedding[row.columns[i]] * row.coefficients[i];
        }
    }
    return plane;
}

std::vector<Row> rowsAt(CutFamily& family, Side side, const Embedding& embedding, Point point, int parts) {
    std::vector<double> values = embed(embedding, point);
    values.resize(values.size() + parts, -tightness(side) * 1e30);
    std::vector<Row> rows;
    // Called integral, a point gets the one cut that is best for it, and none that only speed a solve up.
    family.separate({.values = values, .integral = true}, rows);
    return rows;
}

void listSeparatedCuts(HullScene& scene) {
    constexpr int steps = 4;
    constexpr std::size_t mostPerFamily = 40;
    if (scene.relaxation.empty()) return;
    const auto add = [&](const PlaneCut& cut) {
        if (!findCut(scene, cut)) scene.cuts.push_back(cut);
    };
    const Point centre = centreOf(scene.relaxation);
    const std::size_t families = scene.separate(centre).size();
    for (std::size_t family = 0; family < families; ++family) {
        PlaneCut last;
        const auto tightestAt = [&](Point point) {
            return std::optional((last = scene.separate(point)[family]).plane);
        };
        traceEnvelope(scene.relaxation, scene.side, tightestAt, mostPerFamily, [&](Plane /*plane*/) { add(last); });
    }
    // Where the function breaks the rules, what separation finds need not be the tightest.
    for (std::size_t i = 0; !scene.counterexample.empty() && i < scene.relaxation.size(); ++i) {
        const Point from = scene.relaxation[i];
        const Point to = scene.relaxation[(i + 1) % scene.relaxation.size()];
        for (int step = 0; step < steps; ++step) {
            const Point edge = from + (to - from) * ((step + 0.4) / steps);
            for (const PlaneCut& cut : scene.separate(edge + (centre - edge) * 0.01)) add(cut);
        }
    }
    const std::vector<PlaneCut> atCentre = scene.separate(centre);
    std::ranges::stable_sort(scene.cuts, {}, [&](const PlaneCut& cut) {
        return std::pair(std::ranges::find(atCentre, cut.family, &PlaneCut::family) - atCentre.begin(), cut.origin);
    });
}

std::string describeOrder(std::span<const double> values) {
    std::string text;
    for (const Element element : byDecreasingValue(values, static_cast<int>(values.size()), -infinity))
        text += (text.empty() ? "order " : ", ") + std::to_string(element + 1);
    return text;
}

}  // namespace subhull
