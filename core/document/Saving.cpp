#include "core/document/Saving.h"

#include "core/document/Companion.h"
#include "core/document/Exporting.h"
#include "core/formats/GameMedium.h"
#include "core/storage/mods/Loading.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

std::string containerOf(const Place& place) {
    return canonicalPath(place.container());
}

/// The companion of a loose file goes to the trash with it.
void discardCompanion(Companion& companion, const Place& place) {
    if (place.container() != place.path())
        companion.keepOnly(place, nullptr);
    else
        place.store->commit({{{concat(place.member, Companion::extension), std::nullopt}}});
}

} // namespace

/// One layer on its way to the disk.
struct Saving::Job {
    SaveTarget target;
    /// The layer and its home as they were when the save began.
    Layer layer;
    Home old;
    std::string container;
    /// Where it was, if that file is to go.
    std::optional<Place> vacated;
    bool hasVacated = false;
    /// What the layer will have afterwards. A deleted one writes nothing.
    std::optional<Home> home;
    std::shared_ptr<const Medium> medium;
    std::shared_ptr<const LayerFile> content;
    std::vector<std::string_view> pieces;
    /// Its game file is on disk as it was read, and no other bytes have been made for it.
    bool isUnchanged = false;
    /// The text for its companion, if it needs one.
    std::optional<std::string> whole;
    /// Why its format cannot hold it.
    std::optional<Notice> refusal;
    /// The layers that its saved objects have moved to.
    std::set<LayerId> receivers;
    enum class State { Waiting, Written, Failed } state = State::Waiting;

    void plan(const Document& document, std::span<const SaveTarget> all) {
        constexpr std::array causes{"", "It has no place to be saved yet.",
                                    "Another layer of this level is saved there.",
                                    "Another program has changed the file. Nothing was written.",
                                    "There is such a file already. Nothing was written."};
        if (const Obstacle obstacle = obstacleTo(document, target, all); obstacle != Obstacle::None)
            throw Error(causes[static_cast<std::size_t>(obstacle)]);
        if (layer.presence == Presence::Closed)
            throw Error("The layer has been closed.");
        container = containerOf(target.place);
        if (!isHsonName(target.place.member) && target.place.member != "-")
            refuseGameFile(container);
        if (old.place.store && (target.leavesNothing || !layer.isOpen()))
            vacated = old.place;
        if (!layer.isOpen())
            return;
        home = {target.place};
        medium = layer.medium;
        const GameFormat* named = gameFormatOf(target.place.member);
        if (target.place.member != old.place.member && isLayerName(target.place.member) &&
            (!named || !layer.medium || named->extension() != layer.medium->extension()))
            medium = named ? std::make_shared<GameMedium>(*named, target.options) : nullptr;
        isUnchanged = medium && old.version.exists() && old.place.path() == target.place.path() &&
                      document.disk(target.layer) == Document::Disk::Same;
    }

    void encodeText(const Level& level, Home& fresh) {
        std::shared_ptr<const void> owner = content;
        Pieces text = level.text(target.layer).pieces;
        if (content->frame->encoding != Encoding::Utf8) {
            const SharedText encoded = SharedText::of(content->bytes());
            owner = encoded.owner;
            text = {};
            text.append(encoded.view);
        }
        if (text.size() > maxFileSize)
            throw Error("The layer has grown past the limit of 1 GiB a file. Move objects to "
                        "another layer.");
        pieces = text.views();
        fresh.version.content = Fingerprint(owner, pieces);
    }

