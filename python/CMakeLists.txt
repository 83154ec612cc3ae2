# The package, ready to import from the build's python folder. backend.py packs it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/stepweld)
add_custom_target(stepweld_python VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/stepweld ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:stepweld_c> ${package}/engine${CMAKE_SHARED_LIBRARY_SUFFIX})
add_dependencies(stepweld_python stepweld_c)
