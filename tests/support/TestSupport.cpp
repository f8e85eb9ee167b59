#include "tests/support/TestSupport.h"

#include "core/storage/LoosePaths.h"

namespace setpiece::test {
namespace {

/// Keeps every test from the user's own templates, settings and trash.
const struct Isolation {
    Isolation() {
        qunsetenv("SETPIECE_TEMPLATES");
        for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
            qputenv(variable, folder.path().toUtf8());
#ifdef Q_OS_UNIX
        // Qt uses the trash in XDG_DATA_HOME only for files on the home folder's drive.
        if (qEnvironmentVariableIsEmpty("XAUTHORITY"))
            qputenv("XAUTHORITY", qgetenv("HOME") + "/.Xauthority");
        qputenv("HOME", folder.path().toUtf8());
#endif
    }
    QTemporaryDir folder{QDir::temp().filePath("setpiece-XXXXXX")};
} isolation;

} // namespace

// Under Wine, a path from the build has no drive, and the temporary folders are on another one.
std::string fixture(std::string_view name) {
    return concat(absolutePath(SETPIECE_SOURCE_DIR), "/tests/fixtures/", name);
}

std::string corpus(std::string_view name) {
    return concat(absolutePath(qEnvironmentVariable("SETPIECE_CORPUS").toStdString()), '/', name);
}

bool hasCorpus() {
    return !qEnvironmentVariableIsEmpty("SETPIECE_CORPUS");
}

std::string bytesOf(const std::string& path) {
    return std::string(readFile(path).view);
}

std::string writeFile(const QTemporaryDir& folder, std::string_view name, std::string_view bytes) {
    std::string path = concat(folder.path().toStdString(), '/', name);
    replaceFile(path, bytes);
    return path;
}

std::string idText(unsigned number) {
    return Uuid{0xABCDEF0000000000ULL, number}.toString();
}

std::string expandIds(std::string_view text) {
    std::string out;
    for (std::size_t at = 0; (at = text.find('@')) != std::string_view::npos;) {
        const std::size_t end = std::min(text.find_first_not_of("0123456789", at + 1), text.size());
        const auto number = arrayIndex(text.substr(at + 1, end - at - 1));
        out += text.substr(0, at);
        out += number ? concat('"', idText(static_cast<unsigned>(*number)), '"') : "@";
        text.remove_prefix(end);
    }
    return out.append(text);
}

Level levelOf(const std::vector<std::string>& texts) {
    std::vector<std::pair<Layer, LayerFile>> files;
    for (const std::string& text : texts) {
        Layer layer;
        layer.path = concat("layer", files.size(), ".hson");
        files.emplace_back(layer, LayerFile::read(SharedText::of(expandIds(text))));
    }
    Level level;
    level.addLayers(std::move(files));
    return level;
}

Level levelWith(std::string_view objects) {
    return levelOf({concat("{\"version\": 1, \"objects\": [\n", objects, "\n]}")});
}

ObjectId named(const Level& level, std::string_view name) {
    for (const ObjectId id : level.allObjects()) {
        if (level.record(id).name == name)
            return id;
    }
    throw Error(concat("No object is named ", name));
}

std::string textOf(const Level& level, LayerId layer) {
    return level.snapshot(layer).bytes();
}

std::string errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.report();
    }
    return {};
}

bool isNear(const Vec3& a, const Vec3& b, double tolerance) {
    return glm::length(a - b) <= tolerance;
}

} // namespace setpiece::test

template <>
char* QTest::toString(const std::string& text) {
    return qstrdup(text.c_str());
}

template <>
char* QTest::toString(const setpiece::Value& value) {
    return toString(setpiece::writeValue(value, setpiece::TextStyle::singleLine()));
}
