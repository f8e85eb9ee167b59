#include "app/hson/Command.h"

#include "core/storage/Wildcards.h"

#include <QOperatingSystemVersion>

#include <algorithm>

namespace setpiece::cli {
namespace {

std::string spelling(const Option& option) {
    return concat(option.name, option.valueName.empty() ? "" : " ", option.valueName);
}

/// Shells on Windows leave wildcards to the program.
std::vector<std::string> valuesOf(std::string_view argument, const std::string& word) {
    const bool namesInput = argument.starts_with("PATH") || argument == "FILE" || argument == "IN";
    if (!namesInput || QOperatingSystemVersion::currentType() != QOperatingSystemVersion::Windows)
        return {word};
    std::vector<std::string> paths = expandWildcards(word);
    if (paths.size() > 1 && !argument.ends_with("..."))
        throw UsageError(
            concat(mention(word), " matches ", paths.size(), " files, but ", argument, " is one."));
    return paths;
}

} // namespace

std::string Call::value(std::string_view option, std::string_view fallback) const {
    const auto found = options.find(option);
    return found == options.end() ? std::string(fallback) : found->second;
}

// QCommandLineParser would take the value -3.5 for options, so the words are read here.
std::optional<Call> Command::parse(std::span<const std::string> words) const {
    Call call;
    if (arguments.empty() && !words.empty() && words[0] != "--help" && words[0] != "-h")
        throw UsageError(concat("Unexpected argument ", mention(words[0]), '.'));
    bool optionsEnded = false;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const std::string key = word->substr(0, word->find('='));
        const auto option = std::ranges::find(options, key, &Option::name);
        const std::size_t place = std::min(call.arguments.size(), arguments.size() - 1);
        const bool freeText =
            call.arguments.size() < arguments.size() &&
            (arguments[place] == "VALUE" || arguments[place].starts_with("QUERY"));
        if (!optionsEnded && (*word == "--help" || *word == "-h"))
            return std::nullopt;
        if (!optionsEnded && *word == "--") {
            optionsEnded = true;
        } else if (optionsEnded || word->size() < 2 || !word->starts_with('-') ||
                   (option == options.end() && !word->starts_with("--") &&
                    (freeText || arguments.back() == "QUERY..."))) {
            std::ranges::copy(valuesOf(arguments[place], *word),
                              std::back_inserter(call.arguments));
        } else if (option == options.end() || (option->valueName.empty() && key != *word)) {
            throw UsageError(concat("Unknown option ", mention(*word), '.'));
        } else if (option->valueName.empty() || key != *word) {
            call.options[key] = word->substr(std::min(key.size() + 1, word->size()));
        } else if (++word != words.end()) {
            call.options[key] = *word;
        } else {
            throw UsageError(concat(key, " needs a value."));
        }
    }
    if (call.arguments.size() < arguments.size())
        throw UsageError(concat(arguments[call.arguments.size()], " is missing."));
    if (call.arguments.size() > arguments.size() && !arguments.back().ends_with("..."))
        throw UsageError(
            concat("Unexpected argument ", mention(call.arguments[arguments.size()]), '.'));
    return call;
}

std::string Command::synopsis() const {
    std::string text = concat("hson ", name);
    for (const std::string_view argument : arguments)
        text += concat(' ', argument);
    for (const Option& option : options)
        text +=
            option.isRequired ? concat(' ', spelling(option)) : concat(" [", spelling(option), ']');
    return text;
}

std::string Command::help() const {
    std::string text = concat("Usage: ", synopsis(), "\n\n", summary, '\n', details, '\n');
    if (!options.empty())
        text += "\nOptions:\n";
    for (const Option& option : options) {
        std::string left = spelling(option);
        left.resize(std::max<std::size_t>(left.size() + 2, 22), ' ');
        text += concat("  ", left, option.help, '\n');
    }
    text += "\nExamples:\n";
    for (const std::string_view example : examples)
        text += concat("  ", example, '\n');
    return text;
}

} // namespace setpiece::cli
