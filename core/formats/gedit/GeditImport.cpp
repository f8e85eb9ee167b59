#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/gedit/CarriedBytes.h"
#include "core/formats/gedit/Fitting.h"
#include "core/formats/gedit/GeditNotes.h"
#include "core/formats/gedit/ParameterDecoder.h"
#include "core/text/Number.h"

#include <QHash>

#include <algorithm>

namespace setpiece::gedit {
namespace {

std::uint64_t usualTagLength(std::span<const StoredObject> objects) {
    for (const StoredObject& object : objects) {
        if (!object.tags.empty() && object.tags.front().isRange())
            return object.tags.front().length;
    }
    return rangeSize;
}

class Importer {
public:
    Importer(std::string_view bytes, const FormatOptions& options)
        : m_objects(readObjects(bytes)), m_types(templateIn(options)),
          m_blocks(options.layout), m_fileNotes{usualTagLength(m_objects), options.layout},
          m_out(notesKey, m_fileNotes.toValue()) {}

    Imported read() {
        findParents();
        for (m_row = 0; m_row < m_objects.size(); ++m_row)
            writeObject(m_objects[m_row]);
        m_result.text = m_out.finish();
        return std::move(m_result);
    }

private:
    static constexpr std::size_t noRow = SIZE_MAX;

    void complain(ValuePath path, std::string cause) {
        m_result.oddities.push_back({m_row, std::move(path), std::move(cause)});
    }

    /// Each cycle is cut at one place.
    void findParents() {
        m_rowOfId.reserve(std::ssize(m_objects));
        for (std::size_t row = m_objects.size(); row-- > 0;)
            m_rowOfId.insert(m_objects[row].id, row);
        m_rowOfId.remove(Uuid());
        for (const StoredObject& object : m_objects)
            m_parents.push_back(m_rowOfId.value(object.parentId, noRow));
        std::vector<std::size_t> reachedFrom(m_objects.size(), noRow);
        for (std::size_t start = 0; start < m_objects.size(); ++start) {
            std::size_t row = start;
            for (; row != noRow && reachedFrom[row] == noRow; row = m_parents[row])
                reachedFrom[row] = start;
            if (row != noRow && reachedFrom[row] == start)
                m_parents[row] = noRow;
        }
    }

    void writeObject(const StoredObject& object) {
        ObjectNotes notes;
        m_out.item().open('{');
        notes.hasZeroId = object.id.isNull();
        if (notes.hasZeroId)
            complain({}, "Its id is all zeros, so nothing can refer to it.");
        else
            m_out.key("id").string(object.id.toString());
        writeText("name", object.name, notes.name);
        writeParent(object, notes);
        writeText("type", object.type, notes.type);
        writeTransform(object, notes);
        writeParameters(object, notes);
        if (const Value value = notes.toValue(); !value.children().empty())
            m_out.key(notesKey).value(value);
        m_out.close();
    }

    void writeText(const char* key, const std::string& bytes, std::string& note) {
        const std::string text = readableText(bytes);
        m_out.key(key).string(text);
        if (text == bytes)
            return;
        note = bytes;
        complain({key},
                 "The text is not UTF-8. It is shown with U+FFFD, and kept until it is edited.");
    }

    void writeParent(const StoredObject& object, ObjectNotes& notes) {
        if (m_parents[m_row] != noRow) {
            m_out.key("parentId").string(object.parentId.toString());
        } else if (!object.parentId.isNull()) {
            notes.absentParent = object.parentId;
            complain({}, concat("Its parent ", object.parentId.toString(),
                                m_rowOfId.contains(object.parentId) ? " makes it its own ancestor"
                                                                    : " is not in this file",
                                ", so it is shown at its world transform, with no parent."));
        }
    }

    void writeVector(const char* key, std::initializer_list<double> numbers) {
        m_out.key(key).open('[', true);
        for (const double number : numbers)
            m_out.item().spelled(spellFloat(static_cast<float>(number) + 0.0F));
        m_out.close();
    }

