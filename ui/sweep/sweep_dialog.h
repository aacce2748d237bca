#pragma once

#include "core/io/problem/problem_file.h"
#include "ui/session/document.h"

class QWidget;

namespace subhull::ui {

/// Solves the problem for a range of one of its numbers, in the background, and draws the values as they come.
/// `prepared` is the file's, and must hold its objective.
void showSweep(QWidget* parent, const ProblemFile& file, const Prepared& prepared);

}  // namespace subhull::ui
