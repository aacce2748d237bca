#pragma once

#include <QVariantAnimation>

#include "ui/session/run_record.h"
#include "ui/views/item_rules.h"
#include "ui/views/layer.h"

namespace subhull::ui {

/// What is drawn on the items: the solution, which slides when it changes; its worst case; another solution in outline;
/// and the rules that require or forbid. Choices that the ground does not have are left out.
class Markers {
public:
    /// `view` is repainted as the markers move.
    explicit Markers(QWidget& view);

    /// `ground` may be null. Forgets the runs.
    void setGround(const Ground* ground);
    /// The first run is shown, and the second in outline. Returns whether that changes the picture.
    bool setRuns(std::span<const std::shared_ptr<const RunRecord>> runs);
    void setRules(ItemRules rules) { rules_ = std::move(rules); }

    [[nodiscard]] const std::vector<Element>& chosen() const { return shown_.chosen; }
    /// Of the chosen elements; all 1 without variables.
    [[nodiscard]] const std::vector<double>& amounts() const { return shown_.amounts; }
    [[nodiscard]] bool hasRule(int item) const { return rules_.contains(ground_->items()[item]); }

    void draw(const Canvas& canvas) const;
    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette, const QString& chosenName) const;
    [[nodiscard]] QStringList details(int item) const;

private:
    enum class Fate { Works, Fails, WrongType };

    struct Shown {
        std::vector<Element> chosen;
        std::vector<double> amounts;
        std::vector<Fate> fates;  ///< Of the chosen.
        std::vector<Element> outlined;
        QString outlineName;

        bool operator==(const Shown&) const = default;
    };

    [[nodiscard]] std::vector<Element> elementsOf(const Solution* solution,
                                                  std::vector<double>* amounts = nullptr) const;
    [[nodiscard]] std::vector<Fate> fatesOf(const std::vector<Element>& chosen, const RunRecord& run) const;
    void startSlide(const std::vector<Element>& before);

    const Ground* ground_ = nullptr;
    Shown shown_;
    std::vector<int> cameFrom_;  ///< For each chosen element, an item: its own if it did not move.
    ItemRules rules_;
    QVariantAnimation slide_;
};

}  // namespace subhull::ui
