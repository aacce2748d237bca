#pragma once

#include <QVariantAnimation>

#include "ui/session/run_record.h"
#include "ui/views/item_rules.h"
#include "ui/views/layer.h"

namespace subhull::ui {

/// A plan to draw, and perhaps another to hold it against.
struct MarkedPlans {
    enum class Contrast {
        Outline,     ///< The other plan is drawn in outline.
        OwnOnly,     ///< What the other plan lacks is ringed.
        Difference,  ///< What both share fades, and the rest of each stands out.
    };

    std::shared_ptr<const Solution> plan{};
    QString name{};
    std::shared_ptr<const Solution> worstCase{};
    /// Whether the markers slide to their places.
    bool isLive = false;
    std::shared_ptr<const Solution> other{};
    QString otherName{};
    Contrast contrast = Contrast::Outline;

    /// The first run's plan, with the second's in outline, or else with the textbook method's proposal.
    [[nodiscard]] static MarkedPlans of(std::span<const std::shared_ptr<const RunRecord>> runs);
};

/// What is drawn on the items: the solution, which slides when it changes; its worst case; another solution;
/// and the rules that require or forbid. Choices that the ground does not have are left out.
class Markers {
public:
    /// `view` is repainted as the markers move.
    explicit Markers(QWidget& view);

    /// `ground` may be null. Forgets the plans.
    void setGround(const Ground* ground);
    /// Returns whether that changes the picture.
    bool setPlans(const MarkedPlans& plans);
    void setRules(ItemRules rules) { rules_ = std::move(rules); }

    [[nodiscard]] const std::vector<Element>& chosen() const { return shown_.chosen; }
    /// Of the chosen elements; all 1 without variables.
    [[nodiscard]] const std::vector<double>& amounts() const { return shown_.amounts; }
    /// The other plan, where the picture shows the difference.
    [[nodiscard]] std::optional<std::span<const Element>> rival() const;
    /// By item: whether it should be named before others.
    [[nodiscard]] std::vector<bool> prominentItems() const;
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
        std::vector<Element> other;
        std::vector<Element> outlined;
        /// By item: whether both plans choose it alike.
        std::vector<bool> isShared;
        QString name;
        QString otherName;
        MarkedPlans::Contrast contrast = MarkedPlans::Contrast::Outline;

        bool operator==(const Shown&) const = default;
    };

    [[nodiscard]] std::vector<Element> elementsOf(const Solution* solution,
                                                  std::vector<double>* amounts = nullptr) const;
    [[nodiscard]] std::vector<Fate> fatesOf(const std::vector<Element>& chosen, const Solution* worstCase) const;
    void contrastWith(Shown& shown, const MarkedPlans& plans) const;
    void addContrastLegend(std::vector<LegendEntry>& entries, const QPalette& palette) const;
    void startSlide(const std::vector<Element>& before);

    const Ground* ground_ = nullptr;
    Shown shown_;
    std::vector<int> cameFrom_;  ///< For each chosen element, an item: its own if it did not move.
    ItemRules rules_;
    QVariantAnimation slide_;
};

}  // namespace subhull::ui
