#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>

#include "ui/common/text.h"
#include "ui/setup/fields/fields.h"

namespace subhull::ui {
namespace {

using Kinds = std::optional<std::set<CutKind>>;

/// The solver's own choice, then the three methods of the tutorial's Table 1.
const std::vector<std::pair<QString, Kinds>>& presets() {
    static const std::vector<std::pair<QString, Kinds>> all{
        {"Automatic (fastest)", std::nullopt},
        {"LEPI + LSI", std::set{CutKind::Lepi, CutKind::Lsi, CutKind::Split}},
        {"ALI", std::set{CutKind::Ali}},
        {"No lifting (plain SOCP)", std::set<CutKind>()}};
    return all;
}

class CutsField final : public Field {
public:
    explicit CutsField(Document& document)
        : Field(document, "cuts", "Cuts",
                "Inequalities for a concave term or risk under a count limit. Choosing some turns the LP-free search "
                "off, so that runs compare them."),
          preset_(new QComboBox) {
        for (const auto& [name, kinds] : presets()) preset_->addItem(name);
        preset_->setPlaceholderText("As ticked");
        addChoices(preset_);
        connect(preset_, &QComboBox::activated, this, [this](int index) { apply(presets()[index].second); });
        auto* grid = new QGridLayout;
        for (const std::string& name : namesOf<CutKind>()) {
            const auto [row, column] = std::div(static_cast<int>(boxes_.size()), 3);
            grid->addWidget(boxes_.emplace_back(new QCheckBox(name == "split" ? "split" : qt(name).toUpper())), row,
                            column);
            connect(boxes_.back(), &QCheckBox::clicked, this, &CutsField::applyTicks);
        }
        addEditors(grid);
    }

private:
    void showDocument() override {
        const ProblemFile& file = document().file();
        const Kinds& kinds = file.options.cuts;
        setVisible(kinds ||
                   (file.objective.kind().hasLiftedCuts && file.sense == Sense::Minimize && file.variables.isEmpty()));
        const auto preset = std::ranges::find(presets(), kinds, &std::pair<QString, Kinds>::second);
        preset_->setCurrentIndex(preset == presets().end() ? -1 : static_cast<int>(preset - presets().begin()));
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            boxes_[i]->setVisible(kinds.has_value());
            boxes_[i]->setChecked(kinds && kinds->contains(static_cast<CutKind>(i)));
        }
    }

    void applyTicks() const {
        std::set<CutKind> kinds;
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            if (boxes_[i]->isChecked()) kinds.insert(static_cast<CutKind>(i));
        }
        apply(kinds);
    }

    void apply(const Kinds& kinds) const {
        document().edit([&](ProblemFile& file) { file.options.cuts = kinds; });
    }

    QComboBox* preset_;
    std::vector<QCheckBox*> boxes_;  ///< In the order of CutKind.
};

}  // namespace

Field* makeCutsField(Document& document) {
    return new CutsField(document);
}

}  // namespace subhull::ui
