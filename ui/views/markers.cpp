#include "ui/views/markers.h"

#include <algorithm>

#include "ui/common/text.h"
#include "ui/common/theme.h"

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

}  // namespace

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

bool Markers::setRuns(std::span<const std::shared_ptr<const RunRecord>> runs) {
    Shown next;
    if (!runs.empty() && ground_ != nullptr) {
        const RunRecord& lead = *runs.front();
        next.chosen = elementsOf(lead.latest.solution.get(), &next.amounts);
        next.fates = fatesOf(next.chosen, lead);
        if (runs.size() > 1) {
            next.outlined = elementsOf(runs[1]->latest.solution.get());
            next.outlineName = QString("run %1").arg(runs[1]->number);
        } else if (lead.iteration) {
            next.outlined = elementsOf(&lead.iteration->proposal);
            next.outlineName = "proposed";
        }
    }
    const bool sliding = slide_.state() == QAbstractAnimation::Running;
    const Shown before = std::exchange(shown_, std::move(next));
    if (before.chosen != shown_.chosen) startSlide(before.chosen);
    if (!runs.empty() && runs.front()->hasEnded()) slide_.stop();
    return sliding || before != shown_;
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

std::vector<Markers::Fate> Markers::fatesOf(const std::vector<Element>& chosen, const RunRecord& run) const {
    std::vector<Fate> fates(chosen.size(), Fate::Works);
    if (!run.worstCase || ground_->typeCount() != 2) return fates;
    const std::vector<Element> working = elementsOf(run.worstCase.get());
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
    for (int type = 0; type < ground_->typeCount(); ++type)
        addMarker(ground_->types().empty() ? chosenName : qt(ground_->types()[type]), type, MarkerFill::Solid);
    if (!shown_.outlined.empty()) addMarker(shown_.outlineName, 0, MarkerFill::Hollow);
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
