add_library(setpiece_console STATIC console/Console.cpp)
target_link_libraries(setpiece_console PUBLIC setpiece_core)

# On Windows, `description` is what Explorer and "Open with" call the program.
function(setpiece_add_program program description)
    file(GLOB sources CONFIGURE_DEPENDS ${program}/*.cpp)
    add_executable(${program} ${ARGN} ${sources})
    target_link_libraries(${program} PRIVATE setpiece_console)
    if(WIN32)
        configure_file(${PROJECT_SOURCE_DIR}/resources/windows/program.rc.in ${program}.rc @ONLY)
        target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.rc)
    endif()
endfunction()

setpiece_add_program(hson "Setpiece command line")
if(SETPIECE_EDITOR)
    setpiece_add_program(setpiece Setpiece WIN32)
    target_link_libraries(setpiece PRIVATE setpiece_ui)
endif()
