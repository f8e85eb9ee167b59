#pragma once

#include "core/edit/Transaction.h"

// Operations on whole layers. None touches a file: that is left to saving.
namespace setpiece {

/// An empty layer that is saved in the same format as `like`.
LayerId addLayerLike(Transaction& edit, LayerId like);
/// `stem` is the name without its extension.
void renameLayer(Transaction& edit, LayerId layer, std::string_view stem);
/// The same text but for the ids, which are fresh. Selects the copies.
LayerId duplicateLayer(Transaction& edit, LayerId original);
/// Moves all objects to the end of `into`, and deletes the layer.
void mergeLayer(Transaction& edit, LayerId layer, LayerId into);
/// Its file stays as it is.
void closeLayer(Transaction& edit, LayerId layer);
/// Children and instances in other layers stay where and what they are.
void deleteLayer(Transaction& edit, LayerId layer);

} // namespace setpiece
