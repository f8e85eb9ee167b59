#include "core/document/Saving.h"

#include "core/document/Companion.h"
#include "core/document/Exporting.h"
#include "core/formats/GameMedium.h"
#include "core/storage/mods/Loading.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// One layer on its way to the disk.
struct Job {
    SaveTarget target;
    std::string container;
    /// Where it was, if that file is to go.
    std::optional<Place> vacated;
    /// What the layer will have afterwards. A deleted one writes nothing.
    std::optional<Home> home;
    std::shared_ptr<const Medium> medium;
    std::vector<std::string_view> pieces;
    bool isUnchanged = false;
    /// The text for its companion, if it needs one.
    std::optional<std::string> whole;
    /// The layers that its saved objects have moved to.
    std::set<LayerId> receivers;
    enum class State { Waiting, Written, Failed } state = State::Waiting;
};

std::string containerOf(const Place& place) {
    return canonicalPath(place.store->containerOf(place.member));
}

class Saver {
public:
    Saver(Document& document, const BeforeReplacing& beforeReplacing)
        : m_document(document), m_level(document.level()), m_beforeReplacing(beforeReplacing) {}

    SaveReport run(std::span<const SaveTarget> targets) {
        for (const SaveTarget& target : targets) {
            Job& job = m_jobs.emplace_back(Job{target});
            attempt({&job}, [&] { prepare(job, targets); });
        }
        findReceivers();
        // Those that gain objects go first, and files that only go come last.
        std::ranges::stable_sort(m_jobs, {}, [](const Job& job) {
            return std::pair(!job.home, !job.receivers.empty());
        });
        for (Job& job : m_jobs) {
            if (job.state == Job::State::Waiting)
                commitWithItsContainer(job);
        }
        for (Job& job : m_jobs) {
            if (job.state == Job::State::Written)
                finish(job);
            (job.state == Job::State::Written ? m_report.saved : m_report.failed)
                .push_back(job.target.layer);
        }
        return std::move(m_report);
    }

private:
    void attempt(const std::vector<Job*>& jobs, const std::function<void()>& work) {
        const Place& place = jobs[0]->target.place;
        const std::string file = place.store ? place.path() : place.member;
        try {
            blamingFile(file, work);
            return;
        } catch (const Error& error) {
            m_report.errors.push_back(error);
        } catch (const std::bad_alloc&) {
            m_report.errors.push_back(Error::inFile(file, "There is not enough memory."));
        }
        for (Job* job : jobs)
            job->state = Job::State::Failed;
    }

    void prepare(Job& job, std::span<const SaveTarget> all) {
        constexpr std::array causes{"", "It has no place to be saved yet.",
                                    "Another layer of this level is saved there.",
                                    "Another program has changed the file. Nothing was written.",
                                    "There is such a file already. Nothing was written."};
        const SaveTarget& target = job.target;
        if (const Obstacle obstacle = obstacleTo(m_document, target, all);
            obstacle != Obstacle::None)
            throw Error(causes[static_cast<std::size_t>(obstacle)]);
        job.container = containerOf(target.place);
        if (!isHsonName(target.place.member) && target.place.member != "-")
            refuseGameFile(job.container);
        const Layer& layer = m_level.layer(target.layer);
        const Place& old = m_document.home(target.layer).place;
        if (old.store && (target.leavesNothing || !layer.isOpen()))
            job.vacated = old;
        if (!layer.isOpen())
            return;
        job.home = {target.place};
        job.medium = layer.medium;
        const GameFormat* named = gameFormatOf(target.place.member);
        if (target.place.member != layer.name() && isLayerName(target.place.member) &&
            (!named || !layer.medium || named->extension() != layer.medium->extension()))
            job.medium = named ? std::make_shared<GameMedium>(*named, target.options) : nullptr;
        if (job.medium)
            encodeGameFile(job, *job.home, dynamic_cast<const GameMedium&>(*job.medium));
        else
            encodeText(job, *job.home);
    }

