#include <QMenu>

#include <nlohmann/json.hpp>

#include "core/io/problem/catalogue.h"
#include "core/io/results/result_json.h"
#include "core/model/text.h"
#include "core/problems/evidence/evidence.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/sensors/plan_panel.h"
#include "ui/session/document.h"
#include "ui/views/layer.h"

namespace subhull::ui {
namespace {

/// Of the view's width.
constexpr double panelShare = 0.37;

/// Shades each site by the error of its prediction, and keeps a plan of the user's own beside the solver's.
class ReadingsLayer final : public Layer {
public:
    ReadingsLayer(const Function& function, const SensorSource& source)
        : function_(function), ground_(function.ground()), record_(source.record()) {
        if (source.present()) setOwn(ground_.elements(*source.present()));
    }

    [[nodiscard]] PlaneView::Framing framing() const override {
        PlaneView::Framing framing;
        if (record_ == nullptr) return framing;
        framing.margins.setRight(2 * framing.margins.right());  // The panel would cover the last labels.
        framing.rightShare = panelShare;
        return framing;
    }

    void setChosen(std::span<const Element> chosen) override {
        solved_.reset();
        if (!chosen.empty()) solved_.emplace(function_, record_, chosen);
        shadesOwn_ = false;
    }

    void draw(const Canvas& canvas) override {
        const std::vector<double> errors = siteErrors();
        const double largest = errors.empty() ? 0 : std::ranges::max(errors);
        for (std::size_t site = 0; largest > 0 && site < errors.size(); ++site) {
            if (errors[site] > 0)
                drawShade(canvas.painter, canvas.places[site], errors[site] / largest, canvas.markerRadius,
                          canvas.palette);
        }
    }

    void drawOver(const Canvas& canvas) override {
        for (std::size_t i = 0; own_ && i < own_->elements().size(); ++i) {
            const Element element = own_->elements()[i];
            drawOwnSensor(canvas.painter, canvas.places[ground_.itemOf(element)], canvas.markerRadius,
                          ground_.typeOf(element), canvas.palette);
        }
        if (canvas.isThumbnail || (record_ == nullptr && !own_)) return;
        if (record_ != nullptr && selected_) {
            canvas.painter.setPen(QPen(canvas.palette.color(QPalette::Highlight), 1.5, Qt::DotLine));
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.drawEllipse(canvas.places[*selected_], 2.2 * canvas.markerRadius, 2.2 * canvas.markerRadius);
        }
        // Below the legend's first line.
        const QRectF area = canvas.area.adjusted((1 - panelShare) * canvas.area.width(),
                                                 canvas.painter.fontMetrics().height() + 12, -5, -5);
        PlanPanel{function_, record_, solved_ ? &*solved_ : nullptr, own_ ? &*own_ : nullptr, selected_, shownTypes()}
            .draw(canvas.painter, canvas.palette, area);
    }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        std::vector<LegendEntry> entries;
        if (own_)
            entries.push_back({"yours", [palette](QPainter& painter, QPointF at) {
                                   drawOwnSensor(painter, at, 3.5, std::nullopt, palette);
                               }});
        const std::vector<double> errors = siteErrors();
        if (errors.empty()) return entries;
        const QString whose = showsOwn() && solved_ ? "your " : "";
        const std::vector<int> types = shownTypes();
        entries.push_back(
            {whose + (types.size() > 1 ? "error" : "RMSE, up to " + qt(formatNumber(std::ranges::max(errors), 2))),
             [palette](QPainter& painter, QPointF at) { drawShade(painter, at, 0.8, 4.5, palette); }});
        return entries;
    }

    [[nodiscard]] QStringList details(int item) const override {
        QStringList lines;
        for (int type = 0; record_ != nullptr && type < ground_.typeCount(); ++type) {
            QStringList figures;
            for (const std::optional<RatedPlan>* plan : {&solved_, &own_}) {
                if (!*plan) continue;
                const Prediction& prediction = (*plan)->prediction();
                const Element element = ground_.element(item, type);
                figures << (prediction.isMeasured(element)
                                ? "measured"
                                : "RMSE " + qt(formatNumber(prediction.rmseAt(element), 3))) +
                               (plan == &own_ ? " in your plan" : "");
            }
            if (!figures.empty()) lines << capitalized(ground_.types()[type]) + ": " + figures.join("; ");
        }
        if (const std::optional<int> type = typeAt(own_, item))
            lines << "Your plan has " + qt(ground_.types()[*type]) + " here";
        return lines;
    }

