#include "core/io/importing/suggestions.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <nlohmann/json.hpp>

#include "core/io/problem/catalogue.h"
#include "core/io/readings/bins_json.h"
#include "core/io/readings/reading_layout.h"
#include "core/io/tables/matrix_file.h"
#include "core/io/tables/matrix_layout.h"
#include "core/io/tables/place_table.h"
#include "core/io/text/name_hints.h"
#include "core/model/limits.h"

namespace subhull {
namespace {

ObjectiveSettings objectiveOfType(const std::string& type) {
    const Json json{{"type", type}};
    return ObjectiveSettings(JsonNode(json, "objective"));
}

double roundedNicely(double value) {
    return parseNumber(formatNumber(value, 2)).value_or(value);
}

/// A range for all the columns of one type that leaves out their suspect readings. Unset if they have none.
std::optional<Range> plausibleRange(std::span<const ColumnSurvey> columns, std::span<const int> ofType) {
    Range range{infinity, -infinity};
    bool anySuspects = false;
    for (const int index : ofType) {
        const ColumnSurvey& column = columns[index];
        const Range own = column.suspects ? column.suspects->plausible : column.range;
        range = {std::min(range.least, own.least), std::max(range.most, own.most)};
        anySuspects = anySuspects || column.suspects;
    }
    return anySuspects ? std::optional(range) : std::nullopt;
}

struct SensorType {
    std::string name;
    std::vector<int> columns;
};

class Drafter {
public:
    Drafter(Mapping mapping, const Proposal& proposal, const FileContent& content, const ImportRequest& request,
            WorkMeter& meter)
        : content_(content),
          request_(request),
          meter_(meter),
          proposal_(proposal),
          question_(*mapping.question),
          way_(*mapping.way),
          settings_(request.settings),
          key_(way_.key),
          draft_{{objectiveOfType(question_.type)}, std::move(mapping)} {}

    Suggestion draft() && {
        ProblemFile& problem = draft_.problem;
        problem.sense = problem.objective.kind().usualSense;
        problem.title = content_.file.stem().string();
        problem.path = std::filesystem::path(content_.file).replace_extension(".json");
        // A data file in JSON must not be saved over.
        if (problem.path == content_.file) problem.path.replace_filename(problem.title + "-problem.json");
        if (content_.table != nullptr) assignColumns();
        addSecondFile();
        if (way_.form == DataForm::Edges) forEdges();
        forQuestion();
        if (!key_.empty()) nameFile(key_, content_.file.filename(), settings_);
        return std::move(draft_);
    }

private:
    [[nodiscard]] const Table& table() const { return *content_.table; }
    [[nodiscard]] ObjectiveSettings& objective() { return draft_.problem.objective; }
    [[nodiscard]] std::vector<int> columns(Role role) const {
        return Proposal{way_.form, draft_.mapping.roles}.columnsOf(role);
    }
    [[nodiscard]] bool takes(Role role) const {
        return std::ranges::count(way_.inputs, role, &QuestionInput::role) > 0;
    }

    void nameFile(const std::string& key, const std::filesystem::path& file, const ImportSettings& settings) {
        objective().setText(key, file.string());
        objective().setImport(key, settings);
    }

