#include "ui/watch/cut_table.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSortFilterProxyModel>

#include "core/io/recordings/moments.h"
#include "core/io/recordings/narrator.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/watch/growing_table.h"

namespace subhull::ui {

class CutTable::Model final : public GrowingModel {
public:
    enum Field { Number, Family, Place, Round, Violation, Origin, Formula };

    explicit Model(QObject* parent)
        : GrowingModel(
              {{"No.", "In the order in which they were added.", true},
               {"Family", "The kind of inequality.", false},
               {"Node", "Where in the tree it was made.", false},
               {"Round", "Counted at each node.", true},
               {"Violation", "By how much the relaxation's optimum broke it.", true},
               {"Generating set", "The set that it was made from, or else the point that it cut off.", false, 16},
               {"Inequality", "With its largest terms. Select it to see all.", false}},
              parent) {}

    /// Within one run, the cuts of a later recording begin with those of an earlier one.
    void show(const std::shared_ptr<const RunRecord>& run, std::optional<Seconds> moment) {
        if (run != run_) {
            setRowCount(0);
            texts_.clear();
        }
        run_ = run;
        recording_ = run ? run->recording : nullptr;
        if (!recording_) return;
        texts_.resize(recording_->cuts.size());
        const auto timeOf = [](const std::shared_ptr<const RecordedCut>& cut) { return cut->occasion->time; };
        setRowCount(static_cast<int>(
            std::ranges::upper_bound(recording_->cuts, moment.value_or(Seconds(infinity)), {}, timeOf) -
            recording_->cuts.begin()));
    }

    [[nodiscard]] const RecordedCut& cut(int row) const { return *recording_->cuts[row]; }
    [[nodiscard]] Narrator narrator() const { return {*recording_, run_->labels()}; }

    /// Origin or Formula, with every term.
    [[nodiscard]] const QString& inFull(int row, Field field) const {
        QString& text = texts_[row][field == Origin ? 0 : 1];
        if (text.isEmpty())
            text = qt(field == Origin ? narrator().origin(cut(row), Narrator::allTerms)
                                      : narrator().inequality(cut(row), Narrator::allTerms));
        return text;
    }

    [[nodiscard]] QString text(int row, int column) const override {
        constexpr std::size_t mostTerms = 8;
        const RecordedCut& own = cut(row);
        switch (column) {
            case Number:
                return qt(formatCount(row + 1));
            case Family:
                return qt(own.family);
            case Place:
                return qt(Narrator::place(*own.occasion));
            case Round:
                return qt(formatCount(own.occasion->round));
            case Violation:
                return qt(formatNumber(own.violation, 3));
            case Origin:
                return qt(narrator().origin(own, mostTerms));
            default:
                return qt(narrator().inequality(own, mostTerms));
        }
    }

private:
    [[nodiscard]] QVariant sortKey(int row, int column) const override {
        const CutOccasion& occasion = *cut(row).occasion;
        if (column == Number) return row;
        if (column == Place) return occasion.node.value_or(std::numeric_limits<int>::max());
        if (column == Round) return static_cast<qlonglong>(occasion.round);
        if (column == Violation) return cut(row).violation;
        return column == Family ? text(row, column) : inFull(row, static_cast<Field>(column));
    }

    std::shared_ptr<const RunRecord> run_;
    std::shared_ptr<const Recording> recording_;
    mutable std::vector<std::array<QString, 2>> texts_;
};

class CutTable::Filter final : public QSortFilterProxyModel {
public:
    Filter(Model& model, QObject* parent) : QSortFilterProxyModel(parent), model_(model) {
        setSourceModel(&model);
        setSortRole(Qt::UserRole);
    }

    /// An empty family or text lets all pass.
    void set(QString family, QString text, bool originOnly) {
        family_ = std::move(family);
        text_ = std::move(text);
        originOnly_ = originOnly;
        invalidate();
    }

private:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& /*parent*/) const override {
        if (!family_.isEmpty() && qt(model_.cut(row).family) != family_) return false;
        const auto holds = [this](const QString& text) { return text.contains(text_, Qt::CaseInsensitive); };
        return text_.isEmpty() || holds(model_.inFull(row, Model::Origin)) ||
               (!originOnly_ && (holds(model_.text(row, Model::Family)) || holds(model_.text(row, Model::Place)) ||
                                 holds(model_.inFull(row, Model::Formula))));
    }

    const Model& model_;
    QString family_;
    QString text_;
    bool originOnly_ = false;
};

