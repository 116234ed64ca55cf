# The benchmark. It is for developers and is not installed. It uses the readers to translate
# problems for the peers, and runs sour only as a process.
check_symbol_exists(sigtimedwait signal.h SOUR_HAS_SIGTIMEDWAIT)
if(NOT SOUR_HAS_SIGTIMEDWAIT)
  message(STATUS "The system lacks sigtimedwait: the benchmark is left out")
  return()
endif()
file(GLOB bench_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.c)
add_executable(sour-bench ${bench_sources})
target_link_libraries(sour-bench PRIVATE sour_core)
