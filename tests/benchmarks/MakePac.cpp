#include "core/storage/archive/PacFile.h"
#include "core/text/Files.h"

#include <cstdio>

int main(int argc, char** argv) {
    if (argc != 2) {
        std::fputs("Usage: make-pac OUT.pac\nWrites an archive with no members.\n", stderr);
        return 2;
    }
    setpiece::replaceFile(argv[1], setpiece::PacFile::empty("403").write());
}
