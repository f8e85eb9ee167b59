#pragma once

#include "core/model/Conventions.h"

namespace setpiece {

class LayerExport;
struct Numbering;
class Template;

enum class StructLayout { Pc, Packed };

struct FormatOptions {
    std::shared_ptr<const Template> types;
    StructLayout layout = StructLayout::Pc;

    bool operator==(const FormatOptions&) const = default;
};

/// Something that a conversion could not carry over as it was.
struct Notice {
    bool isError = false;
    /// `noObject` if it concerns the whole file.
    ObjectId object = noObject;
    /// Starts at the object; empty if it concerns the whole object.
    ValuePath path;
    /// A sentence that names the object and parameter.
    std::string message;
    /// Where in it the cause starts, after those names.
    std::size_t causeAt = 0;
};

struct Imported {
    /// Something odd in the file. It is kept all the same.
    struct Oddity {
        std::size_t row;
        ValuePath path;
        std::string cause;
    };

    /// Strict HSON, from which `write` gives the same file again.
    std::string text;
    std::vector<Oddity> oddities;
    /// How many objects have their parameters as bytes.
    std::size_t unread = 0;
};

struct Exported {
    /// Not to be written if `failed()`.
    std::string bytes;
    std::size_t written = 0;
    std::size_t excluded = 0;
    std::vector<Notice> notices;
    /// Whether the file holds all that is in the layer.
    bool isWhole = true;

    [[nodiscard]] bool failed() const;
};

/// Where an object, or a value in it, stands in a file.
using Locator = std::function<TextPosition(const Uuid& object, const ValuePath& path)>;

/// A game's own file of placed objects. To add one, implement this and list it in `gameFormats`.
/// Everything here may run on several threads at once.
class GameFormat {
public:
    virtual ~GameFormat() = default;

    [[nodiscard]] virtual std::string_view title() const = 0;
    /// With its dot, in lower case.
    [[nodiscard]] virtual std::string_view extension() const = 0;
    /// The `format` of the templates that lay out its parameters; empty if the file names them.
    [[nodiscard]] virtual std::string_view templateFormat() const { return {}; }
    /// Whether `FormatOptions::layout` makes a difference.
    [[nodiscard]] virtual bool hasLayouts() const { return false; }
    [[nodiscard]] virtual bool holdsNames() const { return true; }
    /// Null unless its objects have numbers for ids, which two people may each give to a new one.
    [[nodiscard]] virtual const Numbering* numbers() const { return nullptr; }
    [[nodiscard]] virtual Uuid freshId(const Level& level) const;
    /// What the file itself says of an id that reading gave: the one that the object has to share,
    /// or the null id if it was made up from the object's place in the file.
    [[nodiscard]] Uuid storedId(const Uuid& id) const;

    /// Whether the bytes start as such a file does.
    [[nodiscard]] virtual bool recognises(std::string_view bytes) const = 0;
    /// For each candidate, how many of the file's objects it describes. Throws an Error.
    [[nodiscard]] virtual std::vector<std::size_t>
    fits(const SharedText& /*bytes*/, std::span<const FormatOptions> candidates) const {
        return std::vector<std::size_t>(candidates.size());
    }
    /// Throws an Error if the file as a whole is unusable.
    [[nodiscard]] virtual Imported read(const SharedText& bytes,
                                        const FormatOptions& options) const = 0;
    /// Faults of objects are notices. `previous` is the file that is being replaced, if any: what
    /// can stay where it is in it does.
    [[nodiscard]] Exported write(const Level& level, LayerId layer, const FormatOptions& options,
                                 std::string_view previous) const;
    /// What `write` would say of the object's own values.
    [[nodiscard]] std::vector<Notice> inspect(const Level& level, ObjectId id,
                                              const FormatOptions& options) const;
    /// What does the work of those two.
    [[nodiscard]] virtual std::unique_ptr<LayerExport>
    exporter(const Level& level, LayerId layer, const FormatOptions& options) const = 0;
    /// The objects that `write` stores, in the order in which `read` gives them back. Needed only
    /// by formats with templates.
    [[nodiscard]] virtual Objects readingOrder(const Level& level, LayerId layer) const;
    /// For bytes that `read` takes. Empty for a format without lines.
    [[nodiscard]] virtual Locator locator(const SharedText& /*bytes*/) const { return {}; }
};

std::span<const GameFormat* const> gameFormats();
/// By extension; null if the path is of no game format.
const GameFormat* gameFormatOf(std::string_view path);
/// By content first, and by name second. Null for HSON and Hjson.
const GameFormat* gameFormatOf(std::string_view path, std::string_view bytes);
/// Whether the name ends in `.hson` or `.hjson`.
bool isHsonName(std::string_view path);
/// Whether the name is of HSON or of a game format.
bool isLayerName(std::string_view path);
/// `path` with its HSON or game extension exchanged for `extension`.
std::string withExtension(std::string_view path, std::string_view extension);
/// ".hson, .hjson, .gedit, ... or .set", for messages.
std::string listOfExtensions();

/// `Object "Ring3" (number 12)`, to start a message with. Rows count from 0.
std::string objectMention(std::string_view label, std::size_t row);

} // namespace setpiece
