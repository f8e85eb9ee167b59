#include "tests/ui/support/Sandbox.h"

#include "core/storage/UserFolders.h"

namespace setpiece::test {

Sandbox::Sandbox() {
    qputenv("XDG_CONFIG_HOME", folder.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", folder.filePath("data").toUtf8());
    qputenv("SETPIECE_STEAM", folder.filePath("Steam").toUtf8());
    useUserFolders();
}

} // namespace setpiece::test
