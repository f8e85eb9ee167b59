#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace setpiece {

/// Immutable bytes that are cheap to copy and safe to read from any thread.
struct SharedText {
    std::shared_ptr<const void> owner;
    std::string_view view;

    static SharedText of(std::string text) {
        auto owner = std::make_shared<const std::string>(std::move(text));
        return {owner, *owner};
    }
};

} // namespace setpiece
