#include "core/io/parts/merge.h"

#include <cmath>

#include <nlohmann/json.hpp>

#include "core/analysis/plan_judge.h"
#include "core/io/parts/part_result.h"
#include "core/io/parts/split.h"
#include "core/io/results/run_file.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// For a bound on the whole, where the one from the split no longer holds. About two seconds.
constexpr Work freshBoundWork = 2'000'000'000;
constexpr std::size_t mostPartsNamed = 8;

/// A part's file without its problem, which may be large.
struct ListedPart {
    std::filesystem::path path;
    PartTag tag;
    std::string statement;
    Options options;
    bool isIntact;
};

std::vector<ListedPart> listParts(const std::filesystem::path& folder, Warnings& warnings) {
    std::vector<ListedPart> listed;
    for (const std::filesystem::path& path : problemFilesIn(folder)) {
        try {
            Warnings ignored;
            const PartFile part = readPartFile(path, ignored);
            if (part.tag) {
                listed.push_back(
                    {path, *part.tag, statementDigest(part.file), part.file.options, part.seal() == part.tag->seal});
            } else {
                warnings.push_back(path.string() + " is no part, and was passed over.");
            }
        } catch (const InputError& error) {
            warnings.push_back(std::string("Passed over: ") + error.what());
        }
    }
    if (listed.empty())
        throw InputError({.file = folder.string(),
                          .cause = "the folder holds no part of a split problem",
                          .remedy = R"(Name the folder that "subhull-cli split" wrote.)"});
    return listed;
}

/// Keeps the parts of the split that has the most intact ones, and puts those first.
void keepOneSplit(std::vector<ListedPart>& listed, Warnings& warnings) {
    std::map<std::string, int> votes;
    for (const ListedPart& part : listed) votes[part.tag.split] += part.isIntact ? 1 : 0;
    const std::string split = std::ranges::max_element(votes, {}, [](const auto& each) { return each.second; })->first;
    if (const auto others = std::erase_if(listed, [&](const ListedPart& part) { return part.tag.split != split; }))
        warnings.push_back("Passed over " + counted(static_cast<std::int64_t>(others), "part") + " of another split.");
    std::ranges::stable_partition(listed, &ListedPart::isIntact);
}

struct MergedPart {
    /// Empty if its file is missing.
    std::filesystem::path path{};
    PartResult read{};
};

std::vector<MergedPart> readResults(std::span<const ListedPart> listed, const std::string& data, bool worstCases,
                                    PlanJudge& judge) {
    std::vector<MergedPart> parts(listed.front().tag.count);
    for (const ListedPart& each : listed) {
        if (each.tag.number > std::ssize(parts)) continue;
        MergedPart& part = parts[each.tag.number - 1];
        PartResult read =
            each.isIntact ? readPartResult(each.path, each.statement, data, worstCases) : PartResult{PartState::Stale};
        if (read.result.objective) {
            // Another release may read the same data otherwise, or draw other samples.
            const std::optional<RankedSolution> rated = judge.rate(read.solutions.front());
            if (!rated || std::abs(rated->objective - *read.result.objective) >
                              tolerance::shownDigits * std::abs(rated->objective))
                read = {PartState::Stale};
        }
        if (part.path.empty() || read.state < part.read.state) part = {each.path, std::move(read)};
    }
    return parts;
}

/// A part that was solved to a wider gap is finished only if its bound is close enough all the same. The bound says
/// nothing of the runners-up.
void demandGap(std::span<MergedPart> parts, const Options& options, std::optional<double> best,
               const PlanJudge& judge) {
    for (MergedPart& part : parts) {
        PartResult& read = part.read;
        if (read.state != PartState::Finished || read.result.status == Status::Infeasible) continue;
        const bool close = best && read.result.bound &&
                           judge.scoreOf(*read.result.bound) - judge.scoreOf(*best) <=
                               std::max(options.absoluteGap, options.gap * std::abs(*best));
        const bool ranked = options.solutions.value_or(1) == 1 ||
                            (read.options.solutions >= options.solutions && read.options.gap <= options.gap &&
                             read.options.absoluteGap <= options.absoluteGap);
        if (!close || !ranked) read.state = PartState::Stopped;
    }
}

/// As a score.
double boundOverParts(std::span<const MergedPart> parts, const PlanJudge& judge) {
    double most = -infinity;
    for (const MergedPart& part : parts) {
        const Result& result = part.read.result;
        if (result.status != Status::Infeasible)
            most = std::max(most, result.bound ? judge.scoreOf(*result.bound) : infinity);
    }
    return most;
}

void addUpCounts(Outcome& outcome, std::span<const MergedPart> parts) {
    outcome.time = {};
    outcome.nodes = 0;
    outcome.cuts.clear();
    for (const MergedPart& part : parts) {
        outcome.time += part.read.result.time;
        outcome.nodes += part.read.result.nodes;
        for (const CutCount& cuts : part.read.result.cuts) {
            const auto same = std::ranges::find(outcome.cuts, cuts.family, &CutCount::family);
            same == outcome.cuts.end() ? outcome.cuts.push_back(cuts) : void(same->count += cuts.count);
        }
    }
}

