file(GLOB command_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.c)
add_executable(sour ${command_sources})
set_target_properties(sour PROPERTIES SOUR_SHIPPED ON)
target_link_libraries(sour PRIVATE sour_core)
