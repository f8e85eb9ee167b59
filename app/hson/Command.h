#pragma once

#include "core/text/Error.h"

#include <map>
#include <optional>
#include <span>
#include <vector>

namespace setpiece::cli {

enum class Status { Done = 0, Failed = 1, WrongCall = 2 };

/// The call itself is wrong, as opposed to its input.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Call {
    std::vector<std::string> arguments;
    std::map<std::string, std::string, std::less<>> options;

    [[nodiscard]] bool has(std::string_view option) const { return options.contains(option); }
    [[nodiscard]] std::string value(std::string_view option, std::string_view fallback = {}) const;
};

struct Option {
    std::string_view name;
    /// Empty for a switch.
    std::string_view valueName;
    std::string_view help;
    bool isRequired = false;
};

struct Command {
    std::string_view name;
    /// The last may end in "...".
    std::vector<std::string_view> arguments;
    std::string_view summary;
    std::string_view details;
    std::vector<Option> options;
    std::vector<std::string_view> examples;
    Status (*run)(const Call&);

    /// Empty if the words ask for help. Throws a UsageError.
    [[nodiscard]] std::optional<Call> parse(std::span<const std::string> words) const;
    [[nodiscard]] std::string help() const;
    [[nodiscard]] std::string synopsis() const;
};

Status print(const Call& call);
Status check(const Call& call);
Status resolve(const Call& call);
Status get(const Call& call);
Status set(const Call& call);
Status find(const Call& call);
Status convert(const Call& call);
Status levels(const Call& call);
Status diff(const Call& call);
Status merge(const Call& call);
Status gitSetup(const Call& call);
Status gitDiff(const Call& call);
Status gitText(const Call& call);
Status ground(const Call& call);

} // namespace setpiece::cli
