#include <rapidjson/document.h>

#include <filesystem>
#include <fstream>
#include <memory>

/// Reads a file and builds its DOM at full precision. Like `hson`, it leaves without freeing.
int main(int argc, char** argv) {
    if (argc != 2)
        return 2;
    const std::size_t size = std::filesystem::file_size(argv[1]);
    const auto text = std::make_unique_for_overwrite<char[]>(size + 1);
    std::ifstream(argv[1], std::ios::binary).read(text.get(), static_cast<std::streamsize>(size));
    text[size] = '\0';
    rapidjson::Document document;
    document.Parse<rapidjson::kParseFullPrecisionFlag>(text.get());
    std::_Exit(document.HasParseError() ? 1 : 0);
}
