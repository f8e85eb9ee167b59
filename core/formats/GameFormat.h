#pragma once

#include "core/model/Level.h"

namespace setpiece {

class Template;

enum class StructLayout { Pc, Packed };

struct FormatOptions {
    std::shared_ptr<const Template> types;
    StructLayout layout = StructLayout::Pc;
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
};

struct Imported {
    /// Strict HSON.
    std::string text;
    std::vector<std::string> warnings;
};

struct Exported {
    /// Not to be written if `failed()`.
    std::string bytes;
    std::size_t written = 0;
    std::size_t excluded = 0;
    std::vector<Notice> notices;

    [[nodiscard]] bool failed() const;
};

/// A game's own file of placed objects. To add one, implement this and list it in `gameFormats`.
/// Both directions may run on several threads at once.
class GameFormat {
public:
    virtual ~GameFormat() = default;

    [[nodiscard]] virtual std::string_view title() const = 0;
    /// With its dot, in lower case.
    [[nodiscard]] virtual std::string_view extension() const = 0;
    [[nodiscard]] virtual bool needsTemplate() const = 0;
    /// Throws an Error if the bytes or the options are unusable.
    [[nodiscard]] virtual Imported read(const SharedText& bytes,
                                        const FormatOptions& options) const = 0;
    /// Throws an Error if the options are unusable; faults of objects are notices.
    [[nodiscard]] virtual Exported write(const Level& level, LayerId layer,
                                         const FormatOptions& options) const = 0;
};

std::span<const GameFormat* const> gameFormats();
/// By extension; null if the path is of no game format.
const GameFormat* gameFormatOf(std::string_view path);

/// The custom property of an object that was imported without its parameters.
constexpr std::string_view unreadMark = "geditParametersUnread";

/// `Object "Ring3" (number 12)`, to start a message with. Rows count from 0.
std::string objectMention(std::string_view label, std::size_t row);

} // namespace setpiece
