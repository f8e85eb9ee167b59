file(GLOB sources CONFIGURE_DEPENDS hson/*.cpp)
add_executable(hson ${sources})
target_link_libraries(hson PRIVATE setpiece_core)

if(SETPIECE_EDITOR)
    add_executable(setpiece WIN32 setpiece/main.cpp)
    target_link_libraries(setpiece PRIVATE setpiece_ui)
endif()