    /// Spells the roles out, so that the saved problem means the same whatever later releases would guess.
    void assignColumns() {
        std::vector<Role>& roles = draft_.mapping.roles;
        const bool servesOthers = way_.form == DataForm::Places && !request_.secondFile.empty();
        const auto isWanted = [&](Role role) {
            return role == Role::Ignored || (takes(role) && !(servesOthers && role == Role::Demand));
        };
        for (Role& role : roles) role = isWanted(role) ? role : Role::Ignored;
        std::ranges::copy_if(proposal_.doubts, std::back_inserter(draft_.doubts), [&](const Doubt& doubt) {
            return std::ranges::all_of(doubt.answers.front().roles,
                                       [&](const auto& entry) { return isWanted(entry.second); });
        });
        for (const QuestionInput& input : way_.inputs) {
            if (input.isRequired() && columns(input.role).empty())
                throw InputError({.cause = "no column was found for " + inQuotes(input.label),
                                  .remedy = "Give one the role " + inQuotes(nameOf(input.role)) +
                                            R"( in the import setting "roles".)"});
        }
        const bool oneValue = std::ranges::any_of(way_.inputs, [](const QuestionInput& input) {
            return input.role == Role::Value && input.isRequired() && !input.takesSeveral();
        });
        const std::optional<int> description =
            way_.form == DataForm::Places ? PlaceLayout::of(table()).description : std::nullopt;
        settings_.roles.clear();
        for (int column = 0; column < table().columnCount(); ++column) {
            // The graph's reader uses, or lists, an edge's other columns by itself.
            const bool leftToReader =
                roles[column] == Role::Value
                    ? !oneValue
                    : roles[column] == Role::Ignored && (way_.form == DataForm::Edges || column == description);
            if (!leftToReader || table().statedRole(column))
                settings_.roles.emplace(table().label(column), roles[column]);
        }
        settings_.headerLine = settings_.transpose ? settings_.headerLine : table().headerLineToState();
    }

    void addSecondFile() {
        if (request_.secondFile.empty()) return;
        if (way_.secondKey.empty())
            throw InputError({.cause = "this question takes no second file", .remedy = "Leave it out."});
        ImportSettings settings = request_.secondSettings;
        if (way_.secondKey == "customers" || way_.secondKey == "targets") {
            const Table second(request_.secondFile, Table::Header::Optional, settings, meter_);
            PlaceLayout layout = PlaceLayout::of(second);
            if (!layout.demand && !layout.possibleDemands.empty())
                settings.roles[second.label(layout.possibleDemands.front())] = Role::Demand;
            if (!settings.coordinates) settings.coordinates = settings_.coordinates;
        }
        const std::filesystem::path file = std::filesystem::absolute(request_.secondFile);
        nameFile(way_.secondKey, file.parent_path() == content_.file.parent_path() ? file.filename() : file, settings);
    }

    [[nodiscard]] std::int64_t itemCount() const {
        if (way_.form == DataForm::Edges) return std::ssize(content_.graph->nodes);
        if (content_.table == nullptr || way_.form == DataForm::LongReadings) return content_.items;
        if (way_.form == DataForm::Pairs) return table().profile(columns(Role::From).front()).distinct;
        if (way_.form == DataForm::LongPrices) return table().profile(columns(Role::Name).front()).distinct;
        return way_.form == DataForm::WidePrices ? std::ssize(columns(Role::Value)) : table().rowCount();
    }

    /// Up to `most`, but few enough to leave a choice.
    [[nodiscard]] int few(int most) const {
        return static_cast<int>(std::clamp<std::int64_t>(itemCount() / 2, 1, most));
    }

    void forQuestion() {
        ProblemFile& problem = draft_.problem;
        const std::string& type = question_.type;
        if (type == "entropy" || type == "prediction_error") {
            forReadings();
        } else if (type == "mean_risk") {
            forPortfolio();
        } else if (type == "feature_selection") {
            forExamples();
        } else if (type == "influence") {
            objective().setNames("types", {"topic"});
            objective().setNumber("samples", itemCount() > 2000 ? 50 : 200);
            problem.constraints = {atMost(3, "topic")};
        } else if (type == "graph_cut") {
            forCut();
        } else if (way_.form == DataForm::SetCovering) {
            forSetCovering();
        } else if (problem.objective.kind().amounts == Amounts::Usual) {
            if (type == "sensor_energy") objective().setNumber("failure", 0.5);
            problem.variables.forAll = Variable{.upper = 5, .integer = true};
            problem.constraints = {atMost(10)};
        } else if (type == "drug_interaction") {
            objective().setNumber("min_reports", 3);
            problem.constraints = {atMost(5)};
        } else {
            forSites();
        }
    }