    void writeTransform(const StoredObject& object, ObjectNotes& notes) {
        const bool isChild = m_parents[m_row] != noRow;
        const Transform shown = shownTransform(object.transforms, isChild);
        writeVector("position", {shown.position.x, shown.position.y, shown.position.z});
        if (const Quat& turn = shown.rotation; turn != Transform().rotation)
            writeVector("rotation", {turn.x, turn.y, turn.z, turn.w});
        if (!isFinite(object.transforms, isChild))
            complain({"position"}, "Its transform holds NaN or infinity. That is shown as 0, and "
                                   "kept until it is edited.");
        if (isChild)
            notes.transforms = {object.transforms, m_objects[m_parents[m_row]].transforms};
        else if (!object.parentId.isNull() || shown.rotation != Transform().rotation ||
                 storedTransforms(shown, shown) != object.transforms)
            notes.transforms = {object.transforms};
    }

    void writeParameters(const StoredObject& object, ObjectNotes& notes) {
        const Fitting::Fit fit = m_fitting.of(object);
        const StructType* type =
            fit == Fitting::Fit::None ? nullptr : m_types->find(object.type)->parameters;
        const auto range = std::ranges::find_if(object.tags, &Tag::isRange);
        const std::size_t complaints = m_result.oddities.size();
        if (fit == Fitting::Fit::None || type || range != object.tags.end()) {
            m_out.key("parameters").open('{');
            if (range != object.tags.end())
                m_decoder.writeRange(*range);
            if (fit == Fitting::Fit::None)
                writeBytes(object);
            else if (type && object.block)
                m_decoder.writeFields(*type, *object.block);
            m_out.close();
        }
        const bool isInexact = fit == Fitting::Fit::Loose || m_result.oddities.size() > complaints;
        if (isInexact && type)
            notes.source = carriedPiece(object.block);
        if (!object.tags.empty() &&
            (isInexact || object.tags.size() > 1 || range == object.tags.end() ||
             range->length != m_fileNotes.tagLength))
            notes.tags = object.tags;
    }

    void writeBytes(const StoredObject& object) {
        ++m_result.unread;
        if (m_types && m_types->find(object.type)) {
            const std::string cause = m_blocks.whyUnusable(*m_types, object.type);
            complain({"parameters"},
                     concat(cause.empty() ? "Its parameters do not fit the template." : cause,
                            " They are carried as bytes."));
        }
        m_out.key(undecodedKey).value(carriedPiece(object.block, [&](const Uuid& id) {
            return m_rowOfId.contains(id);
        }));
    }

    std::vector<StoredObject> m_objects;
    const Template* m_types;
    Blocks m_blocks;
    FileNotes m_fileNotes;
    ImportedText m_out;
    Fitting m_fitting{m_types, m_blocks};
    ParameterDecoder m_decoder{m_blocks, m_out, [this](ValuePath path, std::string cause) {
                                   complain(std::move(path), std::move(cause));
                               }};
    Imported m_result;
    std::size_t m_row = 0;
    std::vector<std::size_t> m_parents;
    QHash<Uuid, std::size_t> m_rowOfId;
};

} // namespace
} // namespace setpiece::gedit

namespace setpiece {

Imported GeditFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    return gedit::Importer(bytes.view, options).read();
}

std::vector<std::size_t> GeditFormat::fits(const SharedText& bytes,
                                           std::span<const FormatOptions> candidates) const {
    const std::vector<gedit::StoredObject> objects = gedit::readObjects(bytes.view);
    std::vector<std::size_t> counts;
    for (const FormatOptions& options : candidates) {
        gedit::Blocks blocks(options.layout);
        gedit::Fitting fitting(gedit::templateIn(options), blocks);
        counts.push_back(std::ranges::count_if(objects, [&](const gedit::StoredObject& object) {
            return fitting.of(object) != gedit::Fitting::Fit::None;
        }));
    }
    return counts;
}

} // namespace setpiece
