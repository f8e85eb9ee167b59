#pragma once

#include "core/model/Level.h"
#include "core/types/Template.h"
#include <unordered_map>

namespace setpiece {

/// The object types that can be placed: the template's, and those learnt from the open layers.
class Catalogue {
public:
    explicit Catalogue(const Level& level) : m_level(level) {}

    void setTemplate(std::shared_ptr<const Template> types) { m_template = std::move(types); }
    [[nodiscard]] const std::shared_ptr<const Template>& gameTemplate() const { return m_template; }
    /// To be called when it is another level.
    void forgetLearnt();
    /// To be called after each change. What was learnt about a type is kept until the number of
    /// its objects has changed by an eighth.
    void update(const Objects& changed);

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
    /// In no order.
    [[nodiscard]] Objects objectsOf(const std::string& type) const;
    /// The same for every item of a list.
    static std::string choiceKey(const ValuePath& path);

private:
    struct Usage {
        std::size_t count = 0;
        std::optional<Learnt> learnt;
        std::size_t countWhenLearnt = 0;
    };

    void takeCensus() const;
    void recount(const Objects& objects) const;

    const Level& m_level;
    std::shared_ptr<const Template> m_template;
    /// Both are empty until they are first needed.
    mutable std::unordered_map<std::string, Usage> m_usages;
    mutable std::vector<Usage*> m_usageOf;
};

} // namespace setpiece
