#pragma once

#include "core/text/Value.h"

namespace setpiece {

/// Builds an imported file one object at a time, since text is much smaller than Values.
class ImportedText {
public:
    /// `customProperties` go at the root of the file.
    explicit ImportedText(const Value& customProperties = Value::object());
    void add(const Value& object);
    std::string finish();

private:
    std::string m_text;
};

} // namespace setpiece
