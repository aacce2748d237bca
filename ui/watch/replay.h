#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// Goes through the steps of a run that has ended or is paused. At its last step it is the run itself.
class Replay : public QObject {
    Q_OBJECT

public:
    enum class Pace { Fitted, Slow, Medium, Fast, RealTime, TenfoldTime };

    explicit Replay(QObject* parent = nullptr);

    /// Call it whenever the run changes. Another run, or news of this one, ends the replay. It emits no signal.
    void setRun(std::shared_ptr<const RunRecord> run);

    [[nodiscard]] bool isPossible() const { return steps_.size() > 1; }
    [[nodiscard]] bool isPlaying() const { return timer_.isActive(); }
    [[nodiscard]] int stepCount() const { return static_cast<int>(steps_.size()); }
    [[nodiscard]] int position() const { return position_; }
    /// Unset at the last step.
    [[nodiscard]] std::optional<Seconds> moment() const;
    /// The run as it stood at the moment. Null if there is none.
    [[nodiscard]] std::shared_ptr<const RunRecord> shownRun() const { return moment() ? past_ : run_; }
    /// The last thing that had happened by the moment, in words.
    [[nodiscard]] QString caption() const;

    /// From the start, if it is at the end.
    void play();
    void pause();
    void setPace(Pace pace) { pace_ = pace; }
    /// These pause it. A time goes to the first step that shows it.
    void seek(int step);
    void seekTime(Seconds time);
    void seekEnd() { seek(stepCount() - 1); }
    /// Plays on for this long, as the timer does.
    void advance(Seconds elapsed);

signals:
    /// The position changed, or whether it plays.
    void moved();

private:
    void moveTo(int step);

    std::shared_ptr<const RunRecord> run_;
    std::shared_ptr<RunRecord> past_;
    std::vector<Seconds> steps_;
    std::vector<std::pair<Seconds, QString>> captions_;
    /// The run's time when `steps_` was made.
    std::optional<Seconds> length_;
    int position_ = 0;
    Pace pace_ = Pace::Fitted;
    /// What playing has gained since the step at hand: a share of a step, or time.
    double spareSteps_ = 0;
    Seconds spareTime_{};
    QTimer timer_;
    QElapsedTimer clock_;
};

}  // namespace subhull::ui
