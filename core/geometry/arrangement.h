#pragma once

#include <set>

#include "core/geometry/hull_scene.h"

namespace subhull {

/// One pass of constraint generation in the plane.
struct GenerationStep {
    Point proposal;
    double bound;
    /// The function's value at the proposal, if that is feasible, and the best so far.
    std::optional<double> value;
    std::optional<double> best;
    /// The cut that it adds; unset in the last pass.
    std::optional<int> cut;
};

/// A feasible point that a cut wrongly removes.
struct Removal {
    Sample sample;
    int cut;
};

/// What some of a scene's cuts make of it. Cuts are named by their position in the scene.
struct Arrangement {
    /// By cut: whether it is drawn.
    std::vector<bool> inForce;
    /// The relaxation under the region cuts in force.
    Polygon region;
    /// Of the height cuts in force, within `region`.
    std::vector<Facet> facets;
    /// Of the scene's hull, within its feasible hull.
    std::vector<Facet> hullFacets;
    /// Those of w that the pictures need. The far end is where an unbounded master stops.
    Range heights;
    std::vector<GenerationStep> steps;
    std::optional<Removal> removal;

    /// The cuts whose keys are `off` play no part. With `step`, only those added before that pass are in force.
    Arrangement(const HullScene& scene, const std::set<std::string>& off, std::optional<int> step);
};

/// By how much (point, w) violates a cut; not positive if it holds.
[[nodiscard]] double violation(const HullScene& scene, const PlaneCut& cut, Point point, double w);

/// What separation finds at a point: violated region cuts, then height cuts from the tightest.
[[nodiscard]] std::vector<PlaneCut> separateAt(const HullScene& scene, Point point);

/// A family's height cuts among those in force; all of them for an empty name.
[[nodiscard]] std::vector<Plane> planesOf(const HullScene& scene, const std::vector<bool>& inForce,
                                          const std::string& family = {});

/// In order of appearance.
[[nodiscard]] std::vector<std::string> familiesOf(const HullScene& scene);

}  // namespace subhull
