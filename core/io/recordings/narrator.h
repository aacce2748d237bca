#pragma once

#include "core/engine/recording/solved_cut.h"
#include "core/io/places/site_map.h"

namespace subhull {

/// The cuts and nodes of a recording, in the user's names.
class Narrator {
public:
    static constexpr std::size_t allTerms = std::numeric_limits<std::size_t>::max();

    /// Both must outlive it. `recording` has a ground. `map` may be null; its sites' labels join the items' names.
    Narrator(const Recording& recording, const SiteMap* map) : recording_(recording), map_(map) {}

    /// Such as "Boulder as light".
    [[nodiscard]] std::string name(Element element) const;

    /// Such as "w <= 3.2 + 0.5 x[Boulder, light]", with the largest `mostTerms` terms. w is the objective, and w[3] the
    /// third column that the formulation added.
    [[nodiscard]] std::string inequality(const RecordedCut& cut, std::size_t mostTerms) const;
    /// The set that it was made from, such as "{a, b}", or else the point that it cut off: "a 0.7, b 0.3".
    [[nodiscard]] std::string origin(const RecordedCut& cut, std::size_t mostTerms) const;
    /// Such as "root" or "node 12".
    [[nodiscard]] static std::string place(const CutOccasion& occasion);
    /// All that is known of the cut at this position, in a few sentences.
    [[nodiscard]] std::string explainCut(int index) const;

    /// Such as "with Boulder", "without Boulder" or "radio >= 3".
    [[nodiscard]] std::string decision(const Decision& decision) const;
    /// Why the node at this position ended, or is still open at `time`, and the decisions that lead to it.
    [[nodiscard]] std::string explainNode(int index, Seconds time) const;

private:
    [[nodiscard]] std::string itemName(Element element) const;
    [[nodiscard]] std::string sum(std::optional<double> constant, std::span<const ElementValue> terms,
                                  std::size_t mostTerms) const;

    const Recording& recording_;
    const SiteMap* map_;
};

}  // namespace subhull
