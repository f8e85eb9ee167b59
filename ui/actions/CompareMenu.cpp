#include "ui/actions/Menus.h"
#include "ui/compare/Comparer.h"

#include <QMenu>

namespace setpiece {

void fillCompareMenu(QMenu& menu, const Workbench& bench, Comparer& comparer) {
    using Pick = Comparer::Pick;
    const auto add = [&](const char* id, const QString& text, const std::function<void()>& run) {
        bench.commands.add(menu, {id, text, "", Needs::Level}, run);
    };
    add("compareSaved", QObject::tr("Compare with the &Last Save"),
        [&] { comparer.compareWithLastSave(); });
    add("compareGame", QObject::tr("Compare with the &Game's Own Copy"),
        [&] { comparer.compareWithGame(); });
    add("compareGit", QObject::tr("Compare with Git's &HEAD"), [&] { comparer.compareWithGit(); });
    add("compareFile", QObject::tr("Compare with a &File…"),
        [&] { comparer.compareWithChosen(Pick::File); });
    add("compareFolder", QObject::tr("Compare with a Mod or F&older…"),
        [&] { comparer.compareWithChosen(Pick::Folder); });
    add("compareStop", QObject::tr("Sto&p Comparing"), [&] { comparer.stop(); });
    menu.addSeparator();
    add("selectChanged", QObject::tr("&Select What Differs"), [&] { comparer.selectChanged(); });
    bench.commands.add(menu, {"takeBack", QObject::tr("&Take Back the Selection")},
                       [&] { comparer.takeBackSelection(); });
    menu.addSeparator();
    add("mergeFile", QObject::tr("&Merge from a File…"),
        [&] { comparer.mergeFromChosen(Pick::File); });
    add("mergeFolder", QObject::tr("Merge from a Mo&d or Folder…"),
        [&] { comparer.mergeFromChosen(Pick::Folder); });
    add("settleUnmerged", QObject::tr("Settle What Git Left &Unmerged…"),
        [&] { comparer.settleUnmerged(); });
}

} // namespace setpiece