    void forSites() {
        const bool paysToOpen = question_.name == "least-travel" &&
                                (way_.form == DataForm::Warehouses || !columns(Role::OpeningCost).empty());
        const std::optional<int> medians = way_.form == DataForm::Edges ? content_.graph->medians : std::nullopt;
        if (!paysToOpen)
            draft_.problem.constraints = {atMost(medians.value_or(way_.form == DataForm::ImpactFile ? 5 : few(4)))};
        if (question_.name == "diverse") draft_.problem.constraints = {exactly(few(5))};
        if (question_.name == "cover-most") objective().setNumber("radius", roundedNicely(radius()));
        if (way_.form != DataForm::Pairs && way_.form != DataForm::SiteRows) return;

        const std::vector<int> values = columns(Role::Value);
        const bool symmetric = way_.form == DataForm::SiteRows && diagonalOf(table(), values);
        const bool saysCost = symmetric || (values.size() == 1 && namesCosts(table().names()[values[0]]));
        const bool asCosts = question_.name == "least-travel";
        if ((asCosts || question_.name == "most-benefit") && !saysCost && request_.question.empty()) {
            Doubt doubt{"Are the numbers costs or benefits?",
                        {{.label = "costs: less is better", .question = "least-travel"},
                         {.label = "benefits: more is better", .question = "most-benefit"}}};
            if (!asCosts) std::ranges::reverse(doubt.answers);
            draft_.doubts.push_back(std::move(doubt));
        }
        const bool isSaid =
            settings_.transpose || request_.keepsOrientation || isUsualName(Role::Name, table().names()[0]);
        if (way_.form == DataForm::SiteRows && !symmetric && !isSaid)
            draft_.doubts.push_back(
                {"Which are the things to choose from?",
                 {{.label = "the rows", .transpose = false}, {.label = "the columns", .transpose = true}}});
    }

    /// One that covers a fair part of the customers, as a start.
    [[nodiscard]] double radius() const {
        if (way_.form == DataForm::Edges) {
            const std::vector<std::size_t> lengths = columnsFor(*content_.graph, EdgeUse::Length);
            if (lengths.empty() || content_.graph->links.empty()) return 1;
            const std::vector<double>& length = content_.graph->columns[lengths[0]];
            return std::reduce(length.begin(), length.end()) / static_cast<double>(length.size());
        }
        if (way_.form != DataForm::Places) {
            const NumberSpan costs = NumberSpan::of(table(), columns(Role::Value));
            return costs.least + (costs.most - costs.least) / 4;
        }
        constexpr double kilometresPerDegree = 100;
        const NumberSpan x = NumberSpan::of(table(), columns(Role::X));
        const NumberSpan y = NumberSpan::of(table(), columns(Role::Y));
        const double extent =
            (PlaceLayout::of(table()).degrees ? kilometresPerDegree : 1) * std::max(x.most - x.least, y.most - y.least);
        // About a sixth of the map, but not so much that a place reaches more than a few hundred others.
        return extent > 0 ? extent * std::min(1 / 6.0, 8 / std::sqrt(table().rowCount())) : 1;
    }

