# A user's project that takes stepweld from a git URL.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(stepweld GIT_REPOSITORY ${URL} GIT_TAG ${COMMIT})
FetchContent_MakeAvailable(stepweld)

if(TARGET stepweld_command OR TARGET unit_tests)
  message(FATAL_ERROR "FetchContent must build only the library")
endif()
foreach(property INTERFACE_COMPILE_OPTIONS INTERFACE_COMPILE_DEFINITIONS INTERFACE_LINK_OPTIONS)
  get_target_property(leaked stepweld::stepweld ${property})
  if(leaked)
    message(FATAL_ERROR "stepweld leaks ${leaked}")
  endif()
endforeach()

add_executable(${EXAMPLE} ${stepweld_SOURCE_DIR}/examples/${EXAMPLE}.cpp)
target_link_libraries(${EXAMPLE} PRIVATE stepweld::${LIBRARY})
