#pragma once

#include <QTemporaryDir>

namespace setpiece::test {

/// While it lives, settings and recovery files go to a fresh folder, here and in child processes.
class Sandbox {
public:
    Sandbox();
    QTemporaryDir folder;
};

} // namespace setpiece::test
