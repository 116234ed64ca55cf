# Compiles `source` with `macro` as the name by which a library is loaded at run time: the soname
# of the one whose headers the build sees.
function(sour_load_on_first_use library macro source)
  find_library(${macro} ${library} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${macro}} OUTPUT_VARIABLE headers ERROR_QUIET)
  set(name ${${macro}})
  if(headers MATCHES "SONAME +([^ \n]+)")
    set(name ${CMAKE_MATCH_1})
  endif()
  set_property(SOURCE ${source} APPEND PROPERTY COMPILE_DEFINITIONS ${macro}="${name}")
endfunction()

sour_load_on_first_use(igraph SOUR_IGRAPH_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/igraph.c)
target_link_libraries(sour_core PUBLIC ${CMAKE_DL_LIBS})
