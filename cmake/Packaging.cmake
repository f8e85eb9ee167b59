# What `cmake --install` copies, and the package that `cpack` makes of it.
# scripts/windows.sh makes the packages for Windows.
include(GNUInstallDirs)

# With SETPIECE_EDITOR off, there is only the hson command.
set(programs hson)
if(TARGET setpiece)
    list(APPEND programs setpiece)
    install(DIRECTORY resources/sample DESTINATION ${CMAKE_INSTALL_DATADIR}/setpiece)
endif()

set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_VENDOR "Setpiece maintainers")
set(CPACK_PACKAGE_CONTACT "Setpiece maintainers")
set(CPACK_STRIP_FILES ON)

# Keeps the way to a Qt outside the system's folders.
set_target_properties(${programs} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS ${programs})

set(generated ${PROJECT_BINARY_DIR}/packaging)
foreach(program IN LISTS programs)
    configure_file(resources/man/${program}.1.in ${generated}/${program}.1 @ONLY)
    file(ARCHIVE_CREATE OUTPUT ${generated}/${program}.1.gz PATHS ${generated}/${program}.1
         FORMAT raw COMPRESSION GZip)
    install(FILES ${generated}/${program}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(CPACK_GENERATOR DEB)
# So that the desktop entry is written for /usr, and not for the staging folder.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_PACKAGE_DESCRIPTION
    "Setpiece shows the objects of a level in 3D, in a tree and in a property grid,
and saves only what was changed. The hson command checks, edits and converts
the same files in scripts.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION editors)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

if(TARGET setpiece)
    set(data ${CMAKE_INSTALL_DATADIR})
    install(FILES resources/icons/setpiece.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
    install(FILES resources/desktop/setpiece.xml DESTINATION ${data}/mime/packages)
    install(FILES resources/desktop/setpiece.metainfo.xml DESTINATION ${data}/metainfo)
    configure_file(resources/desktop/Register.cmake.in ${generated}/Register.cmake @ONLY)
    install(SCRIPT ${generated}/Register.cmake)

    # Loaded at run time: Qt's platform and Qt3D renderer plugins, and an OpenGL driver.
    # Then what registers the file types and the icon, and a font for Japanese names.
    string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
        qt6-qpa-plugins libqt63drender6 libgl1 libgl1-mesa-dri
        shared-mime-info desktop-file-utils hicolor-icon-theme
        "fonts-droid-fallback | fonts-noto-cjk")
endif()

include(CPack)
