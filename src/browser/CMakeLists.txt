# What `scripts/cross web` builds: the command for Node, and the engine of the module and the page.
foreach(unit step spots seams reports extras)
  set(target stepweld_${unit}_objects)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${target} PRIVATE -Wno-unused-command-line-argument)
  target_include_directories(${target} PRIVATE zlib)
  target_compile_definitions(${target} PRIVATE STEPWELD_HAS_ZLIB)
endforeach()

set(link_options -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sMODULARIZE
  -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 -sEXPORTED_RUNTIME_METHODS=FS)

# Nobody waits for this one to download, so it skips the slow optimiser.
set_target_properties(stepweld_command PROPERTIES OUTPUT_NAME command SUFFIX .js
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_options(stepweld_command PRIVATE ${link_options} -O1 -sASSERTIONS=0 -sENVIRONMENT=node -sNODERAWFS
  -sEXIT_RUNTIME)

add_executable(engine engine.cpp)
stepweld_own_flags(engine)
target_compile_options(engine PRIVATE -Wno-dollar-in-identifier-extension -Wno-extra-semi)
target_include_directories(engine PRIVATE ..)
target_link_libraries(engine PRIVATE stepweld fmt::fmt)
target_link_options(engine PRIVATE ${link_options} --no-entry -sENVIRONMENT=worker -sEXPORT_NAME=startEngine
  -sEXPORTED_FUNCTIONS=_malloc,_free,_stepweld_call -sFORCE_FILESYSTEM)

add_custom_target(stepweld_web DEPENDS engine stepweld_command VERBATIM
  COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/assemble.mjs ${PROJECT_BINARY_DIR} ${PROJECT_VERSION})
