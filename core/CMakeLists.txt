file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(setpiece_core STATIC ${sources})
setpiece_unify(setpiece_core)
target_include_directories(setpiece_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(setpiece_core PUBLIC SETPIECE_VERSION="${PROJECT_VERSION}")
target_link_libraries(setpiece_core PUBLIC Qt6::Core glm::glm PRIVATE assimp::assimp Threads::Threads)

# Neither lz4 nor libmspack has a CMake package on every system.
find_package(ZLIB REQUIRED)
target_link_libraries(setpiece_core PRIVATE ZLIB::ZLIB)
foreach(name lz4 mspack)
    find_path(${name}_INCLUDE_DIR ${name}.h REQUIRED)
    find_library(${name}_LIBRARY ${name} REQUIRED)
    target_include_directories(setpiece_core SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
    target_link_libraries(setpiece_core PRIVATE ${${name}_LIBRARY})
endforeach()
# glibc has iconv built in, but a prefix with a library of that name also replaces its header.
find_library(iconv_LIBRARY iconv)
if(iconv_LIBRARY)
    target_link_libraries(setpiece_core PRIVATE ${iconv_LIBRARY})
endif()

setpiece_precompile(setpiece_core PRIVATE Precompiled.h)

file(GLOB looks CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/looks/*)
qt_add_resources(setpiece_core looks PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${looks})
