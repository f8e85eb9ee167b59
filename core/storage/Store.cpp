#include "core/storage/Store.h"

namespace setpiece {

std::string Store::pathOf(std::string_view member) const {
    return concat(m_path, fileNameOf(m_path).empty() ? "" : "/", member);
}

} // namespace setpiece
