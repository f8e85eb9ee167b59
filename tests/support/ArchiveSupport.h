#pragma once

#include "core/storage/Store.h"
#include "tests/support/TestSupport.h"

// Archives, mods and games that tests make for themselves.
namespace setpiece::test {

using Members = std::vector<std::pair<std::string, std::string>>;

/// All members must be called NAME.gedit.
std::string pacOf(const Members& members, std::string_view version = "403");
/// With the layouts, a stray `notes.hson`, a parent, and `sky.dds` in a split.
std::string richPacOf(const Members& layouts);
std::string arOf(const Members& members);
/// `stem`.ar.00... and `stem`.arl. Returns the path of the first split.
std::string writeAr(const std::string& stem, const std::vector<Members>& splits);
/// MSZIP, with the blanked header that published mods have.
std::string cabinetOf(std::string_view bytes);
/// Of at most 32 KiB, in one LZX block that is not compressed.
std::string xcompressOf(std::string_view bytes);

/// Makes the folders above it too. Returns `path`.
std::string putFile(const std::string& path, std::string_view bytes);
std::string modIni(const std::vector<std::string>& includeFolders,
                   std::string_view title = "Trial");
/// The members that can be read, by name.
Members membersOf(const std::string& archive);
/// Every file under `folder` with its bytes.
Members filesUnder(const std::string& folder);
void commit(const std::string& archive, const Members& written,
            const std::vector<std::string>& removed = {});

/// A temporary folder, which while it lasts also stands in for Steam's and the user's own.
class Machine {
public:
    Machine();
    ~Machine();
    [[nodiscard]] std::string operator/(std::string_view relative) const;

private:
    QTemporaryDir m_folder;
    QByteArray m_config;
};

} // namespace setpiece::test
