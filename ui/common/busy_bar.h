#pragma once

#include <QProgressBar>
#include <QTimer>
#include <functional>
#include <optional>

namespace subhull::ui {

/// A progress bar that asks for its value while it shows. Without one, it only shows that work goes on.
class BusyBar : public QProgressBar {
public:
    explicit BusyBar(const std::function<std::optional<double>()>& share) {
        setObjectName("progress");
        setTextVisible(false);
        setRange(0, 0);
        auto* timer = new QTimer(this);
        connect(timer, &QTimer::timeout, this, [this, share] {
            if (!isVisible()) return;
            const std::optional<double> done = share();
            setMaximum(done ? 100 : 0);
            setValue(static_cast<int>(100 * done.value_or(0)));
        });
        timer->start(100);
    }
};

}  // namespace subhull::ui
