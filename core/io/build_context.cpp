#include "core/io/build_context.h"

#include <algorithm>

namespace subhull {

FileStamp FileStamp::of(const std::filesystem::path& file) {
    std::error_code reportedByTheReader;
    return {file, std::filesystem::last_write_time(file, reportedByTheReader),
            std::filesystem::file_size(file, reportedByTheReader)};
}

std::shared_ptr<const Table> TableCache::get(const std::filesystem::path& file, Table::Header header,
                                             WorkMeter& meter) {
    const FileStamp stamp = FileStamp::of(file);
    for (const Entry& entry : entries_) {
        if (entry.stamp == stamp && entry.header == header) return entry.table;
    }
    constexpr std::size_t kept = 4;
    if (entries_.size() == kept) entries_.erase(entries_.begin());
    entries_.push_back({std::make_shared<const Table>(file, header, meter), header, stamp});
    return entries_.back().table;
}

std::filesystem::path BuildContext::pathOf(const JsonNode& file) {
    if (file.text().empty()) file.fail("no file is named", "Choose one.");
    return sources.emplace_back(FileStamp::of(folder / file.text())).file;
}

std::shared_ptr<const Table> BuildContext::table(const JsonNode& file, Table::Header header) {
    std::shared_ptr<const Table> table = blaming(file, [&] { return cache_.get(pathOf(file), header, meter_); });
    warnings.insert(warnings.end(), table->warnings().begin(), table->warnings().end());
    return table;
}

}  // namespace subhull
