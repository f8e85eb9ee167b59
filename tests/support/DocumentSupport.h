#pragma once

#include "core/document/Saving.h"
#include "core/edit/Transaction.h"
#include "tests/support/TestSupport.h"

namespace setpiece::test {

/// Throws the first error that opening meets with.
Document opened(const std::vector<std::string>& paths, const Preferences& preferences = {});
/// The workshop's template, as `--template` gives it.
Preferences withWorkshop();

Step change(Document& document, const std::function<void(Transaction&)>& work);
void change(Document& document, ObjectId id, std::string_view path, std::string_view hjson);
/// Saves what is pending, and returns the reports of its errors.
std::string saveAll(Document& document);

/// The names of the files in the folder, separated by spaces.
std::string namesIn(const QTemporaryDir& folder);
/// The offsets at which two files of one size differ.
std::vector<std::size_t> differences(std::string_view before, std::string_view after);

} // namespace setpiece::test
