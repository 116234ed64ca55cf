# CaDiCaL is C++. Its runtime is linked statically, since loading it would double the start-up time.
enable_language(CXX)
find_library(SOUR_CADICAL NAMES libcadical.a cadical REQUIRED)
target_sources(sour_core PRIVATE ${CMAKE_CURRENT_LIST_DIR}/solver.cpp)
set_target_properties(sour_core PROPERTIES CXX_VISIBILITY_PRESET hidden)
target_link_libraries(sour_core PUBLIC ${SOUR_CADICAL})
if(NOT SOUR_SANITIZE)
  target_link_options(sour_core PUBLIC -static-libstdc++ -static-libgcc)
endif()