    void forEdges() {
        const Graph& graph = *content_.graph;
        // What is followed or cited influences the other end.
        const bool pointsBack =
            question_.type == "influence" && content_.table != nullptr &&
            mentions(table().names()[columns(Role::From).front()], "follower* fan citing subscriber");
        const bool pointsOn = content_.table != nullptr &&
                              mentions(table().names()[columns(Role::To).front()], "follower* fan citing subscriber");
        const std::optional<EdgeDirection> direction = request_.direction ? request_.direction
                                                       : pointsBack       ? std::optional(EdgeDirection::Backward)
                                                       : pointsOn         ? std::optional(EdgeDirection::Forward)
                                                                          : std::nullopt;
        if (direction) objective().setFlag("directed", direction != EdgeDirection::Both);
        if (direction == EdgeDirection::Backward) settings_.transpose = !settings_.transpose;
        if (!request_.direction && !graph.directed) {
            Doubt doubt{"Which way does an edge count?",
                        {{.label = "both ways", .direction = EdgeDirection::Both},
                         {.label = "from its first node to its second", .direction = EdgeDirection::Forward},
                         {.label = "from its second node to its first", .direction = EdgeDirection::Backward}}};
            std::swap(doubt.answers[0],
                      doubt.answers[static_cast<std::size_t>(direction.value_or(EdgeDirection::Both))]);
            draft_.doubts.push_back(std::move(doubt));
        }
        if (!takes(Role::Value)) {
            if (!graph.columnNames.empty())
                draft_.assumptions.push_back("Unused numbers of the edges: " + quotedList(graph.columnNames) + ".");
            return;
        }
        const std::vector<std::size_t> fitting =
            columnsFor(graph, question_.type == "graph_cut" ? EdgeUse::Weight : EdgeUse::Length);
        for (const int column : columns(Role::Value)) {
            if (fitting.empty() || table().label(column) != graph.columnNames[fitting[0]])
                draft_.mapping.roles[column] = Role::Ignored;
        }
        if (fitting.size() < 2) return;
        Doubt doubt{"Which number of the edges counts?", {}};
        for (const std::size_t column : fitting) {
            doubt.answers.push_back({.label = inQuotes(graph.columnNames[column]),
                                     .roles = {{graph.columnNames[fitting[0]], Role::Ignored}}});
            doubt.answers.back().roles[graph.columnNames[column]] = Role::Value;
        }
        settings_.roles[graph.columnNames[fitting[0]]] = Role::Value;
        draft_.doubts.push_back(std::move(doubt));
    }

    void forCut() {
        const Graph& graph = *content_.graph;
        if (question_.name == "max-cut") {
            draft_.problem.sense = Sense::Maximize;
            draft_.problem.constraints = {atMost(5)};
        } else if (graph.source && graph.sink) {
            draft_.problem.constraints = {Require{{graph.nodes[*graph.source]}}, Forbid{{graph.nodes[*graph.sink]}}};
        } else {
            throw InputError(
                {.cause = "the file names no source and no sink",
                 .remedy = "Set up the largest cut; then minimize it, require the source and forbid the sink."});
        }
    }

    [[nodiscard]] std::vector<SensorType> sensorTypes() const {
        std::vector<SensorType> types;
        const std::vector<int> values = columns(Role::Value);
        if (way_.form == DataForm::LongReadings) {
            for (const std::string& type : content_.types)
                types.push_back({type, {values[std::min(types.size(), values.size() - 1)]}});
            return types;
        }
        for (const auto& [column, name, site] : sensorColumns(table().reusedWith(settings_.roles))) {
            const auto type = std::ranges::find(types, name, &SensorType::name);
            (type != types.end() ? *type : types.emplace_back(SensorType{name, {}})).columns.push_back(column);
        }

        std::erase_if(types, [](const SensorType& type) { return type.columns.size() < 2; });

        // Named groups are more alike than all columns together.
        if (types.size() > 1)
            std::erase_if(types, [](const SensorType& type) { return type.name == plainReadingType; });
        return types;
    }

