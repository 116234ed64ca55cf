cmake_minimum_required(VERSION 3.20)
project(sour VERSION 0.1.0 DESCRIPTION "Knuth-Bendix completion on SOUR graphs" LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
if(CMAKE_BUILD_TYPE MATCHES "Rel|None")
  set(release ON)
  set(development OFF)
else()
  set(release OFF)
  set(development ON)
endif()
option(SOUR_LTO "Optimise at link time" ${release})
option(SOUR_INSTALL "Build the libraries, the manual and the rules to install them" ${release})
option(SOUR_WERROR "Make warnings errors" ${development})
option(SOUR_TESTS "Build the tests, if cmocka is there" ON)
set(SOUR_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${SOUR_WERROR}>:-Werror>)
include(cmake/platform.cmake)

find_package(Threads REQUIRED)

# Every layer, with its internal names: the command, the tests and both libraries come from this.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
add_library(sour_core STATIC ${core_sources})
set_target_properties(sour_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(sour_core PRIVATE -ffunction-sections -fdata-sections)
target_include_directories(sour_core PUBLIC src include)
target_link_libraries(sour_core PUBLIC Threads::Threads gmp m)
set_source_files_properties(src/api/sour.c PROPERTIES
  COMPILE_DEFINITIONS SOUR_VERSION="${PROJECT_VERSION}")

# A layer that needs another library says so in its own file.
file(GLOB layer_files CONFIGURE_DEPENDS src/*/layer.cmake)
foreach(file IN LISTS layer_files)
  include(${file})
endforeach()

# The objects hold machine code too, so only the targets that ask for it pay for an optimising link.
if(SOUR_LTO AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  target_compile_options(sour_core PRIVATE $<$<COMPILE_LANGUAGE:C>:-flto -ffat-lto-objects>)
  set(optimising_link -flto=auto)
  target_link_options(sour_core INTERFACE
    $<IF:$<BOOL:$<TARGET_PROPERTY:SOUR_SHIPPED>>,${optimising_link},-fno-lto>)
endif()

file(GLOB tool_files CONFIGURE_DEPENDS tools/*/tool.cmake)
foreach(file IN LISTS tool_files)
  include(${file})
endforeach()

if(SOUR_INSTALL)
  include(cmake/libraries.cmake)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

if(SOUR_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
endif()
