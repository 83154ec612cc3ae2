# Also a project of its own, against an installed stepweld: cmake -S examples -B build-examples
cmake_minimum_required(VERSION 3.21)
project(stepweld_examples LANGUAGES C CXX)
if(NOT TARGET stepweld::stepweld)
  find_package(stepweld REQUIRED)
endif()
enable_testing()

# Each runs on frame.step, and must print something that matches.
function(example source library expected)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_link_libraries(${name} PRIVATE stepweld::${library})
  if(COMMAND stepweld_own_flags AND source MATCHES "cpp$")
    stepweld_own_flags(${name})
  endif()
  add_test(NAME ${name} COMMAND ${name} ${CMAKE_CURRENT_SOURCE_DIR}/frame.step)
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION ${expected})
endfunction()

example(list_spots.cpp spots "6 spot welds")
example(price_seams.cpp stepweld "seams cost [1-9]")
example(weld_list.c stepweld "frame/base.*6 spot")
example(walk_graph.cpp step "radius 6.5: ")
example(own_test.cpp stepweld "8 bolt holes")  # Four in the base for M12, and two for M8 in each of the base and the stop.
