#pragma once

#include <set>

#include "core/geometry/hull_scene.h"

namespace subhull {

/// A number that a lesson's reader can change.
struct Knob {
    enum class Kind {
        Setting,
        /// Part of the function, and so without effect while there is a formula.
        OfFunction,
        Switch,  ///< 0 or 1.
        /// The upper bound of x1 or x2, which can also be dragged in the plane.
        BoundOfX,
        BoundOfY,
        /// A coordinate of a disc. These come first, x before y, and are set only by dragging.
        DiscPlace,
    };

    std::string key;  ///< In saved lessons.
    std::string label;
    Kind kind;
    double initial;
    double least = 0;
    double most = 1;
    double step = 0.1;
};

/// What the reader has done to the picture, apart from the function.
struct HullViewState {
    Point probe{};
    double probeHeight = 0;
    /// Of the cross-section's line through the probe, in a box scaled to a square.
    double lineDegrees = 135;
    double yawDegrees = -30;
    double pitchDegrees = 24;
    /// The keys of the cuts that are switched off.
    std::set<std::string> off{};
    /// The pass of constraint generation that is shown, from 0; unset shows all cuts.
    std::optional<int> step{};

    bool operator==(const HullViewState&) const = default;
};

struct LessonState {
    int number = 1;
    /// By the lesson's knobs.
    std::vector<double> knobs{};
    /// Replaces the knobs of the function, unless it is empty.
    std::string formula{};
    HullViewState view{};

    bool operator==(const LessonState&) const = default;
};

struct Lesson {
    std::string title;
    std::vector<Knob> knobs;
    /// A formula that could be typed; empty if the lesson takes none.
    std::string sampleFormula;
    HullViewState view;
    /// Throws InputError for a bad formula.
    HullScene (*build)(const LessonState& state);
    /// Set where the knobs can hold all that a formula says: gives them its values. Throws InputError.
    void (*tabulate)(LessonState& state) = nullptr;
};

/// Lesson N is at position N - 1.
[[nodiscard]] std::span<const Lesson> lessons();
[[nodiscard]] inline const Lesson& lessonOf(const LessonState& state) {
    return lessons()[state.number - 1];
}
[[nodiscard]] LessonState initialState(int number);

// Each is defined beside its scene.
[[nodiscard]] Lesson diminishingReturnsLesson();
[[nodiscard]] Lesson lovaszLesson();
[[nodiscard]] Lesson generationLesson();
[[nodiscard]] Lesson maximizationLesson();
[[nodiscard]] Lesson cardinalityLesson();
[[nodiscard]] Lesson bisubmodularLesson();
[[nodiscard]] Lesson roundingLesson();
[[nodiscard]] Lesson drLesson();

}  // namespace subhull
