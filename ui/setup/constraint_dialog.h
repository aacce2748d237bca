#pragma once

#include <subhull/problem.h>

#include "core/model/ground.h"

class QWidget;

namespace subhull::ui {

/// Edits a constraint of the same kind as `start`. It accepts only one that is sound for `ground`. Unset if cancelled.
[[nodiscard]] std::optional<Constraint> askForConstraint(QWidget* parent, const Ground& ground,
                                                         const Constraint& start);

}  // namespace subhull::ui
