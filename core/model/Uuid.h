#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace setpiece {

/// 32 hexadecimal digits, read left to right. Version and variant bits mean nothing here.
struct Uuid {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    /// Only the braced form, in either case.
    static std::optional<Uuid> parse(std::string_view text);
    static Uuid random();
    [[nodiscard]] std::string toString(bool upperCase = false) const;
    [[nodiscard]] bool isNull() const { return (high | low) == 0; }
    bool operator==(const Uuid&) const = default;
};

std::size_t qHash(const Uuid& id, std::size_t seed = 0);

} // namespace setpiece