    void encodeText(Job& job, Home& home) const {
        const auto content = std::make_shared<const LayerFile>(m_level.snapshot(job.target.layer));
        std::shared_ptr<const void> owner = content;
        Pieces pieces = m_level.text(job.target.layer).pieces;
        if (content->frame->encoding != Encoding::Utf8) {
            const SharedText encoded = SharedText::of(content->bytes());
            owner = encoded.owner;
            pieces = {};
            pieces.append(encoded.view);
        }
        if (pieces.size() > maxFileSize)
            throw Error("The layer has grown past the limit of 1 GiB a file. Move objects to "
                        "another layer.");
        job.pieces = pieces.views();
        home.version.content = Fingerprint(owner, job.pieces);
    }

    void encodeGameFile(Job& job, Home& home, const GameMedium& medium) {
        const LayerId layer = job.target.layer;
        const Home& old = m_document.home(layer);
        if (!m_orphans)
            m_orphans.emplace(m_document);
        const std::optional<Notice> orphan = m_orphans->refusal(layer, false);
        const bool keepsFormat = job.medium == m_level.layer(layer).medium;
        Exported written = orphan ? Exported{.notices = {*orphan}}
                                  : medium.format.write(m_level, layer, medium.options,
                                                        keepsFormat ? old.bytes.view : "");
        std::erase_if(written.notices, [](const Notice& notice) { return !notice.isError; });
        if (!written.notices.empty()) {
            const Notice& first = written.notices.front();
            const std::size_t more = written.notices.size() - 1;
            throw Error::inFile(
                m_level.layer(layer).origin(),
                concat(first.message,
                       more == 0 ? "" : concat(" There are ", more, " more like it.")),
                first.object == noObject ? TextPosition()
                                         : m_document.locate(layer, first.object, first.path));
        }
        home.bytes = SharedText::of(std::move(written.bytes));
        home.version.content = Fingerprint(home.bytes);
        job.pieces = {home.bytes.view};
        job.isUnchanged = old.version.exists() && home.bytes.view == old.bytes.view &&
                          old.place.path() == home.place.path() &&
                          m_document.disk(layer) == Document::Disk::Same;
        if (written.isWhole)
            return;
        if (job.target.place.member == "-")
            throw Error(
                "The game's file cannot hold all of this layer, and standard output can have no "
                "companion. Use convert, which leaves the rest out.");
        job.whole = m_level.text(layer).pieces.joined();
    }

    void findReceivers() {
        for (LayerId layer = 0; layer < m_level.layerCount(); ++layer) {
            for (const ObjectId id : m_level.layer(layer).objects) {
                const LayerId from = m_document.savedIn(id);
                if (from == layer || from == noLayer)
                    continue;
                if (Job* job = jobOf(from))
                    job->receivers.insert(layer);
            }
        }
    }

    Job* jobOf(LayerId layer) {
        const auto found =
            std::ranges::find(m_jobs, layer, [](const Job& job) { return job.target.layer; });
        return found == m_jobs.end() ? nullptr : &*found;
    }

    void holdBackIfItWouldLoseObjects(Job& job) {
        for (const LayerId layer : job.receivers) {
            const Job* receiver = jobOf(layer);
            if (job.state == Job::State::Waiting && receiver &&
                receiver->state == Job::State::Failed)
                attempt({&job}, [&] {
                    throw Error(
                        concat("It was not saved, since objects that were moved from it to ",
                               m_level.layer(layer).name(), " would then be in no file."));
                });
        }
    }

    void commitWithItsContainer(const Job& first) {
        std::vector<Job*> batch;
        for (Job& job : m_jobs) {
            holdBackIfItWouldLoseObjects(job);
            if (job.state == Job::State::Waiting && job.container == first.container)
                batch.push_back(&job);
        }
        if (!batch.empty())
            attempt(batch, [&] { commit(batch, first.container); });
    }

