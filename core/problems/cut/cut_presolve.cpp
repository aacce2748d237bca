#include "core/problems/cut/cut_presolve.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/problems/cut/pair_function.h"

namespace subhull {
namespace {

/// Whether a set meets the row exactly if its complement does.
bool isSymmetric(const Row& row) {
    return row.hasWholeCoefficients() &&
           std::reduce(row.coefficients.begin(), row.coefficients.end()) == row.lower + row.upper;
}

class CutPresolve {
public:
    CutPresolve(Run& run, Box& root)
        : run_(run), root_(root), form_(CutForm::of(run.function())), overlaps_(form_), isInRow_(root.size()) {
        run.meter().spend(30 * std::ssize(form_.arcs));
        for (int index = 0; const Row& row : run.feasible().rows()) {
            if (run.feasible().isImplied(index++, root)) continue;
            rowsAreSymmetric_ = rowsAreSymmetric_ && isSymmetric(row);
            for (const Element element : row.columns) isInRow_[element] = true;
        }
    }

    void breakSymmetries() {
        const std::vector<bool> isLopsided = lopsided();
        std::vector<bool> seen(root_.size());
        // Rows join their parts into one.
        std::vector<Element> inRows;
        for (Element node = 0; node < root_.size(); ++node) {
            if (isInRow_[node]) inRows.push_back(node);
        }
        const auto fixOne = [&](const std::vector<Element>& part) {
            if (part.empty() || std::ranges::any_of(part, [&](Element node) { return bool{isLopsided[node]}; })) return;
            root_.fix(std::ranges::max(part, {}, [&](Element node) { return overlaps_.firstGains[node]; }), 1);
        };
        if (const std::vector<Element> part = partOf(std::move(inRows), seen); rowsAreSymmetric_) fixOne(part);
        for (Element node = 0; node < root_.size(); ++node) {
            if (!seen[node]) fixOne(partOf({node}, seen));
        }
    }

    void fixOneSided() {
        for (std::vector<Element> queue = root_.open(); !queue.empty();) {
            const Element node = queue.back();
            queue.pop_back();
            if (!root_.isOpen(node) || isInRow_[node]) continue;
            run_.meter().spend(10 + 3 * std::ssize(overlaps_.of(node)));
            Range gain{overlaps_.firstGains[node], overlaps_.firstGains[node]};
            for (const auto [other, overlap] : overlaps_.of(node))
                gain = {gain.least - overlap * root_.upper[other], gain.most - overlap * root_.lower[other]};
            // A flow claims less rounding than these sums may have, where heavy arcs cancel in them.
            const double margin = run_.maximizing() ? 0 : roundingOfGain(node);
            if (gain.least < margin && gain.most > -margin) continue;
            root_.fix(node, run_.sign() * (gain.least + gain.most) > 0 ? 1 : 0);
            for (const auto [other, overlap] : overlaps_.of(node)) queue.push_back(other);
        }
    }

private:
    [[nodiscard]] double roundingOfGain(Element node) const {
        double size = std::abs(form_.linear[node]);
        for (const auto [other, overlap] : overlaps_.of(node)) size += overlap;
        return tolerance::sumOf(4 * std::ssize(overlaps_.of(node))) * size;
    }

    /// By node: whether it is fixed, or may have a side that it prefers whatever its neighbours do. That is so unless
    /// its terms cancel without any rounding.
    [[nodiscard]] std::vector<bool> lopsided() const {
        std::vector<bool> marks(root_.size());
        std::vector<double> surplus(root_.size());
        const auto add = [&](Element node, double term) {
            const double before = std::exchange(surplus[node], surplus[node] + term);
            if (surplus[node] - before != term || surplus[node] - term != before) marks[node] = true;
        };
        for (const auto [from, to, forward, backward] : form_.arcs) {
            if (forward == backward) continue;
            for (const double term : {forward, -backward}) {
                add(from, term);
                add(to, -term);
            }
        }
        for (Element node = 0; node < root_.size(); ++node)
            marks[node] = marks[node] || !root_.isOpen(node) || surplus[node] != -2 * form_.linear[node];
        return marks;
    }

    /// All that is connected to `nodes`.
    std::vector<Element> partOf(std::vector<Element> nodes, std::vector<bool>& seen) const {
        for (const Element node : nodes) seen[node] = true;
        for (std::size_t next = 0; next < nodes.size(); ++next) {
            for (const auto [other, overlap] : overlaps_.of(nodes[next])) {
                if (!seen[other]) nodes.push_back(other);
                seen[other] = true;
            }
        }
        return nodes;
    }

    Run& run_;
    Box& root_;
    CutForm form_;
    Overlaps overlaps_;
    std::vector<bool> isInRow_;
    bool rowsAreSymmetric_ = true;
};

}  // namespace

void fixForCut(Run& run, Box& root) {
    if (!run.goals().empty() || run.wantsAllSolutions() || run.needsTrueValues()) return;
    CutPresolve presolve(run, root);
    presolve.breakSymmetries();
    presolve.fixOneSided();
}

}  // namespace subhull
