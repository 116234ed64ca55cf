# igraph and Graphviz are optional, and are loaded on first use. `macro` becomes the name by which
# one is loaded: the soname of the library whose headers the build sees. Where it is missing,
# `sources` are left out and missing.c answers for them.
function(sour_load_on_first_use option title library header macro sources)
  option(${option} "Use ${title}, if it is there" ON)
  find_library(${macro} ${library})
  find_path(${option}_HEADERS ${header} PATH_SUFFIXES graphviz)
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
  if(NOT (${option} AND ${macro} AND ${option}_HEADERS))
    message(STATUS "Building without ${title}: the pictures that need it cannot be made")
    set_property(SOURCE ${sources} PROPERTY HEADER_FILE_ONLY ON)
    return()
  endif()
  set(name ${${macro}})
  if(CMAKE_OBJDUMP)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${name} OUTPUT_VARIABLE headers ERROR_QUIET)
    if(headers MATCHES "SONAME +([^ \n]+)")
      set(name ${CMAKE_MATCH_1})
    endif()
  endif()
  set_property(SOURCE ${sources} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/missing.c APPEND PROPERTY
    COMPILE_DEFINITIONS ${macro}="${name}")
  target_include_directories(sour_core SYSTEM PUBLIC ${${option}_HEADERS})
  set(${library}_loaded_as ${name} PARENT_SCOPE)
endfunction()

sour_load_on_first_use(SOUR_IGRAPH igraph igraph igraph/igraph.h SOUR_IGRAPH_LIBRARY igraph.c)
sour_load_on_first_use(SOUR_GRAPHVIZ Graphviz gvc gvc.h SOUR_GVC_LIBRARY "graphviz.c;legibility.c")
target_link_libraries(sour_core PUBLIC ${CMAKE_DL_LIBS})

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
