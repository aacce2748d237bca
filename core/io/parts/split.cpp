#include "core/io/parts/split.h"

#include <nlohmann/json.hpp>

#include "core/analysis/plan_judge.h"
#include "core/io/results/run_file.h"

namespace subhull {
namespace {

/// Such as part-07.json, so that names sort as numbers do.
std::string partName(int number, int count) {
    const std::string digits = std::to_string(number);
    return "part-" + std::string(std::to_string(count).size() - digits.size(), '0') + digits + ".json";
}

bool hasPartName(const std::filesystem::path& path) {
    const std::string stem = path.stem().string();
    return stem.starts_with("part-") && stem.find_first_not_of("0123456789", 5) == std::string::npos;
}

bool isEarlierPart(const std::filesystem::path& path) {
    try {
        Warnings ignored;
        return hasPartName(path) && readPartFile(path, ignored).tag;
    } catch (const InputError&) {
        return false;
    }
}

/// Returns the earlier parts in it.
std::vector<std::filesystem::path> checkFolder(const std::filesystem::path& folder,
                                               const std::filesystem::path& source) {
    std::error_code ignored;
    if (!std::filesystem::exists(folder, ignored)) return {};
    std::vector<std::filesystem::path> earlier = problemFilesIn(folder);
    for (const std::filesystem::path& path : earlier) {
        if (isEarlierPart(path) && !std::filesystem::equivalent(path, source, ignored)) continue;
        throw InputError({.file = folder.string(),
                          .cause = "the folder holds " + inQuotes(path.filename().string()) +
                                   ", which would be taken for one of the new parts",
                          .remedy = "Split into a folder of its own."});
    }
    return earlier;
}

void makeFolder(const std::filesystem::path& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure)
        throw InputError({.file = folder.string(),
                          .cause = "the folder cannot be made: " + failure.message(),
                          .remedy = "Choose another place."});
}

}  // namespace

Json splitJson(const Split& split) {
    const auto orNull = [](std::optional<double> value) { return value ? jsonNumber(*value) : Json(); };
    Json files = Json::array();
    for (const std::filesystem::path& file : split.files) files.push_back(file.string());
    return {{"parts", std::move(files)},
            {"objective", orNull(split.standing.objective)},
            {"bound", orNull(split.standing.bound)}};
}

std::vector<std::filesystem::path> problemFilesIn(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        if (entry->path().extension() == ".json" && !entry->path().filename().string().starts_with('.'))
            files.push_back(entry->path());
    }
    if (failure)
        throw InputError({.file = folder.string(),
                          .cause = "it cannot be read as a folder: " + failure.message(),
                          .remedy = "Name the folder for the parts."});
    std::ranges::sort(files);
    return files;
}

Split splitProblem(const PartFile& whole, const SplitRequest& request, BuildContext& context) {
    const std::vector<std::filesystem::path> earlier = checkFolder(request.folder, whole.file.path);
    const Objective objective = buildObjective(whole.file, context);
    const Problem problem = buildProblem(whole.file, objective, context.scene);
    const ProblemFile original = whole.tag ? whole.original() : whole.file;
    PartTag tag{.inheritedConstraints = static_cast<int>(whole.file.constraints.size() - original.constraints.size()),
                .data = digestOf(original, context.sources)};
    std::vector<RankedSolution> handed;
    if (whole.tag)
        handed = PlanJudge(buildProblem(original, objective, context.scene))
                     .best(whole.tag->known, whole.file.options.solutions.value_or(1));
    makeFolder(request.folder);
    const Partition divided = inFile(whole.file.path, [&] {
        return partition(problem, whole.file.options, request.parts, handed, request.searchTime,
                         context.meter().stopToken());
    });

    Split split{{}, {.absoluteGap = whole.file.options.absoluteGap}, !divided.first.limit};
    split.standing.objective = divided.known.empty() ? divided.first.objective : divided.known.front().objective;
    split.standing.bound = tag.bound = divided.first.bound;
    tag.count = static_cast<int>(divided.parts.size());
    for (const RankedSolution& plan : divided.known) tag.known.push_back(plan.solution);

    ProblemFile common = movedTo(whole.file, request.folder / partName(1, tag.count));
    common.options.start.reset();
    const auto fileOf = [&](std::span<const Constraint> own) {
        ProblemFile file = common;
        file.constraints.insert(file.constraints.end(), own.begin(), own.end());
        return file;
    };
    for (const std::vector<Constraint>& own : divided.parts)
        tag.split = checksumOf({tag.split, statementDigest(fileOf(own))});
    for (const std::vector<Constraint>& own : divided.parts) {
        tag.ownConstraints = static_cast<int>(own.size());
        PartFile part{fileOf(own), tag};
        part.tag->seal = part.seal();
        writeTextFile(split.files.emplace_back(request.folder / partName(tag.number++, tag.count)),
                      prettyJson(partFileJson(part)));
    }
    for (const std::filesystem::path& path : earlier) {
        std::error_code ignored;  // `merge` passes over a part of another split.
        if (std::ranges::find(split.files, path) == split.files.end()) std::filesystem::remove(path, ignored);
    }
    return split;
}

}  // namespace subhull
