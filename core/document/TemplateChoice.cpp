#include "core/document/TemplateChoice.h"

#include "core/storage/UserFolders.h"
#include "core/types/Template.h"

#include <QDir>
#include <QStandardPaths>

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// Null for any file that is not a template of that format.
std::shared_ptr<const Template> loadIfOf(const std::string& path, std::string_view format) {
    try {
        if (readFile(path).view.find(format) == std::string_view::npos)
            return nullptr;
        auto types = Template::load(path);
        return types->format == format ? types : nullptr;
    } catch (const Error&) {
        return nullptr;
    }
}

std::string describe(const FormatOptions& options) {
    return concat(fileNameOf(options.types->path), " in the ",
                  options.layout == StructLayout::Pc ? "pc" : "packed", " layout");
}

} // namespace

std::string userTemplateFolder() {
    return (userConfigFolder() + "/templates").toStdString();
}

std::vector<std::string> templatesOnThisMachine() {
    QStringList folders =
        qEnvironmentVariable("SETPIECE_TEMPLATES").split(QDir::listSeparator(), Qt::SkipEmptyParts);
    folders << QString::fromStdString(userTemplateFolder()) << "/usr/share/hedgetools/templates";
    if (const QString hedgeSet = QStandardPaths::findExecutable("HedgeSet"); !hedgeSet.isEmpty())
        folders << QFileInfo(hedgeSet).dir().filePath("templates");
    std::vector<std::string> paths;
    for (const QString& folder : folders) {
        for (const QFileInfo& file :
             QDir(folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name))
            paths.push_back(file.absoluteFilePath().toStdString());
    }
    return paths;
}

/// On a tie the earlier candidate wins: the user's, then the one with more types, which for two
/// versions of a game is the newer, and the PC layout.
TemplateChoice::Contest& TemplateChoice::contestOf(const GameFormat& format) {
    const auto [entry, isNew] = m_contests.try_emplace(&format);
    if (!isNew)
        return entry->second;
    const std::shared_ptr<const Template>& given = m_preferences.types;
    std::vector<std::shared_ptr<const Template>> found;
    std::set<std::string> seen{given ? canonicalPath(given->path) : ""};
    std::vector<std::string> paths = m_preferences.others;
    std::ranges::move(templatesOnThisMachine(), std::back_inserter(paths));
    for (const std::string& path : paths) {
        if (!seen.insert(canonicalPath(path)).second)
            continue;
        if (auto types = loadIfOf(path, format.templateFormat()))
            found.push_back(std::move(types));
    }
    std::ranges::stable_sort(found, std::greater(),
                             [](const auto& types) { return types->objects.size(); });
    found.insert(found.begin(), nullptr);
    if (given && (m_preferences.isInsistedOn || given->format == format.templateFormat()))
        found.insert(found.begin(), given);
    Contest& contest = entry->second;
    for (const auto& types : found) {
        contest.candidates.push_back({types, StructLayout::Pc});
        if (format.hasLayouts())
            contest.candidates.push_back({types, StructLayout::Packed});
    }
    contest.totals.resize(contest.candidates.size());
    return contest;
}

void TemplateChoice::weigh(std::size_t file, const GameFormat& format, const SharedText& bytes) {
    if (format.templateFormat().empty())
        return;
    std::unique_lock lock(m_mutex);
    Contest& contest = contestOf(format);
    lock.unlock();
    const bool hasTemplates = std::ranges::any_of(
        contest.candidates, [](const FormatOptions& options) { return options.types != nullptr; });
    std::vector<std::size_t> fitting = hasTemplates
                                           ? format.fits(bytes, contest.candidates)
                                           : std::vector<std::size_t>(contest.totals.size());
    lock.lock();
    for (std::size_t i = 0; i < fitting.size(); ++i)
        contest.totals[i] += fitting[i];
    m_scores[file] = {&contest, std::move(fitting)};
}

bool TemplateChoice::allows(const FormatOptions& options) const {
    return (!m_preferences.isInsistedOn || options.types == m_preferences.types) &&
           m_preferences.layout.value_or(options.layout) == options.layout;
}

std::size_t TemplateChoice::best(const Scores& scores, bool obeys) const {
    const auto rank = [&](std::size_t i) {
        return std::tuple(!obeys || allows(scores.contest->candidates[i]), scores.fitting[i],
                          scores.contest->totals[i]);
    };
    std::size_t winner = 0;
    for (std::size_t i = 1; i < scores.fitting.size(); ++i)
        winner = rank(i) > rank(winner) ? i : winner;
    return winner;
}

FormatOptions TemplateChoice::optionsFor(std::size_t file) const {
    const auto scores = m_scores.find(file);
    if (scores == m_scores.end())
        return {m_preferences.types};
    return scores->second.contest->candidates[best(scores->second, true)];
}

bool TemplateChoice::isTied(std::size_t file) const {
    const Scores& scores = m_scores.at(file);
    const std::size_t winner = best(scores, true);
    for (std::size_t i = 0; i < scores.fitting.size(); ++i) {
        const FormatOptions& rival = scores.contest->candidates[i];
        if (i != winner && rival.types && allows(rival) &&
            scores.fitting[i] == scores.fitting[winner])
            return true;
    }
    return false;
}

std::string TemplateChoice::warningFor(std::size_t file) const {
    const auto found = m_scores.find(file);
    if (found == m_scores.end())
        return {};
    const Scores& scores = found->second;
    const std::size_t used = best(scores, true);
    const std::size_t better = best(scores, false);
    const std::vector<FormatOptions>& candidates = scores.contest->candidates;
    if (const auto& given = m_preferences.types; given && given != candidates[0].types)
        return concat("The template ", mention(fileNameOf(given->path)), " is for the format ",
                      mention(given->format), ", so this file is read without it.");
    if (!candidates[used].types || scores.fitting[better] == scores.fitting[used])
        return {};
    return concat("It is read with ", describe(candidates[used]), ", which fits ",
                  counted(scores.fitting[used], "object"), ", but ", describe(candidates[better]),
                  " fits ", scores.fitting[better], '.');
}

FormatOptions TemplateChoice::optionsFor(const GameFormat& format, const Level& level) {
    const StructLayout layout = m_preferences.layout.value_or(StructLayout::Pc);
    if (m_preferences.isInsistedOn || format.templateFormat().empty())
        return {m_preferences.types, layout};
    const Objects objects = level.allObjects();
    const auto known = [&](const FormatOptions& options) {
        return std::ranges::count_if(objects, [&](ObjectId id) {
            return options.types && options.types->find(level.type(id));
        });
    };
    return {std::ranges::max(contestOf(format).candidates, {}, known).types, layout};
}

} // namespace setpiece