    void encodeGameFile(const Level& level, Home& fresh, const Orphans& orphans) {
        const auto& game = dynamic_cast<const GameMedium&>(*medium);
        const std::optional<Notice> orphan = orphans.refusal(target.layer, false);
        Exported written = orphan ? Exported{.notices = {*orphan}}
                                  : game.format.write(level, target.layer, game.options,
                                                      medium == layer.medium ? old.bytes.view : "");
        std::erase_if(written.notices, [](const Notice& notice) { return !notice.isError; });
        if (!written.notices.empty()) {
            refusal = written.notices.front();
            if (const std::size_t more = written.notices.size() - 1; more > 0)
                refusal->message += concat(" There are ", more, " more like it.");
            state = State::Failed;
            return;
        }
        fresh.bytes = SharedText::of(std::move(written.bytes));
        fresh.version.content = Fingerprint(fresh.bytes);
        pieces = {fresh.bytes.view};
        isUnchanged &= fresh.bytes.view == old.bytes.view;
        if (written.isWhole)
            return;
        if (target.place.member == "-")
            throw Error(
                "The game's file cannot hold all of this layer, and standard output can have no "
                "companion. Use convert, which leaves the rest out.");
        whole = level.text(target.layer).pieces.joined();
    }

    void keepOriginal(const BeforeReplacing& beforeReplacing) const {
        const bool isReplaced =
            vacated || (old.place.store && old.place.path() == target.place.path());
        if (beforeReplacing && isReplaced && !old.bytes.view.empty())
            beforeReplacing(old.place, old.bytes);
    }
};

Saving::Saving(Document& document, std::span<const SaveTarget> targets) {
    for (const SaveTarget& target : targets) {
        Job& job = m_jobs.emplace_back(
            Job{target, document.level().layer(target.layer), document.home(target.layer)});
        attempt({&job}, [&] { job.plan(document, targets); });
        document.unsettle(target.layer);
    }
}

Saving::~Saving() = default;

void Saving::encode(const Document& document) {
    const Level& level = document.level();
    std::optional<Orphans> orphans;
    for (Job& job : m_jobs) {
        attempt({&job}, [&] {
            if (job.state == Job::State::Failed || !job.home)
                return;
            job.content = std::make_shared<const LayerFile>(level.snapshot(job.target.layer));
            if (job.medium)
                job.encodeGameFile(level, *job.home,
                                   orphans ? *orphans : orphans.emplace(document));
            else
                job.encodeText(level, *job.home);
        });
    }
    findReceivers(document);
}

void Saving::write(const BeforeReplacing& beforeReplacing) {
    // Those that gain objects go first, and files that only go come last.
    std::ranges::stable_sort(
        m_jobs, {}, [](const Job& job) { return std::pair(!job.home, !job.receivers.empty()); });
    for (const Job& first : m_jobs) {
        if (first.state != Job::State::Waiting)
            continue;
        Batch batch;
        for (Job& job : m_jobs) {
            holdBackIfItWouldLoseObjects(job);
            if (job.state == Job::State::Waiting && job.container == first.container)
                batch.push_back(&job);
        }
        if (!batch.empty())
            attempt(batch, [&] { commit(batch, beforeReplacing); });
    }
    for (Job& job : m_jobs) {
        if (job.state == Job::State::Written)
            finish(job, beforeReplacing);
    }
}

SaveReport Saving::record(Document& document) {
    for (Job& job : m_jobs) {
        const LayerId layer = job.target.layer;
        if (const std::optional<Notice>& refusal = job.refusal) {
            const bool canBeFound = refusal->object != noObject &&
                                    document.level().layer(layer).revision == job.layer.revision;
            m_report.errors.push_back(
                Error::inFile(job.layer.origin(), refusal->message,
                              canBeFound ? document.locate(layer, refusal->object, refusal->path)
                                         : TextPosition()));
        }
        if (job.state != Job::State::Written)
            document.level().markSaved(layer, job.layer.savedRevision);
        if (job.hasVacated)
            document.noteGone(layer);
        (job.state == Job::State::Written ? m_report.saved : m_report.failed).push_back(layer);
        if (job.state == Job::State::Written && job.home) {
            document.settle(layer, std::move(*job.home), job.medium, job.layer);
            m_report.contents[layer] = job.content;
        }
    }
    return std::move(m_report);
}

