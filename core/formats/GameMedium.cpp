#include "core/formats/GameMedium.h"

#include "core/types/Template.h"

namespace setpiece {

LayerFile GameMedium::read(const SharedText& bytes) {
    Imported imported = format.read(bytes, options);
    m_text = SharedText::of(std::move(imported.text));
    unread = imported.unread;
    LayerFile content = LayerFile::read(m_text);
    for (Imported::Oddity& oddity : imported.oddities)
        m_oddities[content.records[oddity.row]->item.body.data()].push_back(
            {std::move(oddity.path), std::move(oddity.cause), false});
    return content;
}

std::vector<Medium::Fault> GameMedium::odditiesOf(const Record& record) const {
    const auto found = m_oddities.find(record.item.body.data());
    return found == m_oddities.end() ? std::vector<Fault>() : found->second;
}

std::string GameMedium::describeOptions() const {
    if (format.templateFormat().empty())
        return {};
    if (!options.types)
        return "no template";
    if (!format.hasLayouts())
        return std::string(fileNameOf(options.types->path));
    return concat(fileNameOf(options.types->path), ", ",
                  options.layout == StructLayout::Pc ? "PC" : "packed", " layout");
}

std::vector<Medium::Fault> GameMedium::faults(const Level& level, ObjectId id) const {
    const Record& record = level.record(id);
    const char* body = record.item.body.data();
    if (std::less_equal()(m_text.view.data(), body) &&
        std::less()(body, m_text.view.data() + m_text.view.size()))
        return odditiesOf(record);
    std::vector<Fault> found;
    if (level.isExcluded(id))
        return found;
    for (Notice& notice : format.inspect(level, id, options)) {
        if (notice.isError)
            found.push_back({std::move(notice.path), notice.message.substr(notice.causeAt)});
    }
    return found;
}

} // namespace setpiece
