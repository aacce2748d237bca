#include "core/io/problem/problem_file.h"

#include <charconv>

#include <nlohmann/json.hpp>

#include "core/io/problem/catalogue.h"
#include "core/io/problem/constraint_json.h"
#include "core/io/results/result_json.h"
#include "core/io/rules/question_builder.h"
#include "core/model/limits.h"
#include "core/model/option_table.h"
#include "core/model/overloaded.h"
#include "core/problems/amounts/amount_function.h"
#include "core/problems/solvability.h"

namespace subhull {
namespace {

namespace fs = std::filesystem;

Options readOptions(const JsonNode& node) {
    std::vector<std::string> keys{"method", "tree", "cuts", "start"};
    for (const NumericOption& option : numericOptions()) keys.emplace_back(option.key);
    node.allowKeys(keys);
    Options options;
    for (const NumericOption& option : numericOptions()) {
        if (const std::optional<JsonNode> value = node.find(option.key)) {
            option.check(value->number(), value->path());
            option.set(options, value->number());
        }
    }
    if (const std::optional<JsonNode> method = node.find("method")) options.method = method->as<Method>();
    if (const std::optional<JsonNode> tree = node.find("tree")) options.tree = tree->as<Tree>();
    if (const std::optional<JsonNode> cuts = node.find("cuts")) {
        options.cuts.emplace();
        for (const JsonNode& kind : cuts->elements()) options.cuts->insert(kind.as<CutKind>());
    }
    if (const std::optional<JsonNode> start = node.find("start")) options.start = readSolution(*start);
    return options;
}

/// Only what differs from the defaults.
Json optionsJson(const Options& options) {
    const Options defaults;
    Json json = Json::object();
    for (const NumericOption& option : numericOptions()) {
        if (const std::optional<double> value = option.get(options); value && value != option.get(defaults)) {
            json[option.key] = jsonNumber(*value);
        }
    }
    if (options.method != defaults.method) json["method"] = nameOf(options.method);
    if (options.tree != defaults.tree) json["tree"] = nameOf(options.tree);
    if (options.cuts) json["cuts"] = Json::array();
    for (const CutKind kind : options.cuts.value_or(std::set<CutKind>())) json["cuts"].push_back(nameOf(kind));
    if (options.start) json["start"] = solutionJson(*options.start);
    return json;
}

Robustness readRobustness(const JsonNode& node) {
    node.allowKeys({"working", "wrong_type", "plan"});
    const auto count = [](const JsonNode& value) { return static_cast<int>(value.integer(0, limits::elements)); };
    Robustness robust;
    for (const auto& [type, value] : node.at("working").members()) robust.working[type] = count(value);
    if (const std::optional<JsonNode> wrong = node.find("wrong_type")) robust.wrongType = count(*wrong);
    if (const std::optional<JsonNode> plan = node.find("plan")) {
        robust.plan.emplace();
        for (const auto& [item, type] : plan->members()) robust.plan->push_back({item, type.name()});
    }
    return robust;
}

Json robustnessJson(const Robustness& robust) {
    Json json{{"working", robust.working}, {"wrong_type", robust.wrongType}};
    if (robust.plan) json["plan"] = solutionJson(*robust.plan);
    return json;
}

Variable readVariable(const JsonNode& node) {
    const std::optional<JsonNode> upper = node.find("upper");
    if (!upper || upper->isNull() || upper->isText())
        node.fail("the variable has no finite upper bound, and the convex hull needs one", R"(Give "upper" a number.)");
    const std::optional<JsonNode> integer = node.find("integer");
    const std::optional<JsonNode> lower = node.find("lower");
    return {.upper = upper->number(), .integer = integer && integer->flag(), .lower = lower ? lower->number() : 0};
}

VariableSettings readVariables(const JsonNode& node) {
    if (node.isObject()) {
        node.allowKeys({"upper", "integer", "lower"});
        return {.forAll = readVariable(node)};
    }
    VariableSettings settings;
    for (const JsonNode& entry : node.elements()) {
        entry.allowKeys({"name", "upper", "integer", "lower"});
        settings.listed.push_back(readVariable(entry));
        settings.listed.back().name = entry.at("name").name();
    }
    return settings;
}

Json variablesJson(const VariableSettings& settings) {
    const auto withBounds = [](Json json, const Variable& variable) {
        if (variable.lower != 0) json["lower"] = jsonNumber(variable.lower);
        json["upper"] = jsonNumber(variable.upper);
        json["integer"] = variable.integer;
        return json;
    };
    if (settings.forAll) return withBounds(Json::object(), *settings.forAll);
    Json list = Json::array();
    for (const Variable& variable : settings.listed) list.push_back(withBounds({{"name", variable.name}}, variable));
    return list;
}

/// The library counts constraints and goals apart, and the file in one list.
std::string settingInFile(const std::string& setting, const Provenances& origins) {
    for (const auto& [prefix, list] : {std::pair(std::string_view("constraints["), &origins.constraints),
                                       std::pair(std::string_view("goals["), &origins.goals)}) {
        if (!setting.starts_with(prefix)) continue;
        std::size_t index = 0;
        std::from_chars(setting.data() + prefix.size(), setting.data() + setting.size(), index);
        if (index >= list->size()) break;
        const Provenance origin = (*list)[index];
        return constraintSetting(origin.position) +
               (origin.part != nullptr ? "" : setting.substr(setting.find(']') + 1));
    }
    return setting;
}

fs::path realFolderOf(const fs::path& file) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(file.empty() ? "unsaved" : file, ignored).parent_path(), ignored);
}

}  // namespace

