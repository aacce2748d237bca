#pragma once

#include <subhull/objective.h>

class QWidget;

namespace subhull::ui {

/// Runs the checker in the background, and shows its report. Closing the dialog cancels it.
void showCheck(QWidget* parent, const Objective& objective, const std::vector<Variable>& variables);

}  // namespace subhull::ui
