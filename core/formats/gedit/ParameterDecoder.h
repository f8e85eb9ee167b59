#pragma once

#include "core/formats/gedit/Bina.h"
#include "core/formats/gedit/GeditSchema.h"

namespace setpiece::gedit {

/// Turns stored values into HSON ones, and keeps track of where it is for messages.
class ParameterDecoder {
public:
    ParameterDecoder(BinaReader& file, Blocks& blocks, std::vector<std::string>& warnings)
        : m_file(file), m_blocks(blocks), m_warnings(warnings) {}

    /// Adds the struct's fields to `group`.
    void readStruct(const StructType& type, std::uint64_t at, Value& group);
    /// NaN and infinity become text, so that an export refuses them and does not write zero.
    Value float32(std::uint64_t at);
    Value text(std::string_view bytes);

    /// `cause`, after the subject and the path.
    [[nodiscard]] std::string located(std::string_view cause) const;
    void warn(std::string_view cause) { m_warnings.push_back(located(cause)); }

    /// The object being read, and the place in it. An Error leaves both where it arose.
    std::string subject;
    ValuePath path;

private:
    Value readField(const Field& field, std::uint64_t at);
    Value readElement(const Field& field, std::uint64_t at);
    Value readInteger(const Field& field, std::uint64_t at);
    Value nonFinite(double number);

    BinaReader& m_file;
    Blocks& m_blocks;
    std::vector<std::string>& m_warnings;
};

} // namespace setpiece::gedit
