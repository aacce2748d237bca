#include "ui/help.h"

#include <QMessageBox>

#include <subhull/subhull.h>

#include "ui/common/text.h"

namespace subhull::ui {

void showQuickGuide(QWidget* parent) {
    QMessageBox box(QMessageBox::NoIcon, "Quick guide", R"(
<p><b>Solve</b> (F5) looks for the best solution and for a <i>bound</i> that no solution can beat. When the two meet,
the solution is proven optimal. <b>Stop</b> (Esc) keeps both; their <i>gap</i> says how much could still be gained.</p>
<p><b>Step</b> (F6) runs the textbook method one iteration at a time. A master problem proposes a solution, the true
function rates it, and an inequality, a <i>cut</i>, corrects the master.</p>
<p><b>The method</b> stands beside Solve: <i>Fastest</i> for the answer, <i>Cuts</i> to watch the inequalities work.
<b>Replay</b> (Ctrl+R) shows a run again at your pace, with its <b>Tree</b>, <b>Cuts</b> and <b>Log</b>.</p>
<p><b>Compare Methods</b> (F9) races methods or cut families. <b>Compare Plans</b> (F10) shows two plans side by side.</p>
<p><b>The picture:</b> click an item to require or forbid it. The wheel zooms and dragging moves. From the keyboard,
use the arrows and Enter.</p>
<p><b>The charts:</b> drag a rectangle or use the wheel to zoom, and double-click to go back. Hover for values.</p>
<p><b>Your own data:</b> open a table or a graph, or drop it on the window, and pick one of the problems that fit. Hover
over a field to see what it takes. <b>File &gt; Export</b> makes a report, tables and pictures.</p>
<p><b>Learn</b> is a guided course, from diminishing returns to reading a run. The <b>Hull</b> tab shows your own cuts.</p>)",
                    QMessageBox::Close, parent);
    box.setTextFormat(Qt::RichText);
    box.exec();
}

void showAbout(QWidget* parent) {
    QMessageBox::about(parent, "About Subhull", "<h3>Subhull " + qt(std::string(version())) + R"(</h3>
<p>Exact solutions to generalized submodular problems, after K&uuml;&ccedil;&uuml;kyavuz and Yu, <i>Mixed-Integer
Programming Approaches to Generalized Submodular Optimization and its Applications</i>.</p>
<p>Built on CBC and Clp (EPL), Qt (LGPL 3), Qt Charts (GPL 3), igraph (GPL 2), Eigen (MPL 2) and nlohmann/json (MIT), with
Qhull, muParser, libzip, pugixml and uchardet under their own licences.</p>)");
}

}  // namespace subhull::ui
