#include "ui/actions/Menus.h"
#include "ui/compare/Comparer.h"

#include <QMenu>

namespace setpiece {

void fillCompareMenu(QMenu& menu, const Workbench& bench, Comparer& comparer) {
    using Pick = Comparer::Pick;
    const auto add = [&](const char* id, const QString& text, const std::function<void()>& run) {
        bench.commands.add(menu, {id, text, "", Needs::Level}, run);
    };
    add("compareSaved", "Compare with the &Last Save", [&] { comparer.compareWithLastSave(); });
    add("compareGame", "Compare with the &Game's Own Copy", [&] { comparer.compareWithGame(); });
    add("compareGit", "Compare with Git's &HEAD", [&] { comparer.compareWithGit(); });
    add("compareFile", "Compare with a &File…", [&] { comparer.compareWithChosen(Pick::File); });
    add("compareFolder", "Compare with a Mod or F&older…",
        [&] { comparer.compareWithChosen(Pick::Folder); });
    add("compareStop", "Sto&p Comparing", [&] { comparer.stop(); });
    menu.addSeparator();
    add("selectChanged", "&Select What Differs", [&] { comparer.selectChanged(); });
    bench.commands.add(menu, {"takeBack", "&Take Back the Selection"},
                       [&] { comparer.takeBackSelection(); });
    menu.addSeparator();
    add("mergeFile", "&Merge from a File…", [&] { comparer.mergeFromChosen(Pick::File); });
    add("mergeFolder", "Merge from a Mo&d or Folder…",
        [&] { comparer.mergeFromChosen(Pick::Folder); });
    add("settleUnmerged", "Settle What Git Left &Unmerged…", [&] { comparer.settleUnmerged(); });
}

} // namespace setpiece
