#include "ui/progress/run_names.h"

#include <algorithm>

#include "core/io/runs/run_names.h"
#include "ui/common/text.h"

namespace subhull::ui {

QStringList runNames(std::span<const std::shared_ptr<const RunRecord>> runs) {
    std::vector<const ProblemFile*> files;
    for (const std::shared_ptr<const RunRecord>& run : runs) files.push_back(&run->file);
    const std::vector<std::string> differences = namesByDifference(files);
    QStringList names;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const bool isShared = std::ranges::count(differences, differences[i]) > 1;
        names << qt(differences[i]) + (isShared ? QString(" (run %1)").arg(runs[i]->number) : QString());
    }
    return names;
}

}  // namespace subhull::ui
