add_library(test_client STATIC ${CMAKE_CURRENT_LIST_DIR}/client.c)
target_compile_definitions(test_client PRIVATE SOUR_COMMAND_FOLDER="${PROJECT_BINARY_DIR}")
target_link_libraries(test_client PUBLIC test_support)

file(GLOB client_tests ${CMAKE_CURRENT_LIST_DIR}/test_*.c)
foreach(source IN LISTS client_tests)
  get_filename_component(name ${source} NAME_WE)
  target_link_libraries(${name} PRIVATE test_client)
  add_dependencies(${name} sour)
endforeach()

check_linker_flag(C LINKER:--wrap=no_such_function SOUR_HAS_WRAP)
if(SOUR_HAS_WRAP)
  target_link_options(test_allocation_faults PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
else()
  set_target_properties(test_allocation_faults PROPERTIES EXCLUDE_FROM_ALL ON)
  set_tests_properties(test_allocation_faults PROPERTIES DISABLED ON)
endif()
