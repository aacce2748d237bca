#pragma once

#include <QWidget>

#include "ui/hull/hull_model.h"

namespace subhull::ui {

/// The linked pictures of one function over two variables, with the algebra beside them.
class HullView : public QWidget {
public:
    explicit HullView(QWidget* parent = nullptr);
    ~HullView() override;

    [[nodiscard]] HullModel& model() { return model_; }

private:
    HullModel model_;
};

}  // namespace subhull::ui
