#pragma once

#include "core/formats/ImportedText.h"
#include "core/formats/structs/Fitting.h"
#include "core/formats/structs/StoredTransforms.h"

#include <QHash>

namespace setpiece::structs {

/// Writes members of the open object, and notes what those values do not tell. Each note counts
/// only while the values that it stands beside are as they were read.
class StructImport {
public:
    struct Kin {
        Uuid id;
        Uuid parentId;
        StoredTransforms transforms;
    };

    /// `types` may be null. Cuts each cycle of parents at one place.
    StructImport(const Template* types, Abi abi, std::vector<Kin> objects, ImportedText& out);

    /// The parent, type and transform of the file's object `row`.
    void writeObject(std::size_t row, const std::string& type);
    /// Of that object or of a copy of it. A copy states all, since it would otherwise inherit it.
    void writeTransform(std::size_t row, const StoredTransforms& stored, bool isCopy);
    /// With their names, or as bytes, as `fitting` has found.
    void writeParameters(const std::string& type, const std::optional<Piece>& block,
                         Fitting::Fit fit, const std::vector<Tag>& tags,
                         std::uint64_t usualTagLength);

    Blocks blocks;
    Fitting fitting;

private:
    void writeBytes(const std::string& type, const std::optional<Piece>& block);

    const Template* m_types;
    std::vector<Kin> m_objects;
    ImportedText& m_out;
    std::vector<std::size_t> m_parents;
    QHash<Uuid, std::size_t> m_rowOfId;
};

/// How many of the objects a template describes.
template <class Object>
std::size_t countFitting(const Template* types, Abi abi, const std::vector<Object>& objects) {
    Blocks blocks(abi);
    Fitting fitting(types, blocks);
    std::size_t count = 0;
    for (const Object& object : objects)
        count += fitting.of(object.type, object.block) == Fitting::Fit::None ? 0 : 1;
    return count;
}

} // namespace setpiece::structs
