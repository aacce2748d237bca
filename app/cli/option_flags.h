#pragma once

#include <map>

#include <CLI/CLI.hpp>

#include "core/io/library/solution_file.h"
#include "core/model/names.h"
#include "core/model/option_table.h"

namespace subhull::cli {

/// The flags that override a problem file's options.
class OptionFlags {
public:
    /// Only the numeric options with these keys.
    OptionFlags(CLI::App& command, const std::set<std::string>& keys) {
        for (const NumericOption& option : numericOptions()) {
            if (keys.contains(option.key)) add(command, option);
        }
    }

    explicit OptionFlags(CLI::App& command) {
        for (const NumericOption& option : numericOptions()) add(command, option);
        command
            .add_option("--method", method_,
                        "auto is the fastest; cuts is branch and cut alone; textbook adds one inequality for each CBC "
                        "solve; exhaustive tries every solution")
            ->check(CLI::IsMember(namesOf<Method>()));
        command.add_option("--tree", tree_, "Who manages the tree of the auto and cuts methods")
            ->check(CLI::IsMember(namesOf<Tree>()));
        command
            .add_option("--start", start_, "Start from the solution in a JSON file, as written by --solution or --json")
            ->type_name("FILE");
        std::vector<std::string> kinds = namesOf<CutKind>();
        kinds.emplace_back("none");
        command
            .add_option(
                "--cuts", cuts_,
                "For concave and mean-risk minimization: only these families (as in lepi,lsi), and no LP-free search")
            ->delimiter(',')
            ->allow_extra_args(false)
            ->check(CLI::IsMember(kinds));
    }

    void check() const {
        for (const auto& [option, value] : numbers_) {
            if (value) option->check(*value, option->flag());
        }
    }

    void apply(Options& options) const {
        for (const auto& [option, value] : numbers_) {
            if (value) option->set(options, *value);
        }
        options.method = fromName<Method>(method_).value_or(options.method);
        options.tree = fromName<Tree>(tree_).value_or(options.tree);
        if (!start_.empty()) options.start = readSolutionFile(start_);
        if (!cuts_.empty()) options.cuts.emplace();
        for (const std::string& name : cuts_) {
            if (const std::optional<CutKind> kind = fromName<CutKind>(name)) options.cuts->insert(*kind);
        }
    }

private:
    void add(CLI::App& command, const NumericOption& option) {
        command.add_option(option.flag(), numbers_[&option], option.help)->type_name(option.whole ? "N" : "NUMBER");
    }

    std::map<const NumericOption*, std::optional<double>> numbers_;
    std::string method_;
    std::string tree_;
    std::string start_;
    std::vector<std::string> cuts_;
};

}  // namespace subhull::cli