    void activate(int item, QMenu& menu, Document& document) override {
        selected_ = item;
        menu.addSeparator();
        QMenu& plan = *menu.addMenu("&Your plan");
        for (int type = 0; type < ground_.typeCount(); ++type) {
            const bool isThere = typeAt(own_ ? own_ : solved_, item) == type;
            offer(plan, "Measure " + withoutShortcut(qt(ground_.types()[type])) + " here", isThere,
                  [this, item, type, isThere] { place(item, isThere ? std::nullopt : std::optional(type)); });
        }
        plan.addSeparator();
        offer(plan, "Start from the &solver's plan", std::nullopt, [this] {
            if (solved_) setOwn(solved_->elements());
        })->setEnabled(solved_.has_value());
        offer(plan, "Start with &no sensors", std::nullopt, [this] { setOwn({}); });
        offer(plan, "&Keep as the present sensors", std::nullopt,
              [this, &document] {
                  const Json present = solutionJson(ground_.solution(own_->elements()));
                  document.edit([&](ProblemFile& file) { file.objective.set("present", present); });
              })
            ->setEnabled(own_ && std::ranges::count(document.file().objective.kind().parameters, "present",
                                                    &Parameter::key) > 0);
        offer(plan, "&Hide", std::nullopt, [this] { own_.reset(); })->setEnabled(own_.has_value());
        if (record_ != nullptr && (ground_.typeCount() > 1 || (own_ && solved_)))
            addErrorMenu(*menu.addMenu("Show the &error of"));
    }

private:
    /// Darker and larger with `share`, from 0 to 1.
    static void drawShade(QPainter& painter, QPointF at, double share, double radius, const QPalette& palette) {
        painter.setPen(Qt::NoPen);
        // A violet, which no type's marker has.
        painter.setBrush(
            translucent(isDark(palette) ? QColor(190, 160, 255) : QColor(94, 60, 153), 0.08 + 0.62 * share * share));
        painter.drawEllipse(at, radius * (0.7 + 1.2 * share), radius * (0.7 + 1.2 * share));
    }

    /// A frame, with the type's marker on its corner.
    static void drawOwnSensor(QPainter& painter, QPointF at, double radius, std::optional<int> type,
                              const QPalette& palette) {
        const QPointF corner(radius + 3, -radius - 3);
        painter.setPen(QPen(ownPlanColour(palette), 1.3));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(QRectF(at - corner, at + corner).normalized(), 3, 3);
        if (type) drawMarker(painter, at + corner, 3.5, *type, palette);
    }

    /// The entry does nothing once the layer is gone, which a reload can bring about while the menu is open.
    QAction* offer(QMenu& menu, const QString& text, std::optional<bool> checked, const std::function<void()>& act) {
        QAction* action = menu.addAction(text, &lifetime_, act);
        action->setCheckable(checked.has_value());
        action->setChecked(checked.value_or(false));
        return action;
    }

    void addErrorMenu(QMenu& menu) {
        if (ground_.typeCount() > 1) {
            offer(menu, "&All types", !shownType_, [this] { shownType_.reset(); });
            for (int type = 0; type < ground_.typeCount(); ++type)
                offer(menu, withoutShortcut(qt(ground_.types()[type])), shownType_ == type,
                      [this, type] { shownType_ = type; });
            menu.addSeparator();
        }
        if (!own_ || !solved_) return;
        offer(menu, "The &solver's plan", !shadesOwn_, [this] { shadesOwn_ = false; });
        offer(menu, "&Your plan", shadesOwn_, [this] { shadesOwn_ = true; });
    }

    void setOwn(const std::vector<Element>& elements) {
        own_.emplace(function_, record_, elements);
        shadesOwn_ = true;
    }

    /// The first edit starts from the solver's plan.
    void place(int item, std::optional<int> type) {
        std::vector<Element> elements = own_      ? own_->elements()
                                        : solved_ ? solved_->elements()
                                                  : std::vector<Element>();
        std::erase_if(elements, [&](Element element) { return ground_.itemOf(element) == item; });
        if (type) elements.push_back(ground_.element(item, *type));
        setOwn(elements);
    }

    [[nodiscard]] std::optional<int> typeAt(const std::optional<RatedPlan>& plan, int item) const {
        for (int type = 0; plan && type < ground_.typeCount(); ++type) {
            if (std::ranges::binary_search(plan->elements(), ground_.element(item, type))) return type;
        }
        return std::nullopt;
    }

    [[nodiscard]] bool showsOwn() const { return own_ && (shadesOwn_ || !solved_); }

    [[nodiscard]] std::vector<int> shownTypes() const {
        std::vector<int> types;
        for (int type = 0; type < ground_.typeCount(); ++type) {
            if (shownType_.value_or(type) == type) types.push_back(type);
        }
        return types;
    }

    /// By site; empty without a prediction. Several types are each divided by their own RMSE, and added up.
    [[nodiscard]] std::vector<double> siteErrors() const {
        if (record_ == nullptr || (!own_ && !solved_)) return {};
        const Prediction& prediction = (showsOwn() ? own_ : solved_)->prediction();
        const std::vector<int> types = shownTypes();
        std::vector<double> errors(ground_.itemCount());
        for (const int type : types) {
            const double unit = types.size() > 1 ? prediction.rmseOf(type).value_or(0) : 1;
            for (int site = 0; unit > 0 && site < ground_.itemCount(); ++site)
                errors[site] += prediction.rmseAt(ground_.element(site, type)) / unit;
        }
        return errors;
    }

    const Function& function_;
    const Ground& ground_;
    const SensorRecord* record_;
    std::optional<RatedPlan> solved_;
    std::optional<RatedPlan> own_;
    bool shadesOwn_ = false;
    std::optional<int> shownType_;  ///< Unset for all.
    std::optional<int> selected_;
    QObject lifetime_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const ReadingsPicture& picture, const Ground& ground) {
    const Function& function = picture.objective.function();
    const SensorSource* source = sensorSourceOf(picture.objective);
    // One term of a sum would show its own value as the objective's.
    if (source == nullptr || &function.ground() != &ground) return std::make_unique<Layer>();
    return std::make_unique<ReadingsLayer>(function, *source);
}

}  // namespace subhull::ui