    void forReadings() {
        constexpr std::size_t mostTypes = 2;
        constexpr int mostCategories = 6;
        std::vector<SensorType> types = sensorTypes();
        if (types.empty())
            throw InputError(
                {.cause = "there are no readings of several sites", .remedy = "Check the columns' roles."});
        types.resize(std::min(mostTypes, types.size()));
        const std::int64_t sites = way_.form == DataForm::LongReadings ? content_.items : std::ssize(types[0].columns);
        std::vector<std::string> names;
        Json valid = Json::object();
        for (const auto& [type, ofType] : types) {
            names.push_back(type);
            draft_.problem.constraints.emplace_back(
                atMost(static_cast<int>(std::clamp<std::int64_t>(sites / 4, 1, types.size() > 1 ? 2 : 4)), type));
            const auto needsBins = [&](int column) {
                return table().profile(column).isNumeric() &&
                       (!table().profile(column).whole || table().profile(column).distinct > mostCategories);
            };
            if (question_.type == "entropy" && std::ranges::any_of(ofType, needsBins))
                writeBinning(objective(), type, BinCount{4});
            const std::optional<Range> range =
                columns(Role::Type).empty() ? plausibleRange(content_.columns, ofType) : std::nullopt;
            if (!range) continue;
            valid[type] = {jsonNumber(range->least), jsonNumber(range->most)};
            draft_.assumptions.push_back("Readings of " + inQuotes(type) + " outside " + formatNumber(range->least) +
                                         " to " + formatNumber(range->most) + " count as missing.");
        }
        objective().setNames("types", names);
        if (!valid.empty()) objective().set("valid", valid);
        objective().setText("gaps", nameOf(MissingReadings::Drop));
        if (!columns(Role::X).empty() && !columns(Role::Y).empty() && request_.secondFile.empty())
            nameFile("coordinates", content_.file.filename(), settings_);
        if (question_.type != "prediction_error") return;
        // A proof can take long, and the rows that are held out show what the plan is worth.
        objective().setNumber("holdout", 0.25);
        draft_.problem.options.timeLimit = Seconds(20);
    }

    void forPortfolio() {
        objective().setNumber("confidence", 0.95);
        draft_.problem.constraints = {exactly(few(5))};
        if (key_ == "prices" && NumberSpan::of(table(), columns(Role::Value)).couldBeReturns()) key_ = "returns";
        if (way_.form != DataForm::Covariance || !request_.secondFile.empty()) return;
        const RowLayout layout = RowLayout::of(table());
        Json means = Json::object();
        for (int row = 0; row < std::min<int>(table().rowCount(), limits::assets + 1); ++row)
            means[layout.nameOf(table(), row)] = 0;
        objective().set("means", means);
    }

    void forExamples() {
        constexpr std::size_t mostClasses = 3;
        std::vector<std::string> classes;
        for (const int column : columns(Role::Class)) {
            if (classes.size() < mostClasses)
                draft_.problem.constraints.emplace_back(atMost(2, classes.emplace_back(table().label(column))));
        }
        objective().setNames("types", classes);
        objective().setNumber("numeric_bins", 4);
    }

    void forSetCovering() {
        const SetCovering& covering = *content_.covering;
        if (question_.name == "cover-sets") {
            Linear budget{.bounds = {.atMost = std::round(std::reduce(covering.costs.begin(), covering.costs.end()) /
                                                          static_cast<double>(covering.costs.size()))}};
            for (const double cost : covering.costs)
                budget.terms.push_back({std::to_string(budget.terms.size() + 1), {}, cost});
            draft_.assumptions.push_back("The budget is the mean cost of a set, " +
                                         formatNumber(*budget.bounds.atMost) + ".");
            draft_.problem.constraints = {budget};
            return;
        }
        Json coefficients = Json::object();
        for (std::size_t i = 0; i < covering.costs.size(); ++i)
            coefficients.get_ref<Json::object_t&>().emplace_back(std::to_string(i + 1), jsonNumber(covering.costs[i]));
        objective().set("coefficients", coefficients);
        draft_.problem.sense = Sense::Minimize;
        for (const std::vector<int>& row : covering.rows) {
            Count count{.items = std::vector<std::string>(), .bounds = {.atLeast = 1}};
            for (const int column : std::set<int>(row.begin(), row.end()))
                count.items->push_back(std::to_string(column + 1));
            draft_.problem.constraints.emplace_back(std::move(count));
        }
    }

    const FileContent& content_;
    const ImportRequest& request_;
    WorkMeter& meter_;
    const Proposal& proposal_;
    const Question& question_;
    const Way& way_;
    ImportSettings settings_;
    std::string key_;
    Suggestion draft_;
};

}  // namespace

Suggestion draftSuggestion(Mapping mapping, const Proposal& proposal, const FileContent& content,
                           const ImportRequest& request, WorkMeter& meter) {
    return Drafter(std::move(mapping), proposal, content, request, meter).draft();
}

}  // namespace subhull
