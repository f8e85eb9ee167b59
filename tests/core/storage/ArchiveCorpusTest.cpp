#include "core/binary/Wrappers.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/archive/PacFile.h"
#include "core/storage/mods/Mod.h"
#include "tests/support/ArchiveSupport.h"

#include <QCryptographicHash>
#include <QDirIterator>

using namespace setpiece;
using namespace setpiece::test;

class ArchiveCorpusTest : public QObject {
    Q_OBJECT

    Machine m_machine;

private slots:
    void init() { REQUIRE_CORPUS(); }

    void everyMemberHasItsHash() {
        const QString table = QString::fromStdString(bytesOf(corpus("mods/contents.tsv")));
        std::shared_ptr<Store> store;
        int checked = 0;
        for (const QString& line : table.split('\n', Qt::SkipEmptyParts).mid(1)) {
            const QStringList cells = line.split('\t');
            if (cells[0].startsWith("lostworld"))
                continue;
            store = Place::of(corpus("mods/" + cells[0].toStdString())).store;
            const SharedText bytes = store->read(cells[1].toStdString());
            QCOMPARE(
                QCryptographicHash::hash(QByteArrayView(bytes.view.data(), std::ssize(bytes.view)),
                                         QCryptographicHash::Sha256)
                    .toHex(),
                cells[3].toLatin1());
            ++checked;
        }
        QVERIFY(checked > 700);
    }

    void everyFileIsRebuiltAsItWas() {
        int samePacs = 0, sameArs = 0;
        for (const char* top : {"mods", "models"}) {
            for (QDirIterator files(QString::fromStdString(corpus(top)),
                                    {"*.pac", "*.ar", "*.ar.0?", "*.arl", "*.pfd"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();) {
                const std::string path = files.next().toStdString();
                const SharedText file = unwrapped(readFile(path));
                if (file.view.starts_with("PACx4")) {
                    const PacFile pac = PacFile::read(file);
                    const std::string again = pac.write();
                    // The game's own compressor packs tighter, so its files agree only unpacked.
                    const bool isGames = ByteReader(pac.root.header).u16(0x2A) == 0x108;
                    QVERIFY2(isGames ? pac.root.write(pac.stringAlignment) == pac.rootBytes.view
                                     : again == file.view,
                             path.c_str());
                    ++samePacs;
                } else if (!file.view.starts_with("PACx")) {
                    QVERIFY2((hasExtension(path, ".arl")
                                  ? ArList::read(file.view).write()
                                  : ArSplit::read(file.view).write()) == file.view,
                             path.c_str());
                    ++sameArs;
                }
            }
        }
        QVERIFY(samePacs > 20 && sameArs > 20);
    }

    void modsListTheirLevels() {
        const auto levelsOf = [](const char* name) {
            const Mod mod = Mod::at(corpus(concat("mods/", name))).value_or(Mod());
            std::string text;
            for (const StageFile& level : mod.levels())
                text += concat(mod.relative(level.path), ' ', level.game->name, level.whyInactive,
                               level.fault, ';');
            return text;
        };
        QCOMPARE(levelsOf("frontiers-trials"), "raw/gedit/w5t05_gedit.pac Frontiers;");
        VERIFY_CONTAINS(levelsOf("shadow-heroes"), "w01c22_gedit.pac Shadow Generations;");
        QCOMPARE(levelsOf("generations-empire-city"),
                 "core_main/disk/bb/#cpz200.ar.00 Generations;");
        QCOMPARE(levelsOf("unleashed-improvements"),
                 "Config/EXP/Both/+#ActN_SubMykonos_04.ar.00 Unleashed;");
        QCOMPARE(levelsOf("generations-emerald-coast"), "");
    }
};

QTEST_GUILESS_MAIN(ArchiveCorpusTest)
#include "ArchiveCorpusTest.moc"
