file(GLOB sources CONFIGURE_DEPENDS hson/*.cpp)
add_executable(hson ${sources})
target_link_libraries(hson PRIVATE setpiece_core)
