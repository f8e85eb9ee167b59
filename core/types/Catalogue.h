#pragma once

#include "core/model/Level.h"
#include "core/types/Template.h"

namespace setpiece {

/// The object types that can be placed: the template's, and those learnt from the open layers.
class Catalogue {
public:
    explicit Catalogue(const Level& level) : m_level(level) {}

    void setTemplate(std::shared_ptr<const Template> types) { m_template = std::move(types); }
    [[nodiscard]] const std::shared_ptr<const Template>& gameTemplate() const { return m_template; }
    /// To be called when objects have come or gone.
    void forgetLearnt() { m_learnt.clear(); }

    struct Entry {
        std::string type;
        std::string category;
        std::size_t count = 0;

        bool operator==(const Entry&) const = default;
    };
    /// By name.
    [[nodiscard]] std::vector<Entry> entries() const;
    /// For a new object: each field's default in the template, or else its usual value in the
    /// level.
    [[nodiscard]] Value startingParameters(const std::string& type) const;

    struct Learnt {
        /// The commonest value of each parameter that most objects of the type have. No links.
        Value usual = Value::object();
        /// By `choiceKey`: the texts that a parameter has somewhere, commonest first.
        std::map<std::string, std::vector<std::string>> choices;
    };
    [[nodiscard]] const Learnt& learnt(const std::string& type) const;
    /// The same for every item of a list.
    static std::string choiceKey(const ValuePath& path);

private:
    const Level& m_level;
    std::shared_ptr<const Template> m_template;
    mutable std::map<std::string, Learnt> m_learnt;
};

} // namespace setpiece
