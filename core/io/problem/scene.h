#pragma once

// What the programs need, beyond the problem itself, to draw it, explain its solutions and offer choices.
// Items are numbered as in the objective.

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <subhull/result.h>

#include "core/io/maps/background.h"
#include "core/io/places/named_table.h"
#include "core/io/rules/rule_part.h"
#include "core/problems/entropy/binning.h"
#include "core/problems/interactions/interactions.h"
#include "core/problems/service/service.h"

namespace subhull {

struct Site {
    std::optional<Position> position{};
    std::string description{};  ///< Such as a station's name.
    /// What people call it, where the item's own name is only an index.
    std::string label{};
};

/// Where the items are.
struct SiteMap {
    /// By item; items beyond its end have no position.
    std::vector<Site> sites{};
    std::string unit{};  ///< Of the positions, if known.
    /// False where the positions only serve to draw a network.
    bool toScale = true;
    /// Whether they are longitudes and latitudes. The unit is then that of distances.
    bool inDegrees = false;
    /// Whether the window chose them, so that they are in no file.
    bool madeUp = false;
};

using Link = std::pair<int, int>;

struct NetworkPicture {
    enum class Style { Pipes, Cut, Spread };

    Style style;
    std::vector<Link> links{};
    bool directed = false;
    /// Links whose ends are not items.
    std::vector<std::pair<Position, Position>> lines{};
    /// For Spread: each node's chance of being reached.
    std::function<std::vector<double>(std::span<const Element>)> chances{};
};

/// The network that a service's costs come from.
struct RoadPicture {
    std::vector<Site> nodes{};
    std::vector<Link> links{};
    /// The nodes of the sites, and of the customers.
    std::vector<int> siteNodes{};
    std::vector<int> clientNodes{};
};

/// Sites that serve customers. The first items are the candidates of the service's market.
struct ServicePicture {
    ServiceView service;
    /// By customer. Positions are set for all or for none.
    std::vector<Site> clients{};
    std::vector<Site> existing{};
    RoadPicture network{};
    std::optional<double> discRadius{};

    /// Puts the sites and the customers where their nodes are.
    void placeAtNodes(SiteMap& map);
};

struct PortfolioPicture {
    struct Moments {
        double mean;
        double deviation;
    };

    std::vector<Moments> assets;
    double confidence;
    /// Of the total return of some assets, with its value at risk.
    std::function<std::pair<Moments, double>(std::span<const Element>)> total;
};

struct FeaturePicture {
    /// By element: the mutual information of the feature with the class, in bits.
    std::vector<double> information;
};

struct InteractionPicture {
    std::vector<Interaction> interactions;
    int productCount;  ///< They come first among the items.
};

/// Sites whose readings a plan predicts.
struct ReadingsPicture {
    Objective objective;
};

using Picture = std::variant<std::monostate, NetworkPicture, ServicePicture, PortfolioPicture, FeaturePicture,
                             InteractionPicture, ReadingsPicture>;

/// What the data offers. It is filled as far as reading got, so the form can help to mend a fault.
struct DataOutline {
    /// By the key of a parameter of the kind Names or Types.
    std::map<std::string, std::vector<std::string>> offeredNames{};
    int rowCount = 0;
    std::map<std::string, std::vector<HistogramBar>> histograms{};  ///< By type.
    std::string summary{};                                          ///< Such as "34 sites, 120 rows".
};

struct Scene {
    DataOutline outline{};
    SiteMap map{};
    Picture picture{};
    /// Set where a rule for gaps applies.
    std::optional<DataUse> use{};
    /// Sentences on a solution, for Result::notes. May be empty.
    std::function<std::vector<std::string>(std::span<const Element>)> explain{};
    /// What the plan is chosen for, to end the sentence "Choose 4 of 16 sites ...".
    std::string aim{};
    /// The sense in which the aim holds. Unless a reader sets it, it is the objective's usual one.
    std::optional<Sense> aimSense{};
    /// The aim in the other sense, if that is a usual question too.
    std::string oppositeAim{};
    /// Sentences on what the readers took for granted or left out.
    std::vector<std::string> assumptions{};

    /// The tables in which a rule looks for its column, unless it names another.
    NamedTable siteRows{};
    NamedTable customerRows{};
    /// Whether the objective adds up terms, of which the picture shows one.
    bool isSum = false;
    /// In the order of the file's.
    std::vector<ResolvedRule> rules{};
    Background background{};
};

/// That of its picture.
[[nodiscard]] std::optional<ServiceView> serviceOf(const Scene& scene);

}  // namespace subhull
