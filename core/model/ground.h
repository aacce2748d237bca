#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include <subhull/objective.h>

namespace subhull {

/// An (item, type) pair, numbered item * typeCount + type. It is also that pair's column in the master problem.
using Element = int;

/// The items and types of a problem, and the translation between their names and elements.
class Ground {
public:
    /// `noun` is what messages call an item. Throws InputError for no items, too many, or a repeated or empty name.
    explicit Ground(std::vector<std::string> items, std::vector<std::string> types = {}, std::string noun = "item",
                    const std::string& setting = "objective");

    [[nodiscard]] const std::vector<std::string>& items() const { return items_; }
    [[nodiscard]] const std::vector<std::string>& types() const { return types_; }
    [[nodiscard]] const std::string& noun() const { return noun_; }

    [[nodiscard]] int itemCount() const { return static_cast<int>(items_.size()); }
    /// 1 for a plain set function.
    [[nodiscard]] int typeCount() const { return typeCount_; }
    [[nodiscard]] int elementCount() const { return itemCount() * typeCount_; }

    [[nodiscard]] Element element(int item, int type) const { return item * typeCount_ + type; }
    [[nodiscard]] int itemOf(Element element) const { return element / typeCount_; }
    [[nodiscard]] int typeOf(Element element) const { return element % typeCount_; }

    /// These throw an InputError that blames `setting` for an unknown name.
    [[nodiscard]] int itemNamed(const std::string& name, const std::string& setting) const;
    [[nodiscard]] int typeNamed(const std::string& name, const std::string& setting) const;

    /// Throws an InputError that blames `setting` unless a list of `count` entries has one per item.
    void requireOnePerItem(std::size_t count, const std::string& setting) const;

    [[nodiscard]] std::optional<Element> find(const Choice& choice) const;
    [[nodiscard]] Choice choice(Element element) const;
    /// In the order of the items.
    [[nodiscard]] Solution solution(std::span<const Element> chosen) const;
    /// In the order of `solution`. Throws InputError for an unknown name or a repeated item.
    [[nodiscard]] std::vector<Element> elements(const Solution& solution,
                                                const std::string& setting = "solution") const;

    /// The same two for amounts, which are by item.
    [[nodiscard]] Solution solutionAt(std::span<const double> amounts) const;
    [[nodiscard]] std::vector<double> amounts(const Solution& solution) const;

private:
    using Index = std::unordered_map<std::string, int>;

    std::vector<std::string> items_;
    std::vector<std::string> types_;
    std::string noun_;
    int typeCount_;
    Index itemIndex_;
    Index typeIndex_;
};

}  // namespace subhull
