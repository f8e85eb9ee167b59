find_package(Qt6 REQUIRED COMPONENTS Test)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
if(NOT MSVC)
    # Test code is long and runs once, so optimising it only slows the build.
    string(REPLACE "-O2" "-O0" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(setpiece_test_support STATIC ${support})
target_link_libraries(setpiece_test_support PUBLIC setpiece_core Qt6::Test)
target_compile_definitions(setpiece_test_support PUBLIC
    SETPIECE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SETPIECE_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
setpiece_precompile(setpiece_test_support PRIVATE support/TestSupport.h)

# Each FooTest.cpp under `folder` is one program and one CTest test. FOLDER_tests builds them.
function(setpiece_add_tests folder support)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*Test.cpp)
    add_custom_target(${folder}_tests)
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON)
        target_link_libraries(${name} PRIVATE ${support})
        setpiece_precompile(${name} REUSE_FROM ${support})
        add_dependencies(${folder}_tests ${name})
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES LABELS ${folder} ${ARGN})
    endforeach()
endfunction()

setpiece_add_tests(core setpiece_test_support)

if(SETPIECE_EDITOR)
    file(GLOB support CONFIGURE_DEPENDS ui/support/*.cpp)
    add_library(setpiece_ui_test_support STATIC ${support})
    target_link_libraries(setpiece_ui_test_support PUBLIC setpiece_ui setpiece_test_support)
    setpiece_precompile(setpiece_ui_test_support PRIVATE
        ${PROJECT_SOURCE_DIR}/ui/Precompiled.h support/TestSupport.h)
    # They share one display, and so one keyboard focus.
    setpiece_add_tests(ui setpiece_ui_test_support RESOURCE_LOCK display)
endif()
if(SETPIECE_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()

file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*Fuzzer.cpp)
foreach(source IN LISTS fuzzers)
    cmake_path(GET source STEM name)
    if(SETPIECE_FUZZERS)
        add_executable(${name} ${source})
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${name} OBJECT ${source})
    endif()
    target_link_libraries(${name} PRIVATE setpiece_core)
    target_compile_definitions(${name} PRIVATE SETPIECE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endforeach()
