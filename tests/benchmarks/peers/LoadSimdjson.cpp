#include <simdjson.h>

/// Reads a file and builds its DOM. Like `hson`, it leaves without freeing.
int main(int argc, char** argv) {
    if (argc != 2)
        return 2;
    simdjson::dom::parser parser;
    std::_Exit(parser.load(argv[1]).error() == simdjson::SUCCESS ? 0 : 1);
}
