file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(setpiece_ui STATIC ${sources})
setpiece_unify(setpiece_ui)
set_target_properties(setpiece_ui PROPERTIES AUTOMOC ON)
target_link_libraries(setpiece_ui
    PUBLIC setpiece_core Qt6::Widgets Qt6::Network
    PRIVATE Qt6::3DCore Qt6::3DRender)
setpiece_precompile(setpiece_ui PRIVATE Precompiled.h)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/shaders/* ${resources}/sample/*)
qt_add_resources(setpiece_ui editor PREFIX / BASE ${resources} FILES ${embedded})
setpiece_add_icons(setpiece_ui)
