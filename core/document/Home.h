#pragma once

#include "core/storage/Fingerprint.h"
#include "core/storage/Store.h"

namespace setpiece {

/// What was on disk when a layer was last read or saved.
struct Version {
    /// These two only spare the reading of files that nobody has touched.
    FileStamp stamp;
    FileStamp companionStamp;
    Fingerprint content;
    /// Of the layer's entry in its companion, if it has one.
    Fingerprint companion;

    [[nodiscard]] bool exists() const { return stamp.exists(); }
};

/// Where a layer is saved. Its format and options are its Medium.
struct Home {
    /// Without a store until the layer is first saved.
    Place place;
    Version version;
    /// Of a game file, so that saving can leave them where they are.
    SharedText bytes;
};

} // namespace setpiece
