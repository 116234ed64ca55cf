# libsour.so and libsour.a. Where the linker can see to it, as GNU ld can, each exports the functions
# of the public header and nothing else.
set(header ${PROJECT_SOURCE_DIR}/include/sour/sour.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(READ ${header} declarations)
string(REGEX MATCHALL "\nSOUR_API [^(]*" public_names "${declarations}")
list(TRANSFORM public_names REPLACE ".*[ *]" "")
list(JOIN public_names "\n" lines)
file(CONFIGURE OUTPUT exports.txt CONTENT "${lines}\n")
list(JOIN public_names ";\n" lines)
file(CONFIGURE OUTPUT exports.map CONTENT "SOUR_0 {\nglobal:\n${lines};\nlocal: *;\n};\n")

# Static dependencies go into both libraries; the others are left to whoever links.
get_target_property(dependencies sour_core LINK_LIBRARIES)
set(archives ${dependencies})
list(FILTER archives INCLUDE REGEX "\\.a$")
set(system_libraries ${dependencies})
list(FILTER system_libraries EXCLUDE REGEX "\\.a$")
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(std)?c\\+\\+$")
list(APPEND system_libraries ${cxx_runtime})
list(TRANSFORM system_libraries REPLACE "^Threads::Threads$" pthread)
set(library_file "^.*/lib([^/]+)\\.[a-z]+$")
list(TRANSFORM system_libraries REPLACE ${library_file} "\\1")
list(REMOVE_DUPLICATES system_libraries)

add_library(sour_shared SHARED $<TARGET_OBJECTS:sour_core>)
add_dependencies(sour_shared sour_core)
set_target_properties(sour_shared PROPERTIES OUTPUT_NAME sour EXPORT_NAME sour LINKER_LANGUAGE C
  VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS ${PROJECT_BINARY_DIR}/exports.map)
target_link_libraries(sour_shared PRIVATE ${archives} ${system_libraries})
target_link_options(sour_shared PRIVATE ${optimising_link})
file(CONFIGURE OUTPUT trial.map CONTENT "TRIAL { global: main; };\n")
check_linker_flag(C LINKER:--version-script=${PROJECT_BINARY_DIR}/trial.map SOUR_HAS_VERSION_SCRIPT)
if(SOUR_HAS_VERSION_SCRIPT)
  target_link_options(sour_shared PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map)
endif()
# Clang leaves a sanitizer's runtime out of a shared library.
check_linker_flag(C LINKER:--no-undefined SOUR_HAS_NO_UNDEFINED)
if(SOUR_HAS_NO_UNDEFINED AND NOT SOUR_SANITIZE)
  target_link_options(sour_shared PRIVATE LINKER:--no-undefined)
endif()

# An archive cannot hide the names that its members share, so this one has a single member if the
# tools can make one. Otherwise it is a plain archive, and the static dependencies are left out too.
check_linker_flag(C LINKER:--force-group-allocation SOUR_HAS_GROUP_ALLOCATION)
if(SOUR_HAS_GROUP_ALLOCATION AND CMAKE_OBJCOPY)
  set(merged ${PROJECT_BINARY_DIR}/sour.o)
  add_custom_command(OUTPUT ${merged}
    COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -fPIC ${optimising_link}
      $<$<BOOL:${optimising_link}>:-flinker-output=nolto-rel> -Wl,--force-group-allocation
      -Wl,--whole-archive $<TARGET_FILE:sour_core> -Wl,--no-whole-archive ${archives} -o ${merged}
    COMMAND ${CMAKE_OBJCOPY} --keep-global-symbols=exports.txt ${merged}
    DEPENDS sour_core ${PROJECT_BINARY_DIR}/exports.txt
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(sour_static STATIC ${merged})
else()
  add_library(sour_static STATIC $<TARGET_OBJECTS:sour_core>)
  add_dependencies(sour_static sour_core)
  list(TRANSFORM archives REPLACE ${library_file} "\\1")
  list(PREPEND system_libraries ${archives})
endif()
set_target_properties(sour_static PROPERTIES OUTPUT_NAME sour EXPORT_NAME static LINKER_LANGUAGE C)
target_link_libraries(sour_static INTERFACE ${system_libraries})
