#pragma once

#include <algorithm>
#include <vector>

#include "core/model/ground.h"

namespace subhull {

/// Bounds on the decision columns: one node of a tree.
struct Box {
    std::vector<double> lower;
    std::vector<double> upper;

    /// Every element open.
    explicit Box(int elementCount) : lower(elementCount, 0), upper(elementCount, 1) {}

    Box(std::span<const double> from, std::span<const double> to)
        : lower(from.begin(), from.end()), upper(to.begin(), to.end()) {}

    [[nodiscard]] int size() const { return static_cast<int>(lower.size()); }
    [[nodiscard]] bool isOpen(Element element) const { return lower[element] < upper[element]; }
    [[nodiscard]] bool encloses(const Box& inner) const {
        return std::ranges::equal(lower, inner.lower, std::less_equal()) &&
               std::ranges::equal(upper, inner.upper, std::greater_equal());
    }
    void fix(Element element, double value) { lower[element] = upper[element] = value; }

    [[nodiscard]] std::vector<Element> chosen() const {
        return where([this](Element element) { return lower[element] > 0; });
    }
    [[nodiscard]] std::vector<Element> open() const {
        return where([this](Element element) { return isOpen(element); });
    }

private:
    template <typename Test>
    [[nodiscard]] std::vector<Element> where(Test test) const {
        std::vector<Element> elements;
        for (Element element = 0; element < size(); ++element) {
            if (test(element)) elements.push_back(element);
        }
        return elements;
    }
};

}  // namespace subhull
