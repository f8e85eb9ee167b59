#pragma once

#include "core/formats/GameFormat.h"

#include <cstdlib>

namespace setpiece {

/// A file of the format must open and save as it was. Anything else is taken as HSON, and what is
/// written of that must open.
inline void fuzzFormat(const GameFormat& format, const FormatOptions& options,
                       const std::string& bytes) {
    std::vector<std::pair<Layer, LayerFile>> files(1);
    std::optional<Imported> imported;
    try {
        if (format.recognises(bytes))
            imported = format.read(SharedText::of(bytes), options);
        else
            files[0].second = LayerFile::read(SharedText::of(bytes));
    } catch (const Error&) {
        return;
    }
    // From here on an Error is a finding.
    if (imported)
        files[0].second = LayerFile::read(SharedText::of(imported->text));
    Level level;
    level.addLayers(std::move(files));
    const Exported exported = format.write(level, 0, options, imported ? bytes : "");
    if (imported && exported.bytes != bytes)
        std::abort();
    if (!exported.failed())
        (void)format.read(SharedText::of(exported.bytes), options);
}

} // namespace setpiece
