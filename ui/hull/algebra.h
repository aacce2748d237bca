#pragma once

#include "ui/hull/hull_model.h"

class QWidget;

namespace subhull::ui {

// The parts of a hull view that speak in words and numbers.

/// The inequalities, each with a switch. It and the pictures highlight each other.
[[nodiscard]] QWidget* makeCutList(HullModel& model);

/// What separation finds at the probe, or what the pass in view does.
[[nodiscard]] QWidget* makeReadout(HullModel& model);

/// Plays, steps and scrubs through constraint generation.
[[nodiscard]] QWidget* makePlayer(HullModel& model);

}  // namespace subhull::ui
