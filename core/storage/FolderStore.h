#pragma once

#include "core/storage/Store.h"

namespace setpiece {

/// The files directly in a folder. A removed one goes to the trash, where there is one.
class FolderStore final : public Store {
public:
    using Store::Store;

    [[nodiscard]] std::string identityOf(std::string_view member) const override;
    [[nodiscard]] std::string containerOf(std::string_view member) const override;
    [[nodiscard]] std::vector<std::string> filesOf(std::string_view member) const override;
    [[nodiscard]] std::vector<Member> list() const override;
    [[nodiscard]] SharedText read(std::string_view member) const override;
    [[nodiscard]] FileStamp stamp(std::string_view member) const override;
    void commit(std::span<const Write> writes) override;
};

} // namespace setpiece
