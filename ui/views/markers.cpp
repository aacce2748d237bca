#include "ui/views/markers.h"

#include <algorithm>

#include "core/io/runs/plan_difference.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/progress/run_names.h"

namespace subhull::ui {
namespace {

void drawRule(QPainter& painter, QPointF centre, double radius, ItemRule::Kind kind, const QPalette& palette) {
    painter.setBrush(Qt::NoBrush);
    if (kind == ItemRule::Kind::Required) {
        painter.setPen(QPen(palette.color(QPalette::Text), 1.5));
        painter.drawEllipse(centre, radius, radius);
        return;
    }
    painter.setPen(QPen(faultColour(palette), 2, Qt::SolidLine, Qt::RoundCap));
    for (const double slope : {-1.0, 1.0}) {
        const QPointF arm = 0.5 * radius * QPointF(1, slope);
        painter.drawLine(centre - arm, centre + arm);
    }
}

void drawFailed(QPainter& painter, QPointF centre, double radius, int type, const QPalette& palette) {
    painter.setOpacity(0.45);
    drawMarker(painter, centre, radius, type, palette);
    painter.setOpacity(1);
    painter.setPen(QPen(palette.color(QPalette::Text), 2.2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(centre + 1.2 * QPointF(-radius, radius), centre + 1.2 * QPointF(radius, -radius));
}

/// The planned type, with the one that it works as inside.
void drawWrongType(QPainter& painter, QPointF centre, double radius, int type, const QPalette& palette) {
    drawMarker(painter, centre, 1.2 * radius, type, palette);
    drawMarker(painter, centre, 0.7 * radius, 1 - type, palette);
}

using Contrast = MarkedPlans::Contrast;

void drawShared(QPainter& painter, QPointF centre, double radius, int type, const QPalette& palette) {
    painter.setOpacity(0.4);
    drawMarker(painter, centre, 0.85 * radius, type, palette);
    painter.setOpacity(1);
}

/// Keeps a marker in sight among many dots and lines.
void drawHalo(QPainter& painter, QPointF centre, double radius, const QPalette& palette) {
    painter.setPen(QPen(fadedText(palette, 0.75), 1));
    painter.setBrush(translucent(palette.color(QPalette::Base), 0.92));
    painter.drawEllipse(centre, radius + 3.5, radius + 3.5);
}

}  // namespace

MarkedPlans MarkedPlans::of(std::span<const std::shared_ptr<const RunRecord>> runs) {
    if (runs.empty()) return {};
    const RunRecord& lead = *runs.front();
    MarkedPlans plans{.plan = lead.latest.solution, .worstCase = lead.worstCase, .isLive = !lead.hasEnded()};
    if (runs.size() > 1) {
        plans.other = runs[1]->latest.solution;
        plans.otherName = runNames(runs).at(1);
    } else if (lead.iteration) {
        plans.other = std::make_shared<const Solution>(lead.iteration->proposal);
        plans.otherName = "proposed";
    }
    return plans;
}

Markers::Markers(QWidget& view) {
    slide_.setStartValue(0.0);
    slide_.setEndValue(1.0);
    slide_.setDuration(350);
    slide_.setEasingCurve(QEasingCurve::InOutCubic);
    QObject::connect(&slide_, &QVariantAnimation::valueChanged, &view, qOverload<>(&QWidget::update));
}

void Markers::setGround(const Ground* ground) {
    ground_ = ground;
    shown_ = {};
    cameFrom_.clear();
}

bool Markers::setPlans(const MarkedPlans& plans) {
    Shown next;
    if (ground_ != nullptr) {
        next.chosen = elementsOf(plans.plan.get(), &next.amounts);
        next.fates = fatesOf(next.chosen, plans.worstCase.get());
        if (plans.other) contrastWith(next, plans);
    }
    const bool sliding = slide_.state() == QAbstractAnimation::Running;
    const Shown before = std::exchange(shown_, std::move(next));
    if (before.chosen != shown_.chosen) startSlide(before.chosen);
    if (!plans.isLive) slide_.stop();
    return sliding || before != shown_;
}

void Markers::contrastWith(Shown& shown, const MarkedPlans& plans) const {
    shown.contrast = plans.contrast;
    shown.name = plans.name;
    shown.otherName = plans.otherName;
    shown.other = elementsOf(plans.other.get());
    if (plans.contrast == Contrast::Outline) {
        shown.outlined = shown.other;
        return;
    }
    shown.isShared = chosenItems(*ground_, shown.chosen);
    Solution otherOnly;
    for (const ChangedChoice& change : differenceOf(plans.plan ? *plans.plan : Solution(), *plans.other).changed) {
        if (const std::optional<Element> own = change.first ? ground_->find(*change.first) : std::nullopt)
            shown.isShared[ground_->itemOf(*own)] = false;
        if (change.second) otherOnly.push_back(*change.second);
    }
    if (plans.contrast == Contrast::Difference) shown.outlined = elementsOf(&otherOnly);
}

std::optional<std::span<const Element>> Markers::rival() const {
    return shown_.contrast == Contrast::Difference ? std::optional<std::span<const Element>>(shown_.other)
                                                   : std::nullopt;
}

std::vector<bool> Markers::prominentItems() const {
    std::vector<bool> prominent = chosenItems(*ground_, shown_.chosen);
    if (shown_.contrast != Contrast::Difference) return prominent;
    for (std::size_t item = 0; item < prominent.size(); ++item)
        prominent[item] = prominent[item] && !shown_.isShared[item];
    for (const Element element : shown_.outlined) prominent[ground_->itemOf(element)] = true;
    return prominent;
}

std::vector<Element> Markers::elementsOf(const Solution* solution, std::vector<double>* amounts) const {
    std::vector<Element> elements;
    for (const Choice& choice : solution != nullptr ? std::span(*solution) : std::span<const Choice>()) {
        const std::optional<Element> element = ground_->find(choice);
        if (!element || choice.amount == 0) continue;
        elements.push_back(*element);
        if (amounts != nullptr) amounts->push_back(choice.amount);
    }
    return elements;
}

std::vector<Markers::Fate> Markers::fatesOf(const std::vector<Element>& chosen, const Solution* worstCase) const {
    std::vector<Fate> fates(chosen.size(), Fate::Works);
    if (worstCase == nullptr || ground_->typeCount() != 2) return fates;
    const std::vector<Element> working = elementsOf(worstCase);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        const auto outcome = std::ranges::find(working, ground_->itemOf(chosen[i]),
                                               [this](Element each) { return ground_->itemOf(each); });
        if (outcome == working.end() || *outcome != chosen[i])
            fates[i] = outcome == working.end() ? Fate::Fails : Fate::WrongType;
    }
    return fates;
}

void Markers::startSlide(const std::vector<Element>& before) {
    constexpr std::size_t mostAnimated = 200;
    const bool animated = std::max(before.size(), shown_.chosen.size()) <= mostAnimated;
    std::vector<Element> left = animated ? before : std::vector<Element>();
    std::erase_if(left, [&](Element element) { return std::ranges::count(shown_.chosen, element) > 0; });
    cameFrom_.clear();
    for (const Element element : shown_.chosen) {
        const auto source =
            std::ranges::find(left, ground_->typeOf(element), [this](Element each) { return ground_->typeOf(each); });
        const bool moves = source != left.end() && std::ranges::count(before, element) == 0;
        cameFrom_.push_back(ground_->itemOf(moves ? *source : element));
        if (moves) left.erase(source);
    }
    slide_.stop();
    if (animated) slide_.start();
}

void Markers::draw(const Canvas& canvas) const {
    const double radius = canvas.markerRadius;
    double largest = 0;
    for (const double amount : shown_.amounts) largest = std::max(largest, std::abs(amount));
    const double progress = slide_.state() == QAbstractAnimation::Running ? slide_.currentValue().toDouble() : 1;
    for (std::size_t i = 0; i < shown_.chosen.size(); ++i) {
        const QPointF from = canvas.places[cameFrom_[i]];
        const QPointF at = from + progress * (canvas.places[ground_->itemOf(shown_.chosen[i])] - from);
        const int type = ground_->typeOf(shown_.chosen[i]);
        // The area shows the amount.
        const double size = canvas.sizesByAmount
                                ? std::max(2.5, 1.6 * radius * std::sqrt(std::abs(shown_.amounts[i]) / largest))
                                : radius;
        const bool isContrasted = shown_.contrast != Contrast::Outline;
        const bool isShared = isContrasted && shown_.isShared[ground_->itemOf(shown_.chosen[i])];
        if (isShared && shown_.contrast == Contrast::Difference) {
            drawShared(canvas.painter, at, size, type, canvas.palette);
            continue;
        }
        if (isContrasted ? !isShared : canvas.isCrowded) drawHalo(canvas.painter, at, size, canvas.palette);
        if (shown_.fates[i] == Fate::Works) drawMarker(canvas.painter, at, size, type, canvas.palette);
        if (shown_.fates[i] == Fate::Fails) drawFailed(canvas.painter, at, radius, type, canvas.palette);
        if (shown_.fates[i] == Fate::WrongType) drawWrongType(canvas.painter, at, radius, type, canvas.palette);
    }
    for (const Element element : shown_.outlined) {
        drawMarker(canvas.painter, canvas.places[ground_->itemOf(element)], radius + 3.5, ground_->typeOf(element),
                   canvas.palette, MarkerFill::Hollow);
    }
    for (int item = 0; !rules_.empty() && item < ground_->itemCount(); ++item) {
        if (!hasRule(item)) continue;
        for (const ItemRule& rule : rules_.at(ground_->items()[item]))
            drawRule(canvas.painter, canvas.places[item], radius + 5, rule.kind, canvas.palette);
    }
}

std::vector<LegendEntry> Markers::legend(const QPalette& palette, const QString& chosenName) const {
    std::vector<LegendEntry> entries;
    const auto addMarker = [&](const QString& text, int type, MarkerFill fill) {
        entries.push_back({text, [palette, type, fill](QPainter& painter, QPointF at) {
                               drawMarker(painter, at, 6, type, palette, fill);
                           }});
    };
    const bool namesChosen = shown_.contrast != Contrast::Difference || !ground_->types().empty();
    for (int type = 0; namesChosen && type < ground_->typeCount(); ++type)
        addMarker(ground_->types().empty() ? chosenName : qt(ground_->types()[type]), type, MarkerFill::Solid);
    addContrastLegend(entries, palette);
    if (!shown_.outlined.empty())
        addMarker((shown_.contrast == Contrast::Difference ? "only in " : "") + shown_.otherName, 0,
                  MarkerFill::Hollow);
    for (const auto& [fate, text, draw] :
         {std::tuple(Fate::Fails, "fails", &drawFailed), std::tuple(Fate::WrongType, "wrong type", &drawWrongType)}) {
        if (std::ranges::count(shown_.fates, fate) == 0) continue;
        entries.push_back(
            {text, [palette, draw = draw](QPainter& painter, QPointF at) { draw(painter, at, 6, 0, palette); }});
    }
    for (const ItemRule::Kind kind : {ItemRule::Kind::Required, ItemRule::Kind::Forbidden}) {
        const auto uses = [kind](const auto& entry) {
            return std::ranges::count(entry.second, kind, &ItemRule::kind) > 0;
        };
        if (std::ranges::none_of(rules_, uses)) continue;
        entries.push_back({qt(describeRule({kind})).toLower(), [palette, kind](QPainter& painter, QPointF at) {
                               drawRule(painter, at, 7, kind, palette);
                           }});
    }
    return entries;
}

void Markers::addContrastLegend(std::vector<LegendEntry>& entries, const QPalette& palette) const {
    if (shown_.contrast == Contrast::Outline) return;
    if (shown_.contrast == Contrast::Difference)
        entries.push_back(
            {"in both", [palette](QPainter& painter, QPointF at) { drawShared(painter, at, 6, 0, palette); }});
    entries.push_back({"only in " + shown_.name, [palette](QPainter& painter, QPointF at) {
                           drawHalo(painter, at, 4, palette);
                           drawMarker(painter, at, 4, 0, palette);
                       }});
}

QStringList Markers::details(int item) const {
    QStringList lines;
    for (std::size_t i = 0; i < shown_.chosen.size(); ++i) {
        if (ground_->itemOf(shown_.chosen[i]) != item || shown_.fates[i] == Fate::Works) continue;
        lines << (shown_.fates[i] == Fate::Fails ? "Fails in the worst case" : "Has the wrong type in the worst case");
    }
    if (!hasRule(item)) return lines;
    for (const ItemRule& rule : rules_.at(ground_->items()[item])) lines << qt(describeRule(rule));
    return lines;
}

}  // namespace subhull::ui
