# The tests are built unoptimised. What is timed here, peers included, gets the product's flags.
get_directory_property(CMAKE_CXX_FLAGS_RELEASE
    DIRECTORY ${PROJECT_SOURCE_DIR} DEFINITION CMAKE_CXX_FLAGS_RELEASE)

find_package(benchmark REQUIRED)
find_package(simdjson REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)

add_executable(load-rapidjson peers/LoadRapidJson.cpp)
target_include_directories(load-rapidjson SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
add_executable(load-simdjson peers/LoadSimdjson.cpp)
target_link_libraries(load-simdjson PRIVATE simdjson::simdjson)

add_executable(make-levels MakeLevels.cpp LevelGenerator.cpp LevelTiler.cpp)
target_link_libraries(make-levels PRIVATE setpiece_core)

add_executable(make-pac MakePac.cpp)
target_link_libraries(make-pac PRIVATE setpiece_core)

add_executable(terrain-benchmarks TerrainBenchmarks.cpp)
target_link_libraries(terrain-benchmarks PRIVATE setpiece_core benchmark::benchmark_main)

add_executable(scenery-benchmarks SceneryBenchmarks.cpp)
target_link_libraries(scenery-benchmarks PRIVATE setpiece_core benchmark::benchmark)

add_custom_target(benchmarks)
add_dependencies(benchmarks
    hson load-rapidjson load-simdjson make-levels make-pac terrain-benchmarks
    scenery-benchmarks)

if(SETPIECE_EDITOR)
    add_executable(window-benchmarks
        WindowMain.cpp Bench.cpp ViewBenchmarks.cpp StageViewBenchmarks.cpp EditBenchmarks.cpp)
    target_link_libraries(window-benchmarks PRIVATE setpiece_ui benchmark::benchmark)
    add_dependencies(benchmarks setpiece window-benchmarks)
endif()
