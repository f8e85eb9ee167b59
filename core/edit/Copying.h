#pragma once

#include "core/edit/NamePool.h"
#include "core/edit/Transaction.h"
#include "core/model/EffectiveValues.h"

namespace setpiece {

enum class CopyKind { Copy, Instance };

/// Copies objects, with their descendants, as often as asked. Copies get fresh ids; parents,
/// sources and links among the copied objects lead to the copies, and all others stay.
class Copier {
public:
    /// Within the edited level, each into its original's layer.
    Copier(Transaction& edit, const Objects& objects, CopyKind kind);
    /// All of another level, into one layer. An id that the edited level lacks is kept, so that
    /// what was cut is linked to again.
    Copier(Transaction& edit, const Level& from, LayerId layer);

    /// Returns the copies of the topmost objects.
    Objects copy();
    [[nodiscard]] const Objects& tops() const { return m_tops; }

private:
    using NewIds = std::unordered_map<ObjectId, Value>;
    [[nodiscard]] LayerId layerFor(ObjectId original) const;
    [[nodiscard]] Value idFor(ObjectId original) const;
    RecordPtr startingText(ObjectId original, const NewIds& ids);
    void redirect(TextEditor& text, ObjectId original, const NewIds& ids);

    Transaction& m_edit;
    const Level& m_from;
    CopyKind m_kind = CopyKind::Copy;
    LayerId m_layer = noLayer;
    Objects m_tops;
    Objects m_all;
    NamePool m_names;
    EffectiveValues m_values{m_from};
};

/// Copies in place, and selects the copies.
Objects duplicate(Transaction& edit, const Objects& objects, CopyKind kind = CopyKind::Copy);

} // namespace setpiece