std::vector<Variable> VariableSettings::of(const Objective& objective) const {
    if (!forAll) return listed;
    std::vector<Variable> variables(objective.items().size(), *forAll);
    for (std::size_t i = 0; i < variables.size(); ++i) variables[i].name = objective.items()[i];
    return variables;
}

void ProblemFile::mapFiles(const std::function<std::string(const std::string&)>& replace) {
    objective.mapFiles(replace);
    for (Rule& rule : rules) rule.mapFiles(replace);
    for (std::string* file : {&map.outline, &map.image}) {
        if (!file->empty()) *file = replace(*file);
    }
}

void requireVersion(const JsonNode& root, int known) {
    const std::optional<JsonNode> version = root.find("version");
    if (!version || version->number() == known) return;
    version->fail("the file has format version " + formatNumber(version->number()) +
                      ", and this program reads version " + std::to_string(known),
                  "Use a newer Subhull.");
}

ProblemFile problemFromJson(const JsonNode& root) {
    requireVersion(root, ProblemFile::formatVersion);
    root.allowKeys({"version", "title", "description", "sense", "objective", "constraints", "variables", "robust",
                    "options", "map", "run", "runs", "part"});
    ProblemFile file{.objective = ObjectiveSettings(root.at("objective")), .sense = root.at("sense").as<Sense>()};
    if (const std::optional<JsonNode> constraints = root.find("constraints")) {
        for (int position = 0; const JsonNode& constraint : constraints->elements()) {
            isRule(constraint) ? file.rules.push_back(readRule(constraint, position))
                               : file.constraints.push_back(readConstraint(constraint));
            ++position;
        }
    }
    if (const std::optional<JsonNode> options = root.find("options")) file.options = readOptions(*options);
    if (const std::optional<JsonNode> variables = root.find("variables")) file.variables = readVariables(*variables);
    if (const std::optional<JsonNode> robust = root.find("robust")) file.robust = readRobustness(*robust);
    if (const std::optional<JsonNode> map = root.find("map")) file.map = readMapSettings(*map);
    if (const std::optional<JsonNode> title = root.find("title")) file.title = title->text();
    if (const std::optional<JsonNode> description = root.find("description")) file.description = description->text();
    return file;
}

