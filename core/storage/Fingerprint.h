#pragma once

#include "core/text/SharedText.h"

#include <future>
#include <vector>

namespace setpiece {

/// Tells whether bytes are the same as some earlier ones. It is worked out only when it is asked
/// for, which for most files is never.
class Fingerprint {
public:
    /// Of bytes that are not known.
    Fingerprint() = default;
    explicit Fingerprint(const SharedText& bytes) : Fingerprint(bytes.owner, {bytes.view}) {}
    /// `owner` keeps the pieces alive.
    Fingerprint(std::shared_ptr<const void> owner, std::vector<std::string_view> pieces);
    static Fingerprint fromText(std::string sha256);

    /// The SHA-256 in hexadecimal digits. Empty if the bytes are not known.
    [[nodiscard]] std::string text() const { return m_text.valid() ? m_text.get() : ""; }
    bool operator==(const Fingerprint& other) const { return text() == other.text(); }

private:
    std::shared_future<std::string> m_text;
};

} // namespace setpiece
