cmake_minimum_required(VERSION 3.21)
project(stepweld VERSION 0.3.0 LANGUAGES CXX DESCRIPTION "Lists the welds of a STEP file, with no CAD kernel")

option(STEPWELD_COMMAND "Build the stepweld command" ${PROJECT_IS_TOP_LEVEL})
option(STEPWELD_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(STEPWELD_TESTS "Build the tests and the examples" OFF)
option(STEPWELD_WERROR "Treat warnings as errors" OFF)
option(STEPWELD_QUICK_START "On Linux, give the command its own heap and a static C++ runtime" ON)
option(STEPWELD_ZLIB "Read compressed files, if zlib is found" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # As fast, and builds sooner.
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()

include(GNUInstallDirs)
if(EMSCRIPTEN)
  include(src/browser/dependencies.cmake)
else()
  find_package(Boost 1.74 REQUIRED)
  find_package(fmt 9 REQUIRED)
  find_package(Threads REQUIRED)
  find_package(Iconv REQUIRED)
endif()
if(STEPWELD_ZLIB)
  find_package(ZLIB)
endif()

# Flags for this project's own targets, which do not reach its users.
function(stepweld_own_flags target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Without contraction, results are the same on processors with and without fused multiply-add.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
      -ffp-contract=off -fno-math-errno $<$<BOOL:${STEPWELD_WERROR}>:-Werror>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # GCC bug 105329, inside std::string.
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cassert> <chrono> <cmath> <filesystem> <functional> <map>
    <memory> <mutex> <optional> <span> <string> <set> <unordered_map> <vector> <fmt/core.h> <stepweld/stepweld.hpp>)
endfunction()

add_subdirectory(src)
if(EMSCRIPTEN)
  add_subdirectory(src/browser)
endif()
if(STEPWELD_INSTALL)
  add_subdirectory(scripts/packaging)
endif()
if(STEPWELD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
