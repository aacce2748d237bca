#pragma once

#include <subhull/files.h>

#include "core/io/problem/build_context.h"
#include "core/io/problem/objective_settings.h"
#include "core/io/rules/rule.h"

namespace subhull {

/// A problem file's "variables": listed one by one, or alike for every item of the objective.
struct VariableSettings {
    std::vector<Variable> listed{};
    std::optional<Variable> forAll{};  ///< Its name is not used.

    [[nodiscard]] bool isEmpty() const { return listed.empty() && !forAll; }
    [[nodiscard]] std::vector<Variable> of(const Objective& objective) const;
    bool operator==(const VariableSettings&) const = default;
};

/// A problem file's content: what the window edits and the command line solves. It may not yet be solvable.
struct ProblemFile {
    static constexpr int formatVersion = 1;

    ObjectiveSettings objective;
    Sense sense = Sense::Maximize;
    std::vector<Constraint> constraints{};
    std::optional<Robustness> robust{};
    VariableSettings variables{};
    Options options{};
    std::string title{};
    std::string description{};
    /// Absolute or relative to the working folder; empty if it was never saved. Data paths are relative to its folder.
    std::filesystem::path path{};
    /// The file's other constraints, which need data.
    std::vector<Rule> rules{};
    MapSettings map{};

    /// Replaces the path of each data file.
    void mapFiles(const std::function<std::string(const std::string&)>& replace);
    bool operator==(const ProblemFile&) const = default;
};

/// All of a problem file that buildObjective() depends on.
struct DataSettings {
    explicit DataSettings(const ProblemFile& file) : objective(file.objective), rules(file.rules), map(file.map) {}

    ObjectiveSettings objective;
    std::vector<Rule> rules;
    MapSettings map;

    bool operator==(const DataSettings&) const = default;
};

/// Checks syntax and keys, but reads no data. Throws InputError.
[[nodiscard]] ProblemFile readProblemFile(const std::filesystem::path& path, Warnings& warnings);

/// Throws InputError unless the file's "version", if it has one, is `known`. Call it before any other check, which
/// would refuse a later format less helpfully.
void requireVersion(const JsonNode& root, int known);

/// The content alone, without a path. It passes over "run" and "runs" of saved runs, and "part" of a split.
[[nodiscard]] ProblemFile problemFromJson(const JsonNode& root);
[[nodiscard]] Json problemJson(const ProblemFile& file);

/// As it would stand at `path`, naming the same data.
[[nodiscard]] ProblemFile movedTo(ProblemFile file, const std::filesystem::path& path);

/// Points to where a missing data file was found, and to the other missing ones that lie beside it.
void relocateData(ProblemFile& file, const std::filesystem::path& missing, const std::filesystem::path& found);

/// Writes `file` to `path`, and returns it as it now stands there, its data paths adjusted. Throws InputError.
[[nodiscard]] ProblemFile saveProblemFile(ProblemFile file, const std::filesystem::path& path);

/// Reads the data, also of the rules and the map, which go into the context's scene. Throws InputError.
[[nodiscard]] Objective buildObjective(const ProblemFile& file, BuildContext& context);

/// Checks the constraints and options against the objective. `scene` is what buildObjective() left. Throws InputError.
[[nodiscard]] Problem buildProblem(const ProblemFile& file, Objective objective, const Scene& scene);
/// The same without the scene. If the file has rules, their data is read again.
[[nodiscard]] Problem buildProblem(const ProblemFile& file, Objective objective);

/// Runs `action`, and names `file` in a fault that names none.
template <typename Action>
auto inFile(const std::filesystem::path& file, Action&& action) {
    try {
        return std::forward<Action>(action)();
    } catch (const InputError& error) {
        Fault fault = error.fault();
        if (fault.file.empty() && fault.place.empty()) fault.place = fault.setting;
        if (fault.file.empty()) fault.file = file.string();
        throw InputError(std::move(fault));
    }
}

}  // namespace subhull
