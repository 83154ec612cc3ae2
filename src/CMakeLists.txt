# Each folder is compiled as one file, which more than halves a build. .ci/layers compiles each header alone.
file(STRINGS layers.txt layers REGEX "^[a-z]")
list(REMOVE_ITEM layers browser)  # It has a CMakeLists.txt of its own.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS layers.txt)
set(sources)
foreach(line ${layers})
  string(REGEX MATCH "^[a-z/]+" layer ${line})
  string(REPLACE / _ group ${layer})
  string(REGEX REPLACE "^cli_.*" cli group ${group})  # Its rooms are small.
  file(GLOB layer_sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  set_source_files_properties(${layer_sources} PROPERTIES UNITY_GROUP ${group})
  if(group STREQUAL cli)
    list(APPEND command_sources ${layer_sources})
  else()
    list(APPEND sources ${layer_sources})
  endif()
  if(NOT line MATCHES " fast" AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    foreach(target stepweld stepweld_command)
      set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx
        PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1;-fno-inline-functions-called-once>")
    endforeach()
  endif()
endforeach()

file(GLOB_RECURSE page_files CONFIGURE_DEPENDS web/*.js web/*.css web/*.html)
add_custom_command(OUTPUT page_files.hpp DEPENDS ${page_files} web/embed.cmake VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DFILES=${page_files}" -DOUTPUT=page_files.hpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/web/embed.cmake)

add_custom_target(stepweld_page_files DEPENDS page_files.hpp)

add_library(stepweld ${sources})
add_dependencies(stepweld stepweld_page_files)
add_library(stepweld::stepweld ALIAS stepweld)
stepweld_own_flags(stepweld)
set_target_properties(stepweld PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  POSITION_INDEPENDENT_CODE ON)
target_compile_features(stepweld PUBLIC cxx_std_20)
target_compile_definitions(stepweld PRIVATE STEPWELD_VERSION="${PROJECT_VERSION}")
# With a section for each function, a user's --gc-sections drops all that it does not call.
target_compile_options(stepweld PRIVATE
  "$<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition;-ffunction-sections;-fdata-sections>")
target_include_directories(stepweld
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE . ${PROJECT_SOURCE_DIR}/grammar ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(stepweld PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads Iconv::Iconv)
if(STEPWELD_ZLIB AND ZLIB_FOUND)
  target_link_libraries(stepweld PRIVATE ZLIB::ZLIB)
  target_compile_definitions(stepweld PRIVATE STEPWELD_HAS_ZLIB)
endif()

if(STEPWELD_COMMAND)
  add_executable(stepweld_command ${command_sources})
  stepweld_own_flags(stepweld_command)
  set_target_properties(stepweld_command PROPERTIES DISABLE_PRECOMPILE_HEADERS ON  # It is one file.
    OUTPUT_NAME stepweld RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(stepweld_command PRIVATE .)
  target_link_libraries(stepweld_command PRIVATE stepweld fmt::fmt Threads::Threads)
  if(STEPWELD_QUICK_START AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT BUILD_SHARED_LIBS
     AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    target_compile_definitions(stepweld_command PRIVATE STEPWELD_OWN_HEAP)
    # Loading libstdc++ takes a quarter of a small job. fmt's library would bring it back, so the command has its own
    # copy of that code. It is enough for the library as long as that includes only fmt/core.h.
    include(CheckLinkerFlag)
    check_linker_flag(CXX "-static-libstdc++;-static-libgcc" STEPWELD_HAS_STATIC_RUNTIME)
    if(STEPWELD_HAS_STATIC_RUNTIME)
      target_compile_definitions(stepweld_command PRIVATE FMT_HEADER_ONLY)
      target_link_options(stepweld_command PRIVATE -static-libstdc++ -static-libgcc
        LINKER:--as-needed,--gc-sections,-z,now)
    endif()
  endif()
endif()
