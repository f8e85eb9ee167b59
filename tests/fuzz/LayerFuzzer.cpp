// Seeds: tests/fixtures/hson. A layer is opened, checked, exported, edited, and the edits undone.
#include "core/check/Checker.h"
#include "core/edit/Clipboard.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/formats/StrictExport.h"
#include "core/text/Parser.h"

#include <cstdlib>

using namespace setpiece;

namespace {

void require(bool promise) {
    if (!promise)
        std::abort();
}

void requireSavesAsItIs(const Level& level) {
    const LayerFile saved = LayerFile::read(SharedText::of(level.snapshot(0).bytes()));
    const Objects objects = level.allObjects();
    require(saved.records.size() == objects.size());
    for (std::size_t i = 0; i < objects.size(); ++i)
        require(saved.records[i]->parse().toValue() == level.record(objects[i]).parse().toValue());
}

void editSomehow(Transaction& edit, std::size_t kind, std::size_t choice) {
    const Level& level = edit.level();
    const Objects all = level.allObjects();
    if (all.empty() || kind == 0) {
        createObject(edit, 0, "Ring", {}, {});
        return;
    }
    const ObjectId one = all[choice % all.size()];
    const ObjectId other = all[choice / 7 % all.size()];
    if (kind == 1) {
        Checker checker;
        checker.checkAll(level, nullptr);
        std::vector<Problem> problems;
        for (const Problem* problem : checker.problems(level))
            problems.push_back(*problem);
        fixProblems(edit, problems);
    } else if (kind == 2) {
        duplicate(edit, {one});
    } else if (kind == 3) {
        paste(edit, clipboardText(level, {one}), 0, Vec3(1));
    } else if (kind == 4) {
        reparent(edit, {one}, other);
    } else if (kind == 5) {
        moveObjects(edit, {one}, 0, other);
    } else {
        deleteObjects(edit, {one});
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const SharedText bytes = SharedText::of({data, data + size});
    Level level;
    try {
        level.addLayers({{Layer(), LayerFile::read(bytes)}});
    } catch (const Error&) {
        return 0;
    }
    if (const Exported strict = exportStrict(level, 0, nullptr); !strict.failed())
        require(!parseView(strict.bytes).hjson.what);
    std::vector<Step> steps;
    for (std::size_t i = 0; i < 3; ++i) {
        try {
            Transaction edit(level);
            editSomehow(edit, (size + 3 * i) % 7, size / 7 + i);
            steps.push_back(edit.commit());
        } catch (const Error&) {
            continue;
        }
        requireSavesAsItIs(level);
    }
    for (; !steps.empty(); steps.pop_back())
        steps.back().toggle(level);
    require(level.snapshot(0).bytes() == bytes.view);
    return 0;
}
