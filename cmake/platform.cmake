# What the compiler, the linker and the system offer. Where something is missing, the build goes
# without it. The sources need the language extensions that GCC and Clang share.
include(CheckLinkerFlag)
include(CheckSymbolExists)
set(CMAKE_REQUIRED_QUIET ON)

check_linker_flag(C LINKER:--as-needed SOUR_HAS_AS_NEEDED)
check_linker_flag(C LINKER:--gc-sections SOUR_HAS_GC_SECTIONS)
add_link_options($<$<BOOL:${SOUR_HAS_AS_NEEDED}>:LINKER:--as-needed>
  $<$<BOOL:${SOUR_HAS_GC_SECTIONS}>:LINKER:--gc-sections>)

set(CMAKE_REQUIRED_DEFINITIONS -D_POSIX_C_SOURCE=200809L)
add_compile_definitions(_POSIX_C_SOURCE=200809L $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)

if(SOUR_SANITIZE)
  add_compile_options(-fsanitize=${SOUR_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SOUR_SANITIZE})
endif()
# The sources ask for a sanitizer by GCC's macros, which older Clangs do not define.
if(CMAKE_C_COMPILER_ID MATCHES Clang AND SOUR_SANITIZE MATCHES "address|thread")
  string(TOUPPER ${CMAKE_MATCH_0} sanitizer)
  add_compile_definitions(__SANITIZE_${sanitizer}__=1)
endif()
