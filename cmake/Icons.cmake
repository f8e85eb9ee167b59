# Embeds each SVG of resources/icons as :/icons/NAME.png. Rendering them here spares the programs
# Qt Svg. The size is a multiple of 16, 20, 24, 30 and 40, so that they scale down sharply.
function(setpiece_add_icons target)
    find_program(RSVG_CONVERT rsvg-convert REQUIRED)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/icons)
    file(MAKE_DIRECTORY ${folder})
    file(GLOB drawings CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
    foreach(drawing IN LISTS drawings)
        cmake_path(GET drawing STEM name)
        add_custom_command(OUTPUT ${folder}/${name}.png DEPENDS ${drawing} VERBATIM
            COMMAND ${RSVG_CONVERT} --width 240 --height 240 --output ${folder}/${name}.png ${drawing})
        list(APPEND pictures ${folder}/${name}.png)
    endforeach()
    qt_add_resources(${target} icons PREFIX /icons BASE ${folder} FILES ${pictures})
endfunction()