Json problemJson(const ProblemFile& file) {
    Json json{{"version", ProblemFile::formatVersion}};
    if (!file.title.empty()) json["title"] = file.title;
    if (!file.description.empty()) json["description"] = file.description;
    json["sense"] = nameOf(file.sense);
    json["objective"] = file.objective.node().json();
    if (!file.variables.isEmpty()) json["variables"] = variablesJson(file.variables);
    json["constraints"] = Json::array();
    const ConstraintPositions positions(file.constraints.size(), file.rules);
    for (std::size_t i = 0; i < file.constraints.size(); ++i)
        json["constraints"][positions.plain[i]] = constraintJson(file.constraints[i]);
    for (std::size_t i = 0; i < file.rules.size(); ++i)
        json["constraints"][positions.rules[i]] = ruleJson(file.rules[i]);
    if (Json map = mapJson(file.map); !map.empty()) json["map"] = std::move(map);
    if (file.robust) json["robust"] = robustnessJson(*file.robust);
    if (Json options = optionsJson(file.options); !options.empty()) json["options"] = std::move(options);
    return json;
}

ProblemFile readProblemFile(const fs::path& path, Warnings& warnings) {
    const Json json = parseJson(readTextFile(path, warnings), path);
    ProblemFile file = inFile(path, [&] { return problemFromJson({json, ""}); });
    file.path = path;
    return file;
}

ProblemFile movedTo(ProblemFile file, const fs::path& path) {
    const fs::path from = realFolderOf(file.path);
    const fs::path to = realFolderOf(path);
    file.mapFiles([&](const std::string& written) {
        if (written.empty() || (from == to && fs::path(written).is_relative())) return written;
        const fs::path data = realFolderOf(from / written) / fs::path(written).filename();
        // Data close by is likely to move along with the problem file; data far away is not.
        const fs::path relative = data.lexically_relative(to);
        return (relative.empty() || relative.string().starts_with("../../") ? data : relative).string();
    });
    file.path = path;
    return file;
}

ProblemFile saveProblemFile(ProblemFile file, const fs::path& path) {
    file = movedTo(std::move(file), path);
    writeTextFile(path, prettyJson(problemJson(file)));
    return file;
}

void relocateData(ProblemFile& file, const fs::path& missing, const fs::path& found) {
    const fs::path folder = file.path.parent_path();
    file.mapFiles([&](const std::string& written) {
        std::error_code ignored;
        const fs::path beside = found.parent_path() / fs::path(written).filename();
        if (folder / written == missing) return found.string();
        return !fs::exists(folder / written, ignored) && fs::exists(beside, ignored) ? beside.string() : written;
    });
}

Objective buildObjective(const ProblemFile& file, BuildContext& context) {
    context.folder = file.path.parent_path();
    return inFile(file.path, [&] {
        Objective objective = buildWithRules(file, context);
        context.scene.background = readBackground(file.map, context);
        if (!context.scene.aimSense) context.scene.aimSense = file.objective.kind().usualSense;
        return objective;
    });
}

Problem buildProblem(const ProblemFile& file, Objective objective) {
    TableCache cache;
    WorkMeter meter;
    BuildContext context(cache, meter);
    if (!file.rules.empty()) static_cast<void>(buildObjective(file, context));
    return buildProblem(file, std::move(objective), context.scene);
}

Problem buildProblem(const ProblemFile& file, Objective objective, const Scene& scene) {
    if (scene.rules.size() != file.rules.size()) throw std::logic_error("the scene is not that of this problem file");
    std::vector<Variable> variables = file.variables.of(objective);
    Problem problem{file.sense, std::move(objective), file.constraints, file.robust, std::move(variables)};
    for (const ResolvedRule& rule : scene.rules) {
        for (const RulePart& part : rule.parts) {
            std::visit(Overloaded{[&](const Constraint& constraint) { problem.add(constraint); },
                                  [&](const Goal& goal) { problem.goals.push_back(goal); }},
                       part.content);
        }
    }
    inFile(file.path, [&] {
        try {
            checkSolvable(problem, file.options);
        } catch (const InputError& error) {
            Fault fault = error.fault();
            fault.setting = settingInFile(fault.setting, Provenances(problem, scene.rules));
            throw InputError(std::move(fault));
        }
        if (!problem.variables.empty()) problem.objective = overVariables(problem.objective, problem.variables);
    });
    return problem;
}

}  // namespace subhull
