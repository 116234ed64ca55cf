# What `cmake --install` puts where.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS sour)
install(TARGETS sour_shared sour_static EXPORT sour INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/sour TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sour)
install(EXPORT sour NAMESPACE sour:: FILE sour-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(sour-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/sour-config-version.cmake DESTINATION ${package_folder})

# Paths are relative to the file itself, so they hold under any prefix.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN system_libraries " -l" private_libraries)
configure_file(cmake/sour.pc.in sour.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sour.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The command writes its own manual page and completion scripts, from the table of options.
set(help ${PROJECT_BINARY_DIR}/help)
add_custom_command(OUTPUT ${help}/sour.1.gz ${help}/sour ${help}/_sour ${help}/sour.fish
  COMMAND ${CMAKE_COMMAND} -E make_directory ${help}
  COMMAND sour help man > ${help}/sour.1
  COMMAND gzip -9nf ${help}/sour.1
  COMMAND sour help bash > ${help}/sour
  COMMAND sour help zsh > ${help}/_sour
  COMMAND sour help fish > ${help}/sour.fish
  DEPENDS sour)
add_custom_target(sour_help ALL DEPENDS ${help}/sour.1.gz)
install(FILES ${help}/sour.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${help}/sour DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${help}/_sour DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES ${help}/sour.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

# The licences of the code that is linked in ask that their notices go with it.
foreach(package libcadical-dev libutf8proc-dev)
  set(notice /usr/share/doc/${package}/copyright)
  if(EXISTS ${notice})
    file(REAL_PATH ${notice} notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package})
  endif()
endforeach()
