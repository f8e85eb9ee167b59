#include "core/text/ValuePath.h"

#include <charconv>

namespace setpiece {

ValuePath splitPath(std::string_view text) {
    ValuePath path;
    for (std::size_t begin = 0; !text.empty() && begin <= text.size();) {
        path.emplace_back(text.substr(begin, text.find('/', begin) - begin));
        begin += path.back().size() + 1;
    }
    return path;
}

std::string joinPath(const ValuePath& path) {
    std::string text;
    for (const std::string& step : path) {
        if (&step != path.data())
            text += '/';
        text += step;
    }
    return text;
}

ValuePath childPath(ValuePath path, std::string step) {
    path.push_back(std::move(step));
    return path;
}

ValuePath parentPath(ValuePath path) {
    if (!path.empty())
        path.pop_back();
    return path;
}

std::optional<std::size_t> arrayIndex(std::string_view step) {
    std::size_t index = 0;
    const char* last = step.data() + step.size();
    const auto [end, error] = std::from_chars(step.data(), last, index);
    if (error != std::errc() || end != last)
        return std::nullopt;
    return index;
}

} // namespace setpiece
