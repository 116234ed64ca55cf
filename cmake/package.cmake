# `cpack` in the build folder makes a Debian package.
set(CPACK_PACKAGE_CONTACT "The sour project" CACHE STRING "The Maintainer field of the package")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION
  "Turns equations into convergent rewrite systems, proves and solves equations,\n\
checks termination and confluence, and draws the inference graph.\n\
This package holds the command, the libraries and the header.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded on first use, so dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libigraph3, libcgraph6, libgvc6, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgmp-dev")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
