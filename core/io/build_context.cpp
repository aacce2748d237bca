#include "core/io/build_context.h"

#include <algorithm>

namespace subhull {

std::shared_ptr<const Table> TableCache::get(const std::filesystem::path& file, Table::Header header,
                                             WorkMeter& meter) {
    std::error_code reportedByTheReader;
    const auto modified = std::filesystem::last_write_time(file, reportedByTheReader);
    const auto size = std::filesystem::file_size(file, reportedByTheReader);
    for (const Entry& entry : entries_) {
        if (entry.table->file() == file && entry.header == header && entry.modified == modified && entry.size == size) {
            return entry.table;
        }
    }
    constexpr std::size_t kept = 4;
    if (entries_.size() == kept) entries_.erase(entries_.begin());
    entries_.push_back({std::make_shared<const Table>(file, header, meter), header, modified, size});
    return entries_.back().table;
}

std::filesystem::path BuildContext::pathOf(const JsonNode& file) const {
    if (file.text().empty()) file.fail("no file is named", "Choose one.");
    return folder / file.text();
}

std::shared_ptr<const Table> BuildContext::table(const JsonNode& file, Table::Header header) {
    std::shared_ptr<const Table> table = blaming(file, [&] { return cache_.get(pathOf(file), header, meter_); });
    warnings.insert(warnings.end(), table->warnings().begin(), table->warnings().end());
    return table;
}

}  // namespace subhull
