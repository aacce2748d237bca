#include "core/io/runs/run_names.h"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "core/io/results/wording.h"
#include "core/model/option_table.h"
#include "core/model/text.h"

namespace subhull {
namespace {

/// Collects, for each problem, phrases for what it does not share with all the others.
class Differences {
public:
    explicit Differences(std::span<const ProblemFile* const> files) : files_(files), phrases_(files.size()) {}

    /// `describe` gives one setting of a problem in words, or nothing where it is unset.
    template <typename Describe>
    void compare(Describe describe) {
        std::vector<std::string> texts;
        for (const ProblemFile* file : files_) texts.push_back(describe(*file));
        if (std::ranges::count(texts, texts.front()) == std::ssize(texts)) return;
        for (std::size_t i = 0; i < texts.size(); ++i) add(i, texts[i]);
    }

    template <typename Entry, typename Describe>
    void compareLists(std::vector<Entry> ProblemFile::* list, Describe describe) {
        for (std::size_t i = 0; i < files_.size(); ++i) {
            const std::vector<Entry>& own = files_[i]->*list;
            for (std::size_t at = 0; at < own.size() && phrases_[i].size() <= mostPhrases; ++at) {
                const auto shares = [&](const ProblemFile* other) {
                    const std::vector<Entry>& theirs = other->*list;
                    return (at < theirs.size() && theirs[at] == own[at]) ||
                           std::ranges::find(theirs, own[at]) != theirs.end();
                };
                if (!std::ranges::all_of(files_, shares)) add(i, describe(own[at], *files_[i]));
            }
        }
    }

    /// Of one place in each objective, where a value may be null for none.
    void compareValues(const std::vector<const Json*>& values, const std::string& label) {
        const auto sameAs = [](const Json* one) {
            return
                [one](const Json* other) { return one != nullptr && other != nullptr ? *one == *other : one == other; };
        };
        if (std::ranges::all_of(values, sameAs(values.front()))) return;
        const auto hasFewKeys = [&](const Json* value) {
            return value == nullptr || (value->is_object() && (label.empty() || value->size() <= mostKeys));
        };
        if (std::ranges::all_of(values, hasFewKeys)) {
            compareMembers(values, label);
            return;
        }
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (values[i] == nullptr) continue;
            const auto first = std::ranges::find_if(values, sameAs(values[i])) - values.begin();
            add(i, label + " " + briefly(*values[i]).value_or("#" + std::to_string(first + 1)));
        }
    }

    [[nodiscard]] std::string phrasesOf(std::size_t file) const {
        std::string text;
        for (std::size_t at = 0; at < std::min(mostPhrases, phrases_[file].size()); ++at)
            text += (at == 0 ? "" : ", ") + phrases_[file][at];
        return phrases_[file].size() > mostPhrases ? text + ", \u2026" : text;
    }

    [[nodiscard]] std::vector<std::string> names() const {
        const bool alike = std::ranges::all_of(phrases_, &std::vector<std::string>::empty);
        std::vector<std::string> all;
        for (std::size_t i = 0; i < files_.size(); ++i) {
            const std::string name = phrasesOf(i);
            all.push_back(alike ? methodName(files_[i]->options) : name.empty() ? "baseline" : name);
        }
        return all;
    }

private:
    /// A name has to fit a chart's legend.
    static constexpr std::size_t mostPhrases = 2;
    /// An object with more is data, and is named as a whole.
    static constexpr std::size_t mostKeys = 6;

    void add(std::size_t file, const std::string& phrase) {
        if (!phrase.empty()) phrases_[file].push_back(phrase);
    }

    void compareMembers(const std::vector<const Json*>& objects, const std::string& label) {
        std::vector<std::string> keys;
        for (const Json* object : objects) {
            if (object == nullptr) continue;
            for (const auto& member : object->items()) {
                if (std::ranges::find(keys, member.key()) == keys.end()) keys.push_back(member.key());
            }
        }
        for (const std::string& key : keys) {
            std::vector<const Json*> members;
            members.reserve(objects.size());
            for (const Json* object : objects)
                members.push_back(object != nullptr && object->contains(key) ? &object->at(key) : nullptr);
            std::string longer = label.empty() ? label : label + " ";
            std::ranges::replace_copy(key, std::back_inserter(longer), '_', ' ');
            compareValues(members, longer);
        }
    }

