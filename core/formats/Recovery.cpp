#include "core/formats/Recovery.h"

#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <algorithm>

// One line of JSON that lists the layers, then the bytes of each edited layer, back to back.
namespace setpiece {
namespace {

constexpr int formatVersion = 1;

std::int64_t integerAt(Node group, std::string_view key) {
    return group.find(key).is(Kind::Number) ? toInt64(group.find(key).source()).value_or(-1) : -1;
}

Recovery parseRecovery(const SharedText& file) {
    const std::string_view line = file.view.substr(0, file.view.find('\n'));
    const SyntaxTree header = parseView(line);
    const std::int64_t version = integerAt(header.root(), "setpieceRecovery");
    if (version != formatVersion)
        throw Error(version > formatVersion
                        ? "The recovery file is from a later version of Setpiece."
                        : "This is not a recovery file.");
    std::string_view rest = file.view.substr(std::min(line.size() + 1, file.view.size()));
    Recovery recovery;
    for (const Node listed : header.root().find("layers")) {
        Recovery::Entry& entry = recovery.entries.emplace_back();
        entry.layer.path = listed.find("path").asString();
        entry.layer.draftName = listed.find("draftName").asString();
        entry.layer.importedFrom = listed.find("importedFrom").asString();
        entry.layer.stamp = {integerAt(listed, "size"), integerAt(listed, "modified"),
                             integerAt(listed, "metadataChanged")};
        if (!listed.find("bytes"))
            continue;
        const auto length = static_cast<std::size_t>(integerAt(listed, "bytes"));
        if (length > rest.size())
            throw Error("The recovery file stops half-way.");
        entry.content = LayerFile::read({file.owner, rest.substr(0, length)});
        rest.remove_prefix(length);
    }
    if (std::ranges::none_of(recovery.entries, [](const Recovery::Entry& entry) {
            return entry.content.has_value();
        }))
        throw Error("The recovery file holds no unsaved work.");
    return recovery;
}

} // namespace

Recovery Recovery::of(const Level& level) {
    Recovery recovery;
    for (const LayerId id : level.openLayers()) {
        const Layer& layer = level.layer(id);
        Entry& entry = recovery.entries.emplace_back();
        entry.layer.path = layer.path;
        entry.layer.draftName = layer.draftName;
        entry.layer.importedFrom = layer.importedFrom;
        entry.layer.stamp = layer.stamp;
        if (layer.isModified() || layer.path.empty())
            entry.content = level.snapshot(id);
    }
    return recovery;
}

Recovery Recovery::read(const std::string& path) {
    return blamingFile(path, [&] { return parseRecovery(readFile(path)); });
}

void Recovery::write(const std::string& path) const {
    Value layers = Value::array();
    std::vector<std::string> parts(1);
    for (const Entry& entry : entries) {
        Value& listed = layers.add({}, Value::object());
        listed.add("path", Value::string(entry.layer.path));
        listed.add("draftName", Value::string(entry.layer.draftName));
        listed.add("importedFrom", Value::string(entry.layer.importedFrom));
        listed.add("size", Value::integer(entry.layer.stamp.size));
        listed.add("modified", Value::integer(entry.layer.stamp.modified));
        listed.add("metadataChanged", Value::integer(entry.layer.stamp.metadataChanged));
        if (entry.content)
            listed.add("bytes",
                       Value::integer(std::ssize(parts.emplace_back(entry.content->bytes()))));
    }
    Value header = Value::object();
    header.add("setpieceRecovery", Value::integer(formatVersion));
    header.add("layers", std::move(layers));
    parts[0] = writeDocument(header, TextStyle::singleLine());
    replaceFile(path, std::vector<std::string_view>(parts.begin(), parts.end()));
}

} // namespace setpiece
