cmake_minimum_required(VERSION 3.25)
project(Subhull VERSION 0.1.0 LANGUAGES CXX)

option(SUBHULL_WINDOW "Build the window (needs Qt 6)" ${PROJECT_IS_TOP_LEVEL})
option(SUBHULL_TESTS "Build the tests and benchmarks (needs the window)" ON)
option(SUBHULL_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
    if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
        unset(CMAKE_CXX_COMPILER_LAUNCHER CACHE)
    endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# No fused multiply-add: bins and proofs must come out the same on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -ffp-contract=off -fno-semantic-interposition
                    $<$<BOOL:${SUBHULL_WERROR}>:-Werror>)
# GCC 12 sees overlapping copies in plain string concatenation (GCC bug 105651).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

# Sets `variable` to every source file under the given folders, so that a new file needs no entry here.
function(subhull_sources variable)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND /*.h OUTPUT_VARIABLE headers)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${sources} ${headers})
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

add_subdirectory(core)
if(SUBHULL_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)
    add_subdirectory(ui)
endif()
if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(app)
    add_executable(own-function-example examples/own_function.cpp)
    target_link_libraries(own-function-example PRIVATE subhull::core)
endif()
if(SUBHULL_TESTS AND SUBHULL_WINDOW AND PROJECT_IS_TOP_LEVEL)
    enable_testing()
    add_subdirectory(tests)
endif()
