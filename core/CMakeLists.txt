find_package(PkgConfig REQUIRED)
pkg_check_modules(SUBHULL_CBC REQUIRED IMPORTED_TARGET GLOBAL cbc)
pkg_check_modules(SUBHULL_READERS REQUIRED IMPORTED_TARGET GLOBAL libzip pugixml uchardet icu-uc)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

subhull_sources(sources include model engine problems analysis io)
add_library(subhull_core STATIC ${sources})
add_library(subhull::core ALIAS subhull_core)
subhull_join_folders(subhull_core)
# Nothing in these folders is hot, and they compile in half the time at -O1.
foreach(folder IN ITEMS analysis io_exporting io_importing io_library io_maps io_problem io_results io_rules)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/subhull_core.dir/Unity/unity_core_${folder}_cxx.cxx
                                PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endforeach()
set_target_properties(subhull_core PROPERTIES EXPORT_NAME core)
target_compile_features(subhull_core PUBLIC cxx_std_20)
target_include_directories(subhull_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(subhull_core PRIVATE PkgConfig::SUBHULL_CBC PkgConfig::SUBHULL_READERS Threads::Threads
                      $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Honours "#pragma omp simd", which needs no OpenMP library.
target_compile_options(subhull_core PRIVATE -fopenmp-simd)
# GCC 12 takes an unset std::optional<std::set> in a moved ProblemFile for uninitialized.
target_compile_options(subhull_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_compile_definitions(subhull_core PRIVATE SUBHULL_VERSION="${PROJECT_VERSION}")

# The core with its internal headers, for this project's own programs and tests.
add_library(subhull_internal INTERFACE)
target_include_directories(subhull_internal INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(subhull_internal INTERFACE subhull::core nlohmann_json::nlohmann_json Threads::Threads)

# Only the window draws hulls, so the solver's users need neither Qhull nor muParser.
if(SUBHULL_WINDOW OR SUBHULL_TESTS)
    pkg_check_modules(SUBHULL_HULLS REQUIRED IMPORTED_TARGET GLOBAL qhull_r muparser)
    subhull_sources(sources geometry lessons)
    add_library(subhull_lessons STATIC ${sources})
    subhull_join_folders(subhull_lessons)
    target_link_libraries(subhull_lessons PUBLIC subhull_internal PRIVATE PkgConfig::SUBHULL_HULLS)
    target_compile_options(subhull_lessons PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
