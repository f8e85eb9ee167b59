#pragma once

#include "core/scenery/Library.h"
#include "core/scenery/ModelFile.h"

namespace setpiece {

/// The materials that models ask for, each read once. They get their textures at the end, when it
/// is known how many share the budget.
class Materials {
public:
    Materials(const StageFiles& stage, Library& library, ProblemList& problems)
        : m_stage(stage), m_library(library), m_problems(problems) {}

    /// From any thread. One that is missing or damaged is grey.
    MaterialUse named(std::string_view name, const Shelf& shelfOfModel);
    /// `step` is called between textures, and may throw.
    void loadTextures(std::size_t budget, const std::function<void(double)>& step);

private:
    struct Wanted {
        ShelfItem file;
        std::vector<std::shared_ptr<Material>> users;
    };
    MaterialUse read(std::string_view name, const ShelfItem& item);
    ShelfItem find(const std::string& name, const Shelf& first);

    const StageFiles& m_stage;
    Library& m_library;
    ProblemList& m_problems;
    std::mutex m_mutex;
    std::map<const Archive::Member*, MaterialUse> m_known;
    /// By path.
    std::map<std::string, Wanted> m_pictures;
};

} // namespace setpiece
