#pragma once

#include "core/text/Error.h"

#include <map>
#include <optional>
#include <span>
#include <vector>

namespace setpiece::cli {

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
    /// Fails by throwing, or by telling of an error.
    void (*run)(const Call&);

    /// Empty if the words ask for help. Throws a UsageError.
    [[nodiscard]] std::optional<Call> parse(std::span<const std::string> words) const;
    [[nodiscard]] std::string help() const;
    [[nodiscard]] std::string synopsis() const;
};

void print(const Call& call);
void check(const Call& call);
void resolve(const Call& call);
void get(const Call& call);
void set(const Call& call);
void find(const Call& call);
void convert(const Call& call);
void levels(const Call& call);
void diff(const Call& call);
void merge(const Call& call);
void gitSetup(const Call& call);
void gitDiff(const Call& call);
void gitText(const Call& call);
void ground(const Call& call);

} // namespace setpiece::cli
