#include "core/document/Curves.h"

#include "core/document/Archives.h"
#include "core/formats/setxml/PathXml.h"

#include <set>

namespace setpiece {
namespace {

/// A layer can be open although its folder is gone, or cannot be listed.
std::vector<Store::Member> membersIfReadable(const Store& store) {
    try {
        return store.list();
    } catch (const Error&) {
        return {};
    }
}

} // namespace

std::vector<std::vector<Vec3>> curvesBeside(const Document& document, std::vector<Error>& errors) {
    std::vector<std::vector<Vec3>> curves;
    std::set<std::string> seen;
    for (const LayerId layer : document.housedLayers()) {
        const Store& store = *document.home(layer).place.store;
        if (!seen.insert(store.identityOf({})).second)
            continue;
        for (const Store::Member& member : membersIfReadable(store)) {
            // Of a split that is missing, the archive warns once.
            if (!hasExtension(member.name, ".path.xml") ||
                (!member.fault.empty() && archiveOf(document.home(layer).place)))
                continue;
            try {
                std::ranges::move(
                    blamingFile(store.pathOf(member.name),
                                [&] { return readPathCurves(store.read(member.name)); }),
                    std::back_inserter(curves));
            } catch (const Error& error) {
                errors.push_back(error);
            }
        }
    }
    return curves;
}

} // namespace setpiece
