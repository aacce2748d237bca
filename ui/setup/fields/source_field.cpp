#include "ui/setup/fields/source_field.h"

#include "ui/common/text.h"
#include "ui/setup/fields/fields.h"

namespace subhull::ui {

SourceField::SourceField(Document& document, std::function<void()> onChange)
    : Field(document, "source", "Data from", "What kind of data you have"),
      sources_(dataSourcesOf(document.file().objective.kind().name)),
      box_(new QComboBox) {
    for (const DataSource& source : sources_) box_->addItem(qt(source.label));
    addChoices(box_);
    if (sources_.empty()) hide();
    connect(box_, &QComboBox::activated, this, [this, onChange = std::move(onChange)](int source) {
        choose(source);
        onChange();
    });
}

bool SourceField::needs(const std::string& key) const {
    const auto hasKey = [&](const DataSource& source) { return std::ranges::count(source.keys, key) > 0; };
    return std::ranges::none_of(sources_, hasKey) || hasKey(sources_[box_->currentIndex()]) ||
           document().file().objective.node().find(key);
}

void SourceField::showDocument() {
    const JsonNode objective = document().file().objective.node();
    // A source that is picked but still empty stays, though a key that it shares would point to another.
    const auto isPicked = [&](int source) {
        const std::vector<std::string>& picked = sources_[box_->currentIndex()].keys;
        return shown_ && source < box_->currentIndex() && std::ranges::count(picked, sources_[source].keys.front()) > 0;
    };
    for (int source = static_cast<int>(sources_.size()); source-- > 0;) {
        if (!objective.find(sources_[source].keys.front())) continue;
        if (!isPicked(source)) box_->setCurrentIndex(source);
        break;
    }
    shown_ = true;
}

void SourceField::choose(int source) {
    document().edit([&](ProblemFile& file) {
        for (const DataSource& other : sources_) {
            for (const std::string& key : other.keys) {
                if (std::ranges::count(sources_[source].keys, key) > 0) continue;
                file.objective.remove(key);
                file.objective.setImport(key, {});
            }
        }
    });
    box_->setCurrentIndex(source);
}

bool isSourceKey(const ObjectiveKind& kind, const std::string& key) {
    return std::ranges::any_of(dataSourcesOf(kind.name),
                               [&](const DataSource& source) { return source.keys.front() == key; });
}

}  // namespace subhull::ui
