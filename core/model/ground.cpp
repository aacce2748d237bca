#include "core/model/ground.h"

#include <algorithm>

#include <subhull/error.h>

#include "core/model/limits.h"
#include "core/model/text.h"

namespace subhull {
namespace {

std::unordered_map<std::string, int> indexOf(const std::vector<std::string>& names, const std::string& noun,
                                             const std::string& setting) {
    std::unordered_map<std::string, int> index;
    for (const std::string& name : names) {
        if (name.empty()) {
            throw InputError({.setting = setting, .cause = "one " + noun + " has no name", .remedy = "Name it."});
        }
        if (!index.emplace(name, static_cast<int>(index.size())).second) {
            throw InputError({.setting = setting,
                              .cause = "the " + noun + " " + inQuotes(name) + " is listed twice",
                              .remedy = "List it once."});
        }
    }
    return index;
}

}  // namespace

Ground::Ground(std::vector<std::string> items, std::vector<std::string> types, std::string noun,
               const std::string& setting)
    : items_(std::move(items)),
      types_(std::move(types)),
      noun_(std::move(noun)),
      typeCount_(std::max(1, static_cast<int>(types_.size()))) {
    if (items_.empty()) {
        throw InputError({.setting = setting, .cause = "there are no " + noun_ + "s", .remedy = "Give at least one."});
    }
    if (const std::int64_t count = std::ssize(items_) * typeCount_; count > limits::elements) {
        throw InputError({.setting = setting,
                          .cause = noun_ + "s times types come to " + formatCount(count) + ", past the limit of " +
                                   formatCount(limits::elements),
                          .remedy = "Leave some out."});
    }
    itemIndex_ = indexOf(items_, noun_, setting);
    typeIndex_ = indexOf(types_, "type", setting);
}

int Ground::itemNamed(const std::string& name, const std::string& setting) const {
    if (const auto found = itemIndex_.find(name); found != itemIndex_.end()) return found->second;
    throw InputError({.setting = setting,
                      .cause = "unknown " + noun_ + " " + inQuotes(name),
                      .remedy = suggest(name, items_, noun_ + "s")});
}

int Ground::typeNamed(const std::string& name, const std::string& setting) const {
    if (const auto found = typeIndex_.find(name); found != typeIndex_.end()) return found->second;
    throw InputError(
        {.setting = setting, .cause = "unknown type " + inQuotes(name), .remedy = suggest(name, types_, "types")});
}

void Ground::requireOnePerItem(std::size_t count, const std::string& setting) const {
    if (count == items_.size()) return;
    throw InputError({.setting = setting,
                      .cause = "the list has " + std::to_string(count) + " entries for " + counted(itemCount(), noun_),
                      .remedy = "Give one for each."});
}

std::optional<Element> Ground::find(const Choice& choice) const {
    const auto item = itemIndex_.find(choice.item);
    if (item == itemIndex_.end()) return std::nullopt;
    if (types_.empty() && choice.type.empty()) return item->second;
    const auto type = typeIndex_.find(choice.type);
    return type == typeIndex_.end() ? std::nullopt : std::optional(element(item->second, type->second));
}

Choice Ground::choice(Element element) const {
    return {.item = items_[itemOf(element)], .type = types_.empty() ? std::string() : types_[typeOf(element)]};
}

Solution Ground::solution(std::span<const Element> chosen) const {
    std::vector<Element> sorted(chosen.begin(), chosen.end());
    std::ranges::sort(sorted);
    Solution result;
    for (const Element element : sorted) result.push_back(choice(element));
    return result;
}

std::vector<Element> Ground::elements(const Solution& solution, const std::string& setting) const {
    std::vector<Element> result;
    std::vector<bool> taken(items_.size());
    for (const Choice& choice : solution) {
        const int item = itemNamed(choice.item, setting);
        if (taken[item]) {
            throw InputError({.setting = setting,
                              .cause = "the " + noun_ + " " + inQuotes(choice.item) + " is chosen twice",
                              .remedy = "Choose it once."});
        }
        taken[item] = true;
        const bool untyped = types_.empty() && choice.type.empty();
        result.push_back(element(item, untyped ? 0 : typeNamed(choice.type, setting)));
    }
    return result;
}

Solution Ground::solutionAt(std::span<const double> amounts) const {
    Solution result;
    for (int item = 0; item < itemCount(); ++item)
        result.push_back({.item = items_[item], .amount = amounts[item] + 0.0});
    return result;
}

std::vector<double> Ground::amounts(const Solution& solution) const {
    std::vector<double> result(elementCount());
    for (std::size_t i = 0; const Element element : elements(solution)) result[element] = solution[i++].amount;
    return result;
}

}  // namespace subhull
