# The CMakeLists.txt that libmspack lacks. It is a DLL, which the LGPL lets users replace.
cmake_minimum_required(VERSION 3.25)
project(mspack C)
file(GLOB sources mspack/*.c)
add_library(mspack SHARED ${sources})
target_include_directories(mspack PRIVATE mspack)
target_compile_definitions(mspack PRIVATE HAVE_INTTYPES_H)
install(TARGETS mspack)
install(FILES mspack/mspack.h TYPE INCLUDE)