    /// The companion is written first, so that it has what goes with either the old or new bytes.
    void commit(const std::vector<Job*>& batch, const std::string& container) {
        std::vector<Store::Write> writes;
        std::vector<Place> removed;
        for (Job& job : m_jobs) {
            const bool isInBatch = std::ranges::find(batch, &job) != batch.end();
            const bool isInTheWay =
                job.vacated && std::ranges::any_of(batch, [&](const Job* other) {
                    return other->home && other->target.place.identity() == job.vacated->identity();
                });
            if (isInTheWay && job.state == Job::State::Failed)
                throw Error(
                    "The layer that has this file now could not be saved under its new name.");
            if (job.vacated && (isInBatch || isInTheWay) &&
                containerOf(*job.vacated) == container) {
                writes.push_back({job.vacated->member, std::nullopt});
                removed.push_back(*job.vacated);
                keepOriginal(job);
            }
        }
        std::optional<Companion> companion = companionOf(batch);
        for (Job* job : batch) {
            if (job->whole && job->home && companion)
                companion->add(job->target.place, job->home->version.content,
                               dynamic_cast<const GameMedium&>(*job->medium).options, *job->whole);
            if (job->home && !job->isUnchanged) {
                writes.push_back({job->target.place.member, job->pieces});
                keepOriginal(*job);
            }
        }
        if (companion)
            companion->save();
        if (!writes.empty())
            batch[0]->target.place.store->commit(writes);
        for (Job& job : m_jobs) {
            if (job.vacated &&
                std::ranges::find(removed, job.vacated->path(), &Place::path) != removed.end()) {
                m_document.noteGone(job.target.layer);
                job.vacated.reset();
            }
        }
        for (Job* job : batch)
            job->state = Job::State::Written;
        if (companion)
            attemptAfterwards([&] { prune(*companion, batch, removed); });
    }

    /// One that cannot be read is left alone, and is in the way only if it is needed.
    static std::optional<Companion> companionOf(const std::vector<Job*>& batch) {
        try {
            return Companion(batch[0]->target.place);
        } catch (const Error&) {
            if (std::ranges::any_of(batch, [](const Job* job) { return job->whole.has_value(); }))
                throw;
            return std::nullopt;
        }
    }

    static void prune(Companion& companion, const std::vector<Job*>& batch,
                      std::span<const Place> removed) {
        for (const Job* job : batch) {
            if (job->home)
                companion.keepOnly(job->target.place,
                                   job->whole ? &job->home->version.content : nullptr);
        }
        for (const Place& place : removed) {
            const auto isThere = [&](const Job* job) {
                return job->home && job->target.place.identity() == place.identity();
            };
            if (std::ranges::none_of(batch, isThere))
                discardCompanion(companion, place);
        }
        companion.save();
    }

    /// The companion of a loose file goes to the trash with it.
    static void discardCompanion(Companion& companion, const Place& place) {
        if (place.store->containerOf(place.member) != place.path())
            companion.keepOnly(place, nullptr);
        else
            place.store->commit({{{concat(place.member, Companion::extension), std::nullopt}}});
    }

    void keepOriginal(const Job& job) const {
        const Home& old = m_document.home(job.target.layer);
        const bool isReplaced =
            job.vacated || (old.place.store && old.place.path() == job.target.place.path());
        if (m_beforeReplacing && isReplaced && !old.bytes.view.empty())
            m_beforeReplacing(old.place, old.bytes);
    }

    /// The layer is saved whatever this meets with.
    void attemptAfterwards(const std::function<void()>& work) {
        try {
            work();
        } catch (const Error& error) {
            m_report.errors.push_back(error);
        }
    }

    void finish(Job& job) {
        if (job.vacated) {
            attemptAfterwards([&] {
                keepOriginal(job);
                job.vacated->store->commit({{{job.vacated->member, std::nullopt}}});
                Companion companion(*job.vacated);
                discardCompanion(companion, *job.vacated);
                companion.save();
            });
        }
        if (!job.home)
            return;
        const Place& place = job.target.place;
        Version& version = job.home->version;
        attemptAfterwards([&] { version.stamp = place.store->stamp(place.member); });
        if (job.whole) {
            std::erase(*job.whole, '\r');
            version.companion = Fingerprint(SharedText::of(std::move(*job.whole)));
            m_report.companions.push_back(Companion::pathFor(place));
        }
        version.companionStamp = FileStamp::of(Companion::pathFor(place));
        m_document.settle(job.target.layer, std::move(*job.home), job.medium);
    }

    Document& m_document;
    const Level& m_level;
    const BeforeReplacing& m_beforeReplacing;
    std::optional<Orphans> m_orphans;
    std::vector<Job> m_jobs;
    SaveReport m_report;
};

} // namespace

SaveReport save(Document& document, std::span<const SaveTarget> targets,
                const BeforeReplacing& beforeReplacing) {
    return Saver(document, beforeReplacing).run(targets);
}

} // namespace setpiece
