cmake_minimum_required(VERSION 3.25)
project(Setpiece VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Editor for the objects of a game level stored as HSON")

option(SETPIECE_EDITOR "Build the editor, and not only core and the hson command" ON)
option(SETPIECE_TESTS "Build the tests" ON)
option(SETPIECE_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)
option(SETPIECE_BENCHMARKS "Build the benchmarks" OFF)
option(SETPIECE_SANITIZE "Build with ASan and UBSan" OFF)
option(SETPIECE_PRECOMPILE "Use precompiled headers" ON)

include(cmake/Compiler.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core)
find_package(glm REQUIRED)
find_package(assimp REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(core)
if(SETPIECE_EDITOR)
    find_package(Qt6 REQUIRED COMPONENTS Widgets Svg 3DCore 3DRender)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
include(cmake/Packaging.cmake)
if(SETPIECE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
