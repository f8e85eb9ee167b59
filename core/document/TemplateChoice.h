#pragma once

#include "core/formats/GameFormat.h"

#include <map>
#include <mutex>

namespace setpiece {

/// Where a template that is put there is found by both programs.
std::string userTemplateFolder();
/// The `.json` files there, in the folders that SETPIECE_TEMPLATES lists, and in HedgeSet's.
std::vector<std::string> templatesOnThisMachine();

/// What the user has said about how game files are to be read.
struct Preferences {
    std::shared_ptr<const Template> types;
    /// `types` is used even where another fits better. If it is null, no template is.
    bool isInsistedOn = false;
    std::optional<StructLayout> layout;
    /// The paths of templates to try, besides those on this machine.
    std::vector<std::string> others;
};

/// Finds the template and layout of each file of a level from its bytes.
class TemplateChoice {
public:
    explicit TemplateChoice(Preferences preferences) : m_preferences(std::move(preferences)) {}

    /// Call this for each file, on any thread, before `optionsFor` for any. Throws an Error.
    void weigh(std::size_t file, const GameFormat& format, const SharedText& bytes);
    /// What fits the file best. Small files tie, and then what fits the whole level best.
    [[nodiscard]] FormatOptions optionsFor(std::size_t file) const;
    /// Whether the level's other files have a say in `optionsFor`.
    [[nodiscard]] bool isTied(std::size_t file) const;
    /// Names what fits the file better than what was insisted on. Empty if nothing does.
    [[nodiscard]] std::string warningFor(std::size_t file) const;
    /// For writing HSON as a game file: the template that knows the most of its objects' types.
    [[nodiscard]] FormatOptions optionsFor(const GameFormat& format, const Level& level);

private:
    struct Contest {
        std::vector<FormatOptions> candidates;
        std::vector<std::size_t> totals;
    };
    struct Scores {
        const Contest* contest = nullptr;
        std::vector<std::size_t> fitting;
    };
    Contest& contestOf(const GameFormat& format);
    [[nodiscard]] bool allows(const FormatOptions& options) const;
    [[nodiscard]] std::size_t best(const Scores& scores, bool obeys) const;

    Preferences m_preferences;
    std::mutex m_mutex;
    std::map<const GameFormat*, Contest> m_contests;
    std::map<std::size_t, Scores> m_scores;
};

} // namespace setpiece
