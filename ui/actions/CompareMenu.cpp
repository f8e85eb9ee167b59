#include "ui/actions/Menus.h"
#include "ui/compare/Comparer.h"

#include <QMenu>

namespace setpiece {

void fillCompareMenu(QMenu& menu, const Workbench& bench, Comparer& comparer) {
    using Pick = Comparer::Pick;
    const auto add = [&](const char* id, const QString& text, const std::function<void()>& run) {
        bench.commands.add(menu, {id, text, "", Commands::Needs::Level}, run);
    };
    add("compareSaved", QObject::tr("Compare with the &Last Save"),
        [&comparer] { comparer.compareWithLastSave(); });
    add("compareGame", QObject::tr("Compare with the &Game's Own Copy"),
        [&comparer] { comparer.compareWithGame(); });
    add("compareGit", QObject::tr("Compare with Git's &HEAD"),
        [&comparer] { comparer.compareWithGit(); });
    add("compareFile", QObject::tr("Compare with a &File…"),
        [&comparer] { comparer.compareWithChosen(Pick::File); });
    add("compareFolder", QObject::tr("Compare with a Mod or F&older…"),
        [&comparer] { comparer.compareWithChosen(Pick::Folder); });
    add("compareStop", QObject::tr("Sto&p Comparing"), [&comparer] { comparer.stop(); });
    menu.addSeparator();
    add("selectChanged", QObject::tr("&Select What Differs"),
        [&comparer] { comparer.selectChanged(); });
    bench.commands.add(menu, {"takeBack", QObject::tr("&Take Back the Selection")},
                       [&comparer] { comparer.takeBackSelection(); });
    menu.addSeparator();
    add("mergeFile", QObject::tr("&Merge from a File…"),
        [&comparer] { comparer.mergeFromChosen(Pick::File); });
    add("mergeFolder", QObject::tr("Merge from a Mo&d or Folder…"),
        [&comparer] { comparer.mergeFromChosen(Pick::Folder); });
    add("settleUnmerged", QObject::tr("Settle What Git Left &Unmerged…"),
        [&comparer] { comparer.settleUnmerged(); });
}

} // namespace setpiece
