find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET GLOBAL cbc)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED)

subhull_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(subhull_core STATIC ${sources})
add_library(subhull::core ALIAS subhull_core)
target_compile_features(subhull_core PUBLIC cxx_std_20)
target_include_directories(subhull_core PUBLIC include PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(subhull_core PRIVATE PkgConfig::CBC Eigen3::Eigen nlohmann_json::nlohmann_json)
# Honours "#pragma omp simd", which needs no OpenMP library.
target_compile_options(subhull_core PRIVATE -fopenmp-simd)
set_source_files_properties(model/values.cpp PROPERTIES COMPILE_DEFINITIONS SUBHULL_VERSION="${PROJECT_VERSION}")

# The core with its internal headers, for this project's own programs and tests.
add_library(subhull_internal INTERFACE)
target_include_directories(subhull_internal INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(subhull_internal INTERFACE subhull::core nlohmann_json::nlohmann_json)
