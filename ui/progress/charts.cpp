#include "ui/progress/charts.h"

#include <QAreaSeries>
#include <QLineSeries>
#include <cmath>
#include <ranges>

#include "core/engine/recording/recording.h"
#include "core/io/results/wording.h"
#include "ui/common/picture_export.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/progress/action_range.h"

namespace subhull::ui {
namespace {

constexpr std::array dashes{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};

/// In decades of a percent. Gaps past 1000% come from a solution worth next to nothing, and a closed gap lies below
/// any axis.
constexpr double widestGap = 3;
constexpr double closedGap = -100;

std::optional<double> logarithmOfGap(const Standing& sample) {
    const std::optional<double> gap = sample.gap();
    if (!gap) return std::nullopt;
    return *gap > 0 ? std::log10(100 * *gap) : closedGap;
}

QString finderName(const Incumbent& incumbent) {
    return QString::fromUtf8(wordsOf(incumbent.finder).words);
}

}  // namespace

BoundsChart::BoundsChart(QWidget* parent) : RunChart(parent), gap_(new QAreaSeries) {
    setObjectName("boundsChart");
    makeExportable(*this, "Bound and best solution");
    gap_->setUpperSeries(new QLineSeries(gap_));
    gap_->setLowerSeries(new QLineSeries(gap_));
    attach(gap_);
    gap_->setPen(QPen(Qt::transparent));
}

std::vector<RunChart::Curve> BoundsChart::curves() const {
    if (runs().size() <= 1) {
        const RunRecord* run = runs().empty() ? nullptr : runs().front().get();
        return {{"bound", seriesColour(0, palette()), Qt::DashLine, run, &Standing::bound},
                {"best solution", seriesColour(1, palette()), Qt::SolidLine, run, &Standing::objective}};
    }
    std::vector<Curve> curves;
    for (int i = 0; i < std::ssize(runs()); ++i) {
        curves.push_back({{}, seriesColour(i, palette()), Qt::DashLine, runs()[i].get(), &Standing::bound});
        curves.push_back(
            {runNames()[i], seriesColour(i, palette()), Qt::SolidLine, runs()[i].get(), &Standing::objective});
    }
    curves.push_back({"bound", fadedText(palette(), 0.6), Qt::DashLine});
    return curves;
}

void BoundsChart::updateMore() {
    const auto edge = [this](std::optional<double> Standing::* field) {
        const auto ifBoth = [field](const Standing& sample) {
            return sample.objective && sample.bound ? sample.*field : std::nullopt;
        };
        return runs().size() == 1 ? steps(*runs().front(), ifBoth, moment()) : QList<QPointF>();
    };
    gap_->setColor(translucent(seriesColour(isDark(palette()) ? 0 : 4, palette()), 0.16));
    gap_->upperSeries()->replace(edge(&Standing::bound));
    gap_->lowerSeries()->replace(edge(&Standing::objective));
}

std::vector<BoundsChart::Mark> BoundsChart::marks() const {
    std::vector<Mark> marks;
    if (runs().empty() || !runs().front()->recording) return marks;
    const std::span<const Standing> samples = runs().front()->trace.samples();
    for (const Incumbent& incumbent : runs().front()->recording->incumbents) {
        const auto sample = std::ranges::lower_bound(samples, incumbent.time, {}, &Standing::time);
        if (sample == samples.end() || (moment() && incumbent.time > *moment())) break;
        marks.push_back({{xOf(*sample), incumbent.objective}, finderName(incumbent)});
    }
    return marks;
}

void BoundsChart::drawMore(QPainter& painter) const {
    if (runs().empty()) return;
    const QRectF area = chart()->plotArea();
    const QColor colour = seriesColour(runs().size() > 1 ? 0 : 1, palette());
    const QFontMetricsF metrics(painter.font());
    // A name goes on the side away from the bound. The latest come first, and so get theirs where there is no room for
    // all.
    const double away = runs().front()->problem.sense == Sense::Maximize && !runs().front()->judgesAPlan() ? 1 : -1;
    std::vector<QRectF> taken{drawFirstBound(painter)};
    std::vector<std::pair<QString, QPointF>> named;
    const std::vector<Mark> all = marks();
    for (const Mark& mark : std::views::reverse(all)) {
        const QPointF place = placeOf(mark.value);
        if (!area.adjusted(-1, -1, 1, 1).contains(place)) continue;
        painter.setPen(QPen(palette().color(QPalette::Base), 1));
        painter.setBrush(colour);
        painter.drawEllipse(place, 3.5, 3.5);
        const auto saysTheSame = [&](const std::pair<QString, QPointF>& other) {
            const QPointF apart = other.second - place;
            return other.first == mark.finder && std::abs(apart.y()) < 2 * metrics.height() &&
                   std::abs(apart.x()) < metrics.horizontalAdvance(mark.finder);
        };
        if (std::ranges::any_of(named, saysTheSame)) continue;
        for (const double side : {away, -away}) {
            QRectF box(0, 0, metrics.horizontalAdvance(mark.finder) + 4, metrics.height());
            box.moveCenter(place + QPointF(box.width() / 2 + 2, side * (box.height() / 2 + 2)));
            box.moveRight(std::min(box.right(), area.right()));
            if (!area.adjusted(0, -4, 0, 2).contains(box) ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            taken.push_back(box);
            named.emplace_back(mark.finder, place);
            drawOverLines(painter, box, mark.finder, colour);
            break;
        }
    }
}

void BoundsChart::drawOverLines(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour) const {
    painter.fillRect(box.adjusted(1, 2, -1, -2), translucent(palette().color(QPalette::Base), 0.7));
    painter.setPen(colour);
    drawCentred(painter, box.center(), text);
}

QRectF BoundsChart::drawFirstBound(QPainter& painter) const {
    if (runs().size() > 1 || isZoomed()) return {};
    const std::span<const Standing> samples = runs().front()->trace.samples();
    const auto first = std::ranges::find_if(samples, [](const Standing& sample) { return sample.bound.has_value(); });
    const QRectF range = visibleRange();
    if (first == samples.end() || (*first->bound >= range.top() && *first->bound <= range.bottom())) return {};
    const bool isAbove = *first->bound > range.bottom();
    const QString text =
        qt("first bound " + describeLargeValue(first->bound, {}, 4) + (isAbove ? " \u2191" : " \u2193"));
    const QRectF area = chart()->plotArea().adjusted(4, 0, -4, 0);
    QRectF box = painter.boundingRect(area, Qt::AlignRight | (isAbove ? Qt::AlignTop : Qt::AlignBottom), text);
    // Where the bound comes into view late, the other corner is the free one.
    const auto past = std::find_if(first, samples.end(), [&](const Standing& sample) {
        const double y = placeOf({xOf(sample), sample.bound.value_or(*first->bound)}).y();
        return isAbove ? y > box.bottom() : y < box.top();
    });
    if (past != samples.end() && placeOf({xOf(*past), 0}).x() > box.left()) box.moveLeft(area.left());
    drawOverLines(painter, box, text, fadedText(palette(), 0.6));
    return box;
}

QString BoundsChart::describe(const Standing& sample) const {
    QString finder;
    if (const std::shared_ptr<const Recording>& recording = runs().front()->recording) {
        const auto found = std::ranges::find(recording->incumbents, sample.objective, &Incumbent::objective);
        if (found != recording->incumbents.end()) finder = ", by " + finderName(*found);
    }
    return qt("bound " + describeValue(sample.bound) + "\nbest " + describeValue(sample.objective)) + finder +
           qt("\ngap " + describeGap(sample));
}

Range BoundsChart::frame() const {
    Range all{infinity, -infinity};
    for (const std::shared_ptr<const RunRecord>& run : runs()) {
        if (const std::optional<Range> own = actionRange(run->trace.samples()))
            all = {std::min(all.least, own->least), std::max(all.most, own->most)};
    }
    if (all.least > all.most) return {0, 1};
    const double size = std::max(std::abs(all.least), std::abs(all.most));
    const double width = all.most - all.least > 1e-9 * size ? all.most - all.least : 0.1 * (size > 0 ? size : 100);
    // The solutions' side has room for their names.
    const bool solutionsBelow = runs().front()->problem.sense == Sense::Maximize && !runs().front()->judgesAPlan();
    return {all.least - width * (solutionsBelow ? 0.17 : 0.04), all.most + width * (solutionsBelow ? 0.04 : 0.17)};
}

GapChart::GapChart(QWidget* parent) : RunChart(parent) {
    setObjectName("gapChart");
    makeExportable(*this, "Gap");
}

std::vector<RunChart::Curve> GapChart::curves() const {
    std::vector<Curve> curves;
    curves.reserve(runs().size());
    for (int i = 0; i < std::ssize(runs()); ++i) {
        curves.push_back({runs().size() > 1 ? runNames()[i] : "gap, on a log axis", seriesColour(i, palette()),
                          dashes[i % dashes.size()], runs()[i].get(), logarithmOfGap});
    }
    return curves;
}

QString GapChart::describe(const Standing& sample) const {
    return qt("gap " + describeGap(sample));
}

QString GapChart::remark() const {
    if (runs().size() != 1 || !runs().front()->result) return {};
    const auto hasGap = [](const Standing& sample) { return sample.gap() > 0.0; };
    return std::ranges::any_of(runs().front()->trace.samples(), hasGap) ? "" : "There never was a gap to show";
}

Range GapChart::frame() const {
    Range all{infinity, -infinity};
    for (const std::shared_ptr<const RunRecord>& run : runs()) {
        // A gap within the one asked for is as good as closed.
        const double closed = std::log10(100 * std::max(run->file.options.gap, 1e-12));
        for (const Standing& sample : run->trace.samples()) {
            const double gap = logarithmOfGap(sample).value_or(closedGap);
            if (gap > closed) all = {std::min(all.least, gap), std::max(all.most, gap)};
        }
    }
    if (all.least > all.most) return {-2, 2};
    const double most = std::min(all.most, std::max(widestGap, all.least + 1));
    const double height = std::max(1.0, most - all.least);
    return {most - 1.12 * height, most + 0.06 * height};
}

std::vector<Tick> GapChart::verticalTicks(Range range, double count) const {
    std::vector<Tick> ticks = logarithmicTicks(range.least, range.most, count);
    for (Tick& tick : ticks) tick.label += '%';
    return ticks;
}

CutsChart::CutsChart(QWidget* parent) : RunChart(parent) {
    setObjectName("cutsChart");
    makeExportable(*this, "Cuts by family");
}

std::vector<RunChart::Curve> CutsChart::curves() const {
    std::vector<Curve> curves;
    for (int i = 0; runs().size() > 1 && i < std::ssize(runs()); ++i) {
        const auto total = [](const Standing& sample) { return static_cast<double>(sample.totalCuts()); };
        curves.push_back(
            {runNames()[i], seriesColour(i, palette()), dashes[i % dashes.size()], runs()[i].get(), total});
    }
    if (runs().size() != 1) return curves;
    const RunRecord& run = *runs().front();
    for (int family = 0; family < std::ssize(run.latest.cuts); ++family) {
        const auto count = [family](const Standing& sample) {
            return family < std::ssize(sample.cuts) ? static_cast<double>(sample.cuts[family].count) : 0.0;
        };
        curves.push_back({qt(run.latest.cuts[family].family), seriesColour(family, palette()),
                          dashes[family % dashes.size()], &run, count});
    }
    return curves;
}

QString CutsChart::describe(const Standing& sample) const {
    QStringList lines;
    for (const CutCount& family : sample.cuts) lines << qt(family.family + " " + formatCount(family.count));
    return lines.join('\n');
}

QString CutsChart::remark() const {
    if (runs().size() != 1 || !runs().front()->result) return {};
    const Outcome& result = *runs().front()->result;
    if (result.status != Status::Optimal || result.totalCuts() > 0) return {};
    return runs().front()->file.options.method == Method::Auto
               ? "Proven without cuts. The method Cuts shows them at work."
               : "Proven without cuts";
}

Range CutsChart::frame() const {
    std::int64_t most = 4;
    for (const std::shared_ptr<const RunRecord>& run : runs()) {
        for (const CutCount& family : run->latest.cuts) most = std::max(most, family.count);
        if (runs().size() > 1) most = std::max(most, run->latest.totalCuts());
    }
    return {-0.02 * static_cast<double>(most), 1.05 * static_cast<double>(most)};
}

std::vector<Tick> CutsChart::verticalTicks(Range range, double count) const {
    return linearTicks(range.least, range.most, count, 1);
}

}  // namespace subhull::ui
