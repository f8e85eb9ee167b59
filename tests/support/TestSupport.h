#pragma once

#include "core/model/Level.h"
#include "core/text/Parser.h"

#include <QTemporaryDir>
#include <QTest>

namespace setpiece::test {

/// A path under tests/fixtures.
std::string fixture(std::string_view name);
/// A path under SETPIECE_CORPUS, the folder of other people's files.
std::string corpus(std::string_view name);
bool hasCorpus();

std::string bytesOf(const std::string& path);
/// Writes a file in `folder` and returns its path.
std::string writeFile(const QTemporaryDir& folder, std::string_view name, std::string_view bytes);

/// Layers named layer0.hson, layer1.hson, ... In the texts, `@7` stands for the quoted `idText(7)`.
Level levelOf(const std::vector<std::string>& texts);
/// One layer with these objects, separated by commas.
Level levelWith(std::string_view objects);
std::string idText(unsigned number);
std::string expandIds(std::string_view text);
/// The first object with that name. Throws if there is none.
ObjectId named(const Level& level, std::string_view name);
std::string textOf(const Level& level, LayerId layer = 0);

/// The report of the Error that `work` throws; empty if it throws none.
std::string errorOf(const std::function<void()>& work);
bool isNear(const Vec3& a, const Vec3& b, double tolerance = 1e-5);

} // namespace setpiece::test

namespace QTest {
template <>
char* toString(const std::string& text);
template <>
char* toString(const setpiece::Value& value);
} // namespace QTest

#define REQUIRE_CORPUS()                                                                           \
    if (!setpiece::test::hasCorpus())                                                              \
    QSKIP("SETPIECE_CORPUS is not set")

#define VERIFY_CONTAINS(text, part)                                                                \
    do {                                                                                           \
        const std::string whole = setpiece::concat(text);                                          \
        QVERIFY2(whole.find(part) != std::string::npos, ("in: " + whole).c_str());                 \
    } while (false)

#define VERIFY_NEAR(actual, ...)                                                                   \
    do {                                                                                           \
        const setpiece::Vec3 found = (actual);                                                     \
        QVERIFY2(setpiece::test::isNear(found, __VA_ARGS__),                                       \
                 qPrintable(QString("found %1, %2, %3").arg(found.x).arg(found.y).arg(found.z)));  \
    } while (false)
