#pragma once

#include <map>
#include <string>
#include <vector>

namespace setpiece {

/// An INI file of the mod managers. Unlike in QSettings, a backslash is not an escape. Sections
/// and keys are in lower case.
class Ini {
public:
    using Section = std::map<std::string, std::string>;

    /// Passes over lines that it does not understand, as the loaders do.
    explicit Ini(std::string_view bytes);
    /// Empty if the file cannot be read.
    static Ini ofFile(const std::string& path);

    [[nodiscard]] bool has(const std::string& section) const {
        return m_sections.contains(section);
    }
    [[nodiscard]] Section section(const std::string& name) const;
    [[nodiscard]] std::string value(const std::string& section, const std::string& key) const;
    /// The values of KEY0, KEY1... below KEYcount.
    [[nodiscard]] std::vector<std::string> list(const std::string& section,
                                                const std::string& key) const;

private:
    std::map<std::string, Section> m_sections;
};

} // namespace setpiece