/// Sets the limit too: that of the first part that has one.
void describeParts(Outcome& outcome, std::span<const MergedPart> parts) {
    Json unfinished = Json::array();
    std::string named;
    Seconds longest{};
    outcome.limit.reset();
    for (int number = 1; const auto& [path, read] : parts) {
        longest = std::max(longest, read.result.time);
        if (!outcome.limit) outcome.limit = read.result.limit;
        if (read.state != PartState::Finished) {
            if (unfinished.size() < mostPartsNamed)
                named += (named.empty() ? "" : ", ") + std::to_string(number) + " (" +
                         (read.state == PartState::Stopped && !read.result.limit
                              ? "solved to a wider gap or for fewer solutions"
                              : std::string(nameOf(read.state))) +
                         ")";
            unfinished.push_back({{"number", number},
                                  {"file", path.empty() ? Json() : Json(path.string())},
                                  {"state", nameOf(read.state)}});
        }
        ++number;
    }
    std::string note = "Merged from " + counted(std::ssize(parts), "part") + ", of which the longest took " +
                       formatNumber(longest.count(), 3) + " s.";
    if (!unfinished.empty()) {
        outcome.limit = outcome.limit.value_or(Limit::Interrupt);
        note += " Not finished: " + named +
                (unfinished.size() > mostPartsNamed
                     ? " and " + std::to_string(unfinished.size() - mostPartsNamed) + " more."
                     : ".");
    }
    outcome.notes.push_back(note);
    outcome.findings.push_back(note);
    outcome.figures["parts"] = std::make_shared<const Json>(
        Json{{"count", parts.size()}, {"longest_seconds", longest.count()}, {"unfinished", std::move(unfinished)}});
}

/// What the files ask for: the finest of their gaps, and as many solutions as any, or as all the results have.
Options mergedOptions(std::span<const ListedPart> listed, std::span<const MergedPart> parts) {
    Options options = listed.front().options;
    for (const ListedPart& part : listed) {
        options.gap = std::min(options.gap, part.options.gap);
        options.absoluteGap = std::min(options.absoluteGap, part.options.absoluteGap);
        options.solutions = std::max(options.solutions, part.options.solutions);
    }
    std::optional<int> sought;
    for (const MergedPart& part : parts) {
        if (part.read.isUsable())
            sought = std::min(sought.value_or(*part.read.options.solutions), *part.read.options.solutions);
    }
    if (sought > 1) options.solutions = std::max(options.solutions, sought);
    return options;
}

}  // namespace

Merged mergeParts(const std::filesystem::path& folder, const std::function<void(Options&)>& adjust,
                  BuildContext& context) {
    std::vector<ListedPart> listed = listParts(folder, context.warnings);
    keepOneSplit(listed, context.warnings);
    const PartFile first = readPartFile(listed.front().path, context.warnings);
    ProblemFile file = first.parent();
    const Objective objective = buildObjective(file, context);
    const Problem problem = buildProblem(file, objective, context.scene);
    const std::string data = digestOf(first.original(), context.sources);
    if (data.empty())
        throw InputError(
            {.file = file.path.string(), .cause = "its data changed while it was read", .remedy = "Merge again."});
    PlanJudge judge(buildProblem(first.original(), objective, context.scene));

    std::vector<MergedPart> parts = readResults(listed, data, problem.robust && problem.robust->plan, judge);
    file.options = mergedOptions(listed, parts);
    adjust(file.options);
    std::vector<Solution> plans = first.tag->known;
    for (const MergedPart& part : parts)
        plans.insert(plans.end(), part.read.solutions.begin(), part.read.solutions.end());
    Tuning tuning;
    for (RankedSolution& plan : judge.best(plans, file.options.solutions.value_or(1)))
        tuning.known.push_back(std::move(plan.solution));

    double bound = boundOverParts(parts, judge);
    if (listed.front().isIntact && first.tag->data == data && first.tag->bound)
        bound = std::min(bound, judge.scoreOf(*first.tag->bound));
    // A solve that stops at once explains the solution as any other would.
    tuning.workLimit = bound == infinity ? freshBoundWork : 0;
    const Options brief{.gap = file.options.gap,
                        .absoluteGap = file.options.absoluteGap,
                        .threads = 1,
                        .method = file.options.method,
                        .solutions = file.options.solutions,
                        .findConflict = false};
    const std::stop_token& stop = context.meter().stopToken();
    Outcome outcome =
        inFile(file.path, [&] { return solveAndExplain(problem, context.scene, brief, tuning, {}, stop); });
    if (stop.stop_requested()) throw Cancelled();
    if (bound == infinity && outcome.bound) bound = judge.scoreOf(*outcome.bound);
    if (outcome.objective) bound = std::max(bound, judge.scoreOf(*outcome.objective));
    outcome.bound = std::isfinite(bound) ? std::optional(judge.scoreOf(bound)) : std::nullopt;

    demandGap(parts, file.options, outcome.objective, judge);
    addUpCounts(outcome, parts);
    describeParts(outcome, parts);
    outcome.status = outcome.limit ? Status::Limit : outcome.objective ? Status::Optimal : Status::Infeasible;
    addConflict(outcome, problem, {}, stop, context.scene.rules);
    if (first.tag->inheritedConstraints > 0) stampAsPart(outcome, file, data);
    return {std::move(file), problem, std::move(outcome)};
}

}  // namespace subhull
