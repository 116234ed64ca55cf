# Static, since a shared library would add to the start-up time of every run.
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)
target_link_libraries(sour_core PUBLIC ${UTF8PROC_LIBRARY})