CutTable::CutTable(QWidget* parent)
    : QWidget(parent),
      model_(new Model(this)),
      filter_(new Filter(*model_, this)),
      family_(new QComboBox),
      search_(new QLineEdit),
      scope_(new QComboBox),
      hull_(new QPushButton("Show in Hull")),
      table_(new GrowingTable(*model_, filter_)),
      details_(new QPlainTextEdit),
      count_(new Note(Note::Tone::Quiet)) {
    setObjectName("cutList");
    const auto name = [](QWidget* widget, const char* objectName, const QString& spoken) {
        widget->setObjectName(objectName);
        widget->setAccessibleName(spoken);
    };
    name(family_, "cutFamily", "Family");
    name(search_, "cutSearch", "Filter");
    name(scope_, "cutScope", "Where the filter looks");
    name(hull_, "cutHull", {});
    name(table_, "cutTable", "Cuts");
    name(details_, "cutDetails", "The selected cut");
    name(count_, "cutCount", {});
    family_->addItem("All families");
    family_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    search_->setPlaceholderText("Filter by a name");
    search_->setClearButtonEnabled(true);
    scope_->addItems({"anywhere", "in the generating set"});
    hull_->setToolTip("Draw the selected cut on the hull of two decisions (double-click or Enter)");
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setSortingEnabled(true);
    table_->sortByColumn(Model::Number, Qt::AscendingOrder);
    details_->setReadOnly(true);
    details_->setTabChangesFocus(true);
    details_->setFixedHeight(5 * fontMetrics().lineSpacing() + 10);

    auto* header = new QHBoxLayout;
    header->addWidget(family_);
    header->addWidget(search_, 1);
    header->addWidget(scope_);
    header->addWidget(hull_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(3);
    layout->addLayout(header);
    layout->addWidget(table_, 1);
    layout->addWidget(details_);
    layout->addWidget(count_);

    for (QComboBox* box : {family_, scope_})
        connect(box, &QComboBox::currentIndexChanged, this, &CutTable::applyFilter);
    connect(search_, &QLineEdit::textChanged, this, &CutTable::applyFilter);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &CutTable::showSelection);
    const auto follow = [this] {
        if (const std::optional<int> cut = selectedCut()) emit hullWanted(*cut);
    };
    connect(hull_, &QPushButton::clicked, this, follow);
    connect(table_, &QTableView::activated, this, follow);
    showSelection();
}

void CutTable::showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment) {
    run_ = std::move(run);
    moment_ = moment;
    if (isVisible()) refresh();
}

void CutTable::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void CutTable::refresh() {
    // Or the view would pass the selection on to a neighbour as its row goes.
    const std::optional<int> selected = selectedCut();
    const RecordedCut* before = selected ? &model_->cut(*selected) : nullptr;
    if (selected &&
        (!run_ || !run_->recording || *selected >= std::ssize(run_->recording->cuts) ||
         run_->recording->cuts[*selected].get() != before || (moment_ && before->occasion->time > *moment_)))
        table_->selectionModel()->clear();
    model_->show(run_, moment_);

    QStringList families{family_->itemText(0)};
    for (const CutCount& family : run_ ? run_->latest.cuts : std::vector<CutCount>()) {
        if (family.count > 0) families << qt(family.family);
    }
    QStringList listed;
    for (int i = 0; i < family_->count(); ++i) listed << family_->itemText(i);
    if (families != listed) {
        const QSignalBlocker quiet(family_);
        const auto chosen = families.indexOf(family_->currentText());
        family_->clear();
        family_->addItems(families);
        family_->setCurrentIndex(static_cast<int>(std::max<qsizetype>(0, chosen)));
        if (chosen < 0) applyFilter();
    }
    showCount();
}

void CutTable::applyFilter() {
    filter_->set(family_->currentIndex() > 0 ? family_->currentText() : QString(), search_->text().trimmed(),
                 scope_->currentIndex() == 1);
    showSelection();
    showCount();
}

std::optional<int> CutTable::selectedCut() const {
    const QModelIndexList rows = table_->selectionModel()->selectedRows();
    return rows.empty() ? std::nullopt : std::optional(filter_->mapToSource(rows.front()).row());
}

void CutTable::showSelection() {
    const std::optional<int> cut = selectedCut();
    hull_->setEnabled(cut.has_value());
    details_->setVisible(cut.has_value());
    details_->setPlainText(cut ? qt(model_->narrator().explainCut(*cut)) : QString());
}

void CutTable::showCount() {
    if (!run_) {
        count_->say("The cuts of a solve are listed here. The method Cuts lets them do all the work.");
        return;
    }
    const int listed = model_->rowCount({});
    const std::int64_t made =
        (moment_ ? progressAt(run_->trace.samples(), nullptr, *moment_) : run_->latest).totalCuts();
    std::string text = filter_->rowCount() < listed ? formatCount(filter_->rowCount()) + " of " : "";
    text += counted(listed, "cut");
    if (!run_->recording && run_->result) {
        text = "This run was saved without its cuts. Solve it again to see them.";
    } else if (listed == 0 && run_->result && !moment_) {
        text = made > 0 ? "This run's " + counted(made, "cut") + " served a bound without an LP, and were not kept."
                        : "This run needed no cuts.";
        if (run_->file.options.method == Method::Auto) text += " The method Cuts lets inequalities do all the work.";
    } else if (made > listed) {
        text += " listed, of " + formatCount(made) + ": the first few of each early round.";
    }
    count_->say(qt(text));
}

}  // namespace subhull::ui
