# Read by the libraries' own builds. Qt3D and assimp precompile no headers, and so spend most of
# their time reading the same ones.

# The sources of a folder are compiled as one, except where their private names clash.
function(unite_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(base ${target} SOURCE_DIR)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources EXCLUDE REGEX
        "^backend/.*svisitor|^jobs/frustumculling|^io/qsceneimportfactory|^materialsystem/shader[.]")
    list(FILTER sources EXCLUDE REGEX "^graphicshelpers/graphicshelper")
    foreach(source IN LISTS sources)
        if(source MATCHES "^([a-z]+)/[a-z0-9_]+[.]cpp$")
            set_source_files_properties(${base}/${source} TARGET_DIRECTORY ${target}
                PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
        endif()
    endforeach()
endfunction()

function(precompile_common_headers)
    foreach(target IN ITEMS 3DCore 3DRender OpenGLRendererPlugin)
        if(TARGET ${target})
            unite_folders(${target})
            target_precompile_headers(${target} PRIVATE
                <QtCore/private/qobject_p.h> <QtCore/QDebug> <QtCore/QLoggingCategory>
                <QtCore/QMutex> <QtCore/QSharedPointer> <QtCore/QThread> <QtCore/QUrl>
                <QtCore/QVariant> <QtCore/QFuture> <QtGui/QImage> <QtGui/QMatrix4x4>)
        endif()
    endforeach()
    if(TARGET assimp)
        foreach(header IN ITEMS algorithm functional map memory set sstream unordered_map vector)
            target_precompile_headers(assimp PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:<${header}$<ANGLE-R>>")
        endforeach()
    endif()
endfunction()
cmake_language(DEFER CALL precompile_common_headers)
