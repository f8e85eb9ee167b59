#include "core/check/Rule.h"

// An object against the game file that its layer is saved as.
namespace setpiece {
namespace {

void checkAgainstMedium(Inspection& in);

// One look finds both.
constexpr std::array mediumTable{
    Rule{"cannot-store", Severity::Error, checkAgainstMedium},
    Rule{"import", Severity::Warning},
};

void checkAgainstMedium(Inspection& in) {
    const Medium* medium = in.level.layer(in.layer).medium.get();
    if (!medium || in.strict)
        return;
    for (const Medium::Fault& fault : medium->faults(in.level, in.id)) {
        in.rule = &mediumTable[fault.isError ? 0 : 1];
        in.report(
            fault.path,
            concat(fault.path.empty() ? "" : mention(joinPath(fault.path)) + ": ", fault.cause,
                   fault.isError ? concat(" The ", medium->extension(), " file cannot be saved so.")
                                 : ""));
    }
}

} // namespace

std::span<const Rule> mediumRules() {
    return mediumTable;
}

} // namespace setpiece
