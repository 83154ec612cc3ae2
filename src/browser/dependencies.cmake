# Emscripten finds no packages. It gets Boost and fmt as headers, iconv from its C library, and no threads.
foreach(library Boost::headers fmt::fmt Threads::Threads Iconv::Iconv)
  add_library(${library} INTERFACE IMPORTED GLOBAL)
endforeach()
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
add_compile_options("SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/range_algorithms.hpp")
