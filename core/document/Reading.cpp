#include "core/document/Reading.h"

#include "core/document/Companion.h"
#include "core/document/Reconciling.h"
#include "core/formats/GameMedium.h"
#include "core/text/Parallel.h"

#include <algorithm>

namespace setpiece {
namespace {

struct Stopped : std::exception {};

/// Adds up the progress of files that are read side by side, each weighted by its size.
class Tally {
public:
    Tally(std::size_t files, const Progress& progress)
        : m_progress(progress), m_sizes(files), m_done(files) {}

    void setSize(std::size_t file, std::int64_t size) {
        m_total += m_sizes[file] = std::max(static_cast<double>(size), 1.0);
    }

    /// Throws Stopped if the work is no longer wanted.
    void advance(std::size_t file, double share) {
        const std::lock_guard lock(m_mutex);
        share = std::min(share, 1 - m_done[file]);
        m_done[file] += share;
        m_sum += share * m_sizes[file];
        if (m_progress && !m_progress(std::min(m_sum / m_total, 1.0)))
            throw Stopped();
    }

private:
    const Progress& m_progress;
    std::vector<double> m_sizes;
    std::vector<double> m_done;
    double m_total = 0;
    double m_sum = 0;
    std::mutex m_mutex;
};

/// Hjson takes nearly any text, so its parser would only be puzzled by these.
void refuseWhatIsNoLayer(std::string_view name, std::string_view bytes) {
    if (hasExtension(name, Companion::extension))
        throw Error("This is the companion of a game file, and no layer. Open the game file.");
    if (hasExtension(name, ".path.xml"))
        throw Error(
            "A .path.xml file holds curves and no objects, so Setpiece and hson do not read "
            "it as a layer. The editor draws it with the .set.xml files beside it.");
    if (bytes.starts_with("<?xml") || bytes.starts_with("\xEF\xBB\xBF<?xml") ||
        hasExtension(name, ".xml"))
        throw Error("This is XML, but no .set.xml file: its root is not SetObject.");
}

/// One file, on its way to being a layer.
class Reader {
public:
    explicit Reader(const Place& place) : m_read{{.path = place.path()}, {place}} {}

    std::int64_t stamp() {
        attempt([&] { m_read.home.version.stamp = place().store->stamp(place().member); });
        return m_read.home.version.stamp.size;
    }

    void readBytes(std::size_t file, TemplateChoice& choice, Tally& tally) {
        attempt([&] {
            const SharedText bytes = place().store->read(place().member);
            m_read.home.version.content = Fingerprint(bytes);
            m_format = gameFormatOf(place().member, bytes.view);
            if (m_format) {
                m_read.home.bytes = bytes;
                choice.weigh(file, *m_format, bytes);
                return;
            }
            refuseWhatIsNoLayer(place().member, bytes.view);
            m_read.content =
                LayerFile::read(bytes, [&](double share) { tally.advance(file, share); });
        });
    }

    void readGameFile(std::size_t file, const TemplateChoice& choice) {
        if (!m_format)
            return;
        attempt([&] {
            const auto medium = std::make_shared<GameMedium>(*m_format, choice.optionsFor(file));
            m_read.content = medium->read(m_read.home.bytes);
            m_read.layer.medium = medium;
            if (const std::string warning = choice.warningFor(file); !warning.empty())
                m_warnings.push_back(Error::inFile(place().path(), warning));
            readCompanion(*medium);
        });
    }

    void moveInto(ReadLayers& all) {
        std::ranges::move(m_warnings, std::back_inserter(all.warnings));
        if (m_error)
            all.errors.push_back(std::move(*m_error));
        else
            all.layers.push_back(std::move(m_read));
    }

private:
    [[nodiscard]] const Place& place() const { return m_read.home.place; }

    void attempt(const std::function<void()>& work) {
        try {
            if (!m_error)
                blamingFile(place().path(), work);
        } catch (const Error& error) {
            m_error = error;
        } catch (const std::bad_alloc&) {
            m_error = Error::inFile(place().path(), "There is not enough memory to open the file.");
        }
    }

    void readCompanion(const GameMedium& medium) {
        const std::string path = Companion::pathFor(place());
        Version& version = m_read.home.version;
        version.companionStamp = FileStamp::of(path);
        try {
            const Companion companion(place());
            const Companion::Entry* entry = companion.find(place(), version.content);
            if (!entry)
                return;
            const LayerFile whole = LayerFile::read(entry->text);
            version.companion = Fingerprint(entry->text);
            const bool isNamedAlike = entry->readWith == Companion::describe(medium.options) ||
                                      medium.format.templateFormat().empty();
            const std::optional<CaughtUp> caughtUp =
                entry->game != version.content && isNamedAlike
                    ? withChangesOf(whole, m_read.content, m_read.layer.medium)
                    : std::nullopt;
            if (caughtUp) {
                m_read.content = caughtUp->content;
                if (caughtUp->hadOtherValues)
                    m_warnings.push_back(Error::inFile(
                        place().path(),
                        concat(
                            "Another program has changed it since Setpiece saved it, so it opens "
                            "as it is now. What it cannot hold, such as excluded objects, is "
                            "still there, from ",
                            fileNameOf(path), '.')));
            } else if (entry->game != version.content) {
                m_read.content = withExcludedOf(m_read.content, whole);
                m_warnings.push_back(Error::inFile(
                    place().path(),
                    concat(
                        "Another program has changed it since Setpiece saved it, so it opens as it "
                        "is now. Its excluded objects are still there, from ",
                        fileNameOf(path),
                        ". Its instances, groups and comments are not, and go from there when it "
                        "is saved.")));
            } else if (isNamedAlike) {
                m_read.content = whole;
            } else {
                m_read.content =
                    withParametersOf(whole, m_read.content, medium.format, medium.options);
            }
        } catch (const Error& error) {
            m_warnings.push_back(Error::inFile(path, concat(error.what(), ' ', place().member,
                                                            " opens without what is kept here.")));
        }
    }

    ReadLayer m_read;
    const GameFormat* m_format = nullptr;
    std::optional<Error> m_error;
    std::vector<Error> m_warnings;
};

} // namespace

std::shared_ptr<const Template> ReadLayers::usualTemplate() const {
    std::map<std::shared_ptr<const Template>, std::size_t> uses{{nullptr, 0}};
    for (const ReadLayer& read : layers) {
        if (const GameMedium* medium = GameMedium::of(read.layer); medium && medium->options.types)
            uses[medium->options.types] += read.content.records.size() + 1;
    }
    return std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; })->first;
}

ReadLayers readLayers(std::span<const Place> places, const Preferences& preferences,
                      const Progress& progress) {
    std::vector<Reader> readers(places.begin(), places.end());
    Tally tally(readers.size(), progress);
    for (std::size_t file = 0; file < readers.size(); ++file)
        tally.setSize(file, readers[file].stamp());
    TemplateChoice choice(preferences);
    const auto forEachFile = [&](const std::function<void(std::size_t)>& work) {
        inParallel(readers.size(), 1, [&](std::size_t file, std::size_t end) {
            if (file < end)
                work(file);
        });
    };
    try {
        forEachFile([&](std::size_t file) {
            readers[file].readBytes(file, choice, tally);
            tally.advance(file, 0.2);
        });
        forEachFile([&](std::size_t file) {
            readers[file].readGameFile(file, choice);
            tally.advance(file, 1);
        });
    } catch (const Stopped&) {
        return {};
    }
    ReadLayers all;
    for (Reader& reader : readers)
        reader.moveInto(all);
    return all;
}

} // namespace setpiece
