# One libFuzzer target for each reader; docs/formats.md shows how to run them. Without SOUR_FUZZ
# their source is only compiled, so that it stays in step with the library.
option(SOUR_FUZZ "Build the fuzz targets, with the sanitizers (needs Clang)" OFF)

if(NOT SOUR_FUZZ)
  add_library(fuzz_reader OBJECT tests/fuzz/fuzz_reader.c)
  target_include_directories(fuzz_reader PRIVATE src tests)
  target_compile_definitions(fuzz_reader PRIVATE FUZZ_READER=read_native FUZZ_SYNTAX=SYNTAX_NATIVE)
  return()
endif()

target_compile_options(sour_core PUBLIC
  -g -UNDEBUG -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(sour_core PUBLIC -fsanitize=address,undefined)
add_custom_target(fuzz)
foreach(reader IN ITEMS native trs ari tptp rws)
  string(TOUPPER ${reader} syntax)
  add_executable(fuzz_${reader} tests/fuzz/fuzz_reader.c tests/support/round_trip.c)
  target_include_directories(fuzz_${reader} PRIVATE tests)
  target_compile_definitions(fuzz_${reader} PRIVATE
    FUZZ_READER=read_${reader} FUZZ_SYNTAX=SYNTAX_${syntax})
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${reader} PRIVATE sour_core)
  add_dependencies(fuzz fuzz_${reader})
endforeach()