void Saving::attempt(const Batch& jobs, const std::function<void()>& work) {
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

/// The layer is saved whatever this meets with.
void Saving::attemptAfterwards(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        m_report.errors.push_back(error);
    } catch (const std::bad_alloc&) {
        m_report.errors.emplace_back("There is not enough memory.");
    }
}

void Saving::findReceivers(const Document& document) {
    for (LayerId layer = 0; layer < document.level().layerCount(); ++layer) {
        for (const ObjectId id : document.level().layer(layer).objects) {
            const LayerId from = document.savedIn(id);
            if (from == layer || from == noLayer)
                continue;
            if (Job* job = jobOf(from))
                job->receivers.insert(layer);
        }
    }
}

Saving::Job* Saving::jobOf(LayerId layer) {
    const auto found =
        std::ranges::find(m_jobs, layer, [](const Job& job) { return job.target.layer; });
    return found == m_jobs.end() ? nullptr : &*found;
}

void Saving::holdBackIfItWouldLoseObjects(Job& job) {
    for (const LayerId layer : job.receivers) {
        const Job* receiver = jobOf(layer);
        if (job.state == Job::State::Waiting && receiver && receiver->state == Job::State::Failed)
            attempt({&job}, [&] {
                throw Error(concat("It was not saved, since objects that were moved from it to ",
                                   receiver->layer.name(), " would then be in no file."));
            });
    }
}

/// The companion is written first, so that it has what goes with either the old or new bytes.
void Saving::commit(const Batch& batch, const BeforeReplacing& beforeReplacing) {
    std::vector<Store::Write> writes;
    std::vector<Place> removed;
    for (Job& job : m_jobs) {
        const bool isInBatch = std::ranges::find(batch, &job) != batch.end();
        const bool isInTheWay =
            job.vacated && std::ranges::any_of(batch, [&](const Job* other) {
                return other->home && other->target.place.identity() == job.vacated->identity();
            });
        if (isInTheWay && job.state == Job::State::Failed)
            throw Error("The layer that has this file now could not be saved under its new name.");
        if (job.vacated && (isInBatch || isInTheWay) &&
            containerOf(*job.vacated) == batch[0]->container) {
            writes.push_back({job.vacated->member, std::nullopt});
            removed.push_back(*job.vacated);
            job.keepOriginal(beforeReplacing);
        }
    }
    std::optional<Companion> companion;
    try {
        companion.emplace(batch[0]->target.place);
    } catch (const Error&) {
        // One that cannot be read is left alone, and is in the way only if it is needed.
        if (std::ranges::any_of(batch, [](const Job* job) { return job->whole.has_value(); }))
            throw;
    }
    for (Job* job : batch) {
        if (job->whole && job->home && companion)
            companion->add(job->target.place, job->home->version.content,
                           dynamic_cast<const GameMedium&>(*job->medium).options, *job->whole);
        if (job->home && !job->isUnchanged) {
            writes.push_back({job->target.place.member, job->pieces});
            job->keepOriginal(beforeReplacing);
        }
    }
    if (companion)
        companion->save();
    if (!writes.empty())
        batch[0]->target.place.store->commit(writes);
    for (Job& job : m_jobs) {
        if (job.vacated &&
            std::ranges::find(removed, job.vacated->path(), &Place::path) != removed.end()) {
            job.hasVacated = true;
            job.vacated.reset();
        }
    }
    for (Job* job : batch)
        job->state = Job::State::Written;
    if (companion)
        attemptAfterwards([&] { prune(*companion, batch, removed); });
}

void Saving::prune(Companion& companion, const Batch& batch, std::span<const Place> removed) {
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

void Saving::finish(Job& job, const BeforeReplacing& beforeReplacing) {
    if (job.vacated) {
        attemptAfterwards([&] {
            job.keepOriginal(beforeReplacing);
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
}

SaveReport save(Document& document, std::span<const SaveTarget> targets,
                const BeforeReplacing& beforeReplacing) {
    Saving saving(document, targets);
    saving.encode(document);
    saving.write(beforeReplacing);
    return saving.record(document);
}

} // namespace setpiece
