#pragma once

#include "core/document/SaveTargets.h"

namespace setpiece {

class Companion;

struct SaveReport {
    std::vector<LayerId> saved;
    /// Their files are whole, and their edits are still in the document.
    std::vector<LayerId> failed;
    std::vector<Error> errors;
    /// The companions that hold what a game file could not.
    std::vector<std::string> companions;
    /// What the saved layers held.
    LayerFiles contents;
};

/// Is given a game file just before it is replaced or removed.
using BeforeReplacing = std::function<void(const Place&, const SharedText& bytes)>;

/// A save in three stages, of which the slow two may be on another thread.
///
/// Refuses any target that has an obstacle. A game file whose bytes stay the same is not written.
/// A layer is not saved without an object that has moved to a layer that could not be saved.
class Saving {
public:
    /// Until `record`, the layers count as modified whatever is undone: their files are changing.
    Saving(Document& document, std::span<const SaveTarget> targets);
    ~Saving();

    /// The document must not change until this returns. After that, it may be edited.
    void encode(const Document& document);
    void write(const BeforeReplacing& beforeReplacing = {});
    /// Edits made since `encode` stay unsaved.
    SaveReport record(Document& document);

private:
    struct Job;
    using Batch = std::vector<Job*>;

    void attempt(const Batch& jobs, const std::function<void()>& work);
    void attemptAfterwards(const std::function<void()>& work);
    void findReceivers(const Document& document);
    Job* jobOf(LayerId layer);
    void holdBackIfItWouldLoseObjects(Job& job);
    void commit(const Batch& batch, const BeforeReplacing& beforeReplacing);
    static void prune(Companion& companion, const Batch& batch, std::span<const Place> removed);
    void finish(Job& job, const BeforeReplacing& beforeReplacing);

    std::vector<Job> m_jobs;
    SaveReport m_report;
};

/// All three stages.
SaveReport save(Document& document, std::span<const SaveTarget> targets,
                const BeforeReplacing& beforeReplacing = {});

} // namespace setpiece
