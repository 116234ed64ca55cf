# Each tests/LAYER/test_*.c is a cmocka program that runs from the root of the repository.
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka was not found: the tests are left out")
  return()
endif()

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC tests)
target_link_libraries(test_support PUBLIC sour_core ${CMOCKA_LIBRARY})

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/test_*.c)
foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()

# Tests that need more say so in their own folder.
file(GLOB test_files CONFIGURE_DEPENDS tests/*/tests.cmake)
foreach(file IN LISTS test_files)
  include(${file})
endforeach()
include(tests/fuzz/fuzz.cmake OPTIONAL)

# The tests that speak of threads are the ones to run under ThreadSanitizer.
add_custom_target(thread_tests)
foreach(source IN LISTS test_sources)
  file(STRINGS ${source} mentions REGEX "threads|pthread_create|thread_pool_new")
  if(mentions)
    get_filename_component(name ${source} NAME_WE)
    add_dependencies(thread_tests ${name})
    set_property(TEST ${name} APPEND PROPERTY LABELS threads)
  endif()
endforeach()
