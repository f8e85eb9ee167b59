#pragma once

#include "core/formats/structs/Fitting.h"
#include "core/formats/structs/ParameterDecoder.h"
#include "core/formats/structs/StructNotes.h"

#include <QHash>

namespace setpiece::structs {

/// Writes the members of objects as HSON, and notes what those values do not tell.
class StructImport {
public:
    static constexpr std::size_t noRow = SIZE_MAX;
    struct Kin {
        Uuid id;
        Uuid parentId;
    };

    /// `types` may be null. Cuts each cycle of parents at one place.
    StructImport(const Template* types, Abi abi, std::vector<Kin> objects, ImportedText& out);

    /// Opens the next object of the text, which is the file's object `row` or a copy of it.
    void begin(std::size_t row);
    /// Closes it. `own` are the notes that only this format has.
    void end(std::string_view notesKey, Value own);
    Imported finish();

    void complain(ValuePath path, std::string cause);
    /// Returns the bytes if they are not UTF-8.
    std::string writeText(const char* key, const std::string& bytes);
    void writeType(const std::string& bytes) { m_notes.type = writeText("type", bytes); }
    void writeParent();
    [[nodiscard]] std::size_t parentRow() const { return m_parents[m_row]; }
    /// `parent` is what the object in `parentRow` has, if there is one. A copy states all, since it
    /// would otherwise inherit it.
    void writeTransform(const StoredTransforms& stored, const StoredTransforms* parent,
                        bool isCopy = false);
    /// Returns whether they have their names. `isVouchedFor` is as for `Fitting`.
    bool writeParameters(const std::string& type, const std::optional<Piece>& block,
                         const std::vector<Tag>& tags, std::uint64_t usualTagLength,
                         bool isVouchedFor = false);
    Blocks& blocks() { return m_blocks; }

private:
    void writeBytes(const std::string& type, const std::optional<Piece>& block);

    const Template* m_types;
    Blocks m_blocks;
    std::vector<Kin> m_objects;
    ImportedText& m_out;
    Fitting m_fitting{m_types, m_blocks};
    ParameterDecoder m_decoder{m_blocks, m_out, [this](ValuePath path, std::string cause) {
                                   complain(std::move(path), std::move(cause));
                               }};
    std::vector<std::size_t> m_parents;
    QHash<Uuid, std::size_t> m_rowOfId;
    Imported m_result;
    StructNotes m_notes;
    std::size_t m_row = 0;
    std::size_t m_written = 0;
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
