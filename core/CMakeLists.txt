file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(setpiece_core STATIC ${sources})
target_include_directories(setpiece_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(setpiece_core PUBLIC SETPIECE_VERSION="${PROJECT_VERSION}")
target_link_libraries(setpiece_core PUBLIC Qt6::Core glm::glm PRIVATE assimp::assimp Threads::Threads)
setpiece_precompile(setpiece_core PRIVATE Precompiled.h)

file(GLOB looks CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/looks/*)
qt_add_resources(setpiece_core looks PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${looks})
