sour_load_on_first_use(gvc SOUR_GVC_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/graphviz.c)
find_path(SOUR_GRAPHVIZ_HEADERS gvc.h PATH_SUFFIXES graphviz REQUIRED)
target_include_directories(sour_core SYSTEM PUBLIC ${SOUR_GRAPHVIZ_HEADERS})

# Each source file of the step-through page becomes a list of bytes, which page.c includes.
set(embedded ${PROJECT_BINARY_DIR}/embedded)
file(GLOB page_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/page/*.html
  ${CMAKE_CURRENT_LIST_DIR}/page/*.css ${CMAKE_CURRENT_LIST_DIR}/page/*.js)
foreach(page_file IN LISTS page_files)
  get_filename_component(page_name ${page_file} NAME)
  file(READ ${page_file} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1,\n" bytes "${bytes}")
  file(CONFIGURE OUTPUT ${embedded}/${page_name}.inc CONTENT "${bytes}")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/page.c APPEND PROPERTY INCLUDE_DIRECTORIES ${embedded})
