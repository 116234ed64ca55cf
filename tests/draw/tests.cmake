target_link_libraries(test_snapshots PRIVATE cgraph)
target_link_libraries(test_drawing PRIVATE cgraph)

target_link_libraries(test_without_libraries PRIVATE test_client)
target_compile_definitions(test_without_libraries PRIVATE
  IGRAPH_NAME="${igraph_loaded_as}" GVC_NAME="${gvc_loaded_as}")
add_dependencies(test_without_libraries sour)

find_program(NODE_PROGRAM NAMES node nodejs)
find_program(CHROMIUM_PROGRAM NAMES chromium chromium-browser google-chrome)
if(NODE_PROGRAM AND CHROMIUM_PROGRAM)
  add_test(NAME test_page WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${NODE_PROGRAM} tests/draw/test_page.js $<TARGET_FILE:sour> ${CHROMIUM_PROGRAM})
  set_tests_properties(test_page PROPERTIES TIMEOUT 300)
else()
  message(STATUS "Node.js or Chromium was not found: the step-through page is not tested")
endif()
