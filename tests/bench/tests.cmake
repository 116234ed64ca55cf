target_link_libraries(test_bench PRIVATE test_client)
add_dependencies(test_bench sour sour-bench)
