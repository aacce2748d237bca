#pragma once

class QWidget;

namespace subhull::ui {

void showQuickGuide(QWidget* parent);
void showAbout(QWidget* parent);

}  // namespace subhull::ui