    /// Unset for what is too long to spell out.
    static std::optional<std::string> briefly(const Json& value) {
        constexpr std::size_t mostListed = 3;
        if (value.is_number()) return formatNumber(value.get<double>());
        if (value.is_string()) return std::filesystem::path(value.get<std::string>()).filename().string();
        if (value.is_primitive()) return value.dump();
        if (!value.is_array() || value.size() > mostListed || !std::ranges::all_of(value, &Json::is_primitive))
            return std::nullopt;
        std::string text;
        for (const Json& entry : value) text += (text.empty() ? "" : " + ") + briefly(entry).value();
        return text;
    }

    std::span<const ProblemFile* const> files_;
    std::vector<std::vector<std::string>> phrases_;
};

/// A sentence as a part of a name.
std::string asPhrase(std::string sentence) {
    for (const std::string_view verb : {"Choose ", "In total "}) {
        if (sentence.starts_with(verb)) return sentence.substr(verb.size());
    }
    return sentence.replace(0, 1, lowerCase(sentence.substr(0, 1)));
}

std::string constraintPhrase(const Constraint& constraint, const ProblemFile& file) {
    const auto* linear = std::get_if<Linear>(&constraint);
    return linear != nullptr ? "total " + describeBounds(linear->bounds)
                             : asPhrase(describeConstraint(constraint, !file.variables.isEmpty()));
}

std::string faultsPhrase(const ProblemFile& file) {
    if (!file.robust) return {};
    if (file.robust->plan) return "worst case";
    int working = 0;
    for (const auto& [type, count] : file.robust->working) working += count;
    return "robust with " + std::to_string(working) + " working and " + std::to_string(file.robust->wrongType) +
           " wrong";
}

Differences differencesInLimits(std::span<const ProblemFile* const> files) {
    Differences differences(files);
    for (const NumericOption& option : numericOptions()) {
        differences.compare([&](const ProblemFile& file) {
            const std::optional<double> value = option.get(file.options);
            std::string label = option.key;
            std::ranges::replace(label, '_', ' ');
            return value == option.get(Options()) ? "" : label + " " + describeValue(value);
        });
    }
    return differences;
}

}  // namespace

std::string methodName(const Options& options) {
    if (options.method == Method::Textbook) return "Textbook";
    if (options.method == Method::Exhaustive) return "Exhaustive";
    std::string name = options.method == Method::Auto ? "Fastest" : "Cuts";
    if (options.cuts) {
        name = options.cuts->empty() ? "No lifting" : "";
        for (const CutKind kind : *options.cuts) {
            constexpr std::array families{"SI", "ALI", "LEPI", "LSI", "HSI", "split"};
            name += (name.empty() ? "" : " + ") + std::string(families.at(static_cast<std::size_t>(kind)));
        }
    }
    return options.tree == Tree::Cbc ? name + " in CBC's tree" : name;
}

std::vector<std::string> namesByDifference(std::span<const ProblemFile* const> files) {
    if (files.empty()) return {};
    Differences differences(files);
    differences.compare([](const ProblemFile& file) { return methodName(file.options); });
    differences.compare([](const ProblemFile& file) { return nameOf(file.sense); });
    differences.compare(faultsPhrase);
    std::vector<const Json*> objectives;
    for (const ProblemFile* file : files) objectives.push_back(&file->objective.node().json());
    differences.compareValues(objectives, {});
    differences.compareLists(&ProblemFile::constraints, constraintPhrase);
    differences.compareLists(&ProblemFile::rules, [](const Rule& rule, const ProblemFile& /*file*/) {
        return asPhrase(describeRule(rule));
    });
    differences.compare([&](const ProblemFile& file) {
        const auto first = std::ranges::find(files, file.variables, &ProblemFile::variables);
        return "bounds #" + std::to_string(first - files.begin() + 1);
    });
    // Limits and threads are named only where nothing else tells two runs apart.
    std::vector<std::string> names = differences.names();
    std::map<std::string, std::vector<std::size_t>> namesakes;
    for (std::size_t i = 0; i < names.size(); ++i) namesakes[names[i]].push_back(i);
    for (const auto& [name, members] : namesakes) {
        std::vector<const ProblemFile*> alike;
        for (const std::size_t i : members) alike.push_back(files[i]);
        const Differences limits = differencesInLimits(alike);
        if (namesakes.size() == 1) return limits.names();
        for (std::size_t at = 0; at < members.size(); ++at) {
            if (const std::string phrases = limits.phrasesOf(at); !phrases.empty())
                names[members[at]] += ", " + phrases;
        }
    }
    return names;
}

}  // namespace subhull
