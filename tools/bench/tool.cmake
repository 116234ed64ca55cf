# The benchmark. It is for developers and is not installed. It uses the readers to translate
# problems for the peers, and runs sour only as a process.
file(GLOB bench_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.c)
add_executable(sour-bench ${bench_sources})
target_link_libraries(sour-bench PRIVATE sour_core)
