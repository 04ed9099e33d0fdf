# cmake --install, and cpack for a .deb.

include(CMakePackageConfigHelpers)

set(layers pisigma_io pisigma_reduce pisigma_extensions pisigma_telescoping pisigma_ringcore)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/pisigma)

install(TARGETS pisigma ${layers} EXPORT pisigma)
install(DIRECTORY include/pisigma TYPE INCLUDE)
install(EXPORT pisigma NAMESPACE pisigma:: FILE pisigma-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(pisigma-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/pisigma-config.cmake cmake/FindFLINT.cmake cmake/FindISL.cmake
              ${PROJECT_BINARY_DIR}/pisigma-config-version.cmake DESTINATION ${package_dir})

# The libraries are static, so a program links what they depend on as well. The paths are relative
# to the file, so that it holds for any prefix.
get_target_property(libraries FLINT::FLINT INTERFACE_LINK_LIBRARIES)
list(PREPEND libraries ${ISL_LIBRARY})
list(TRANSFORM libraries REPLACE "^(.*)/lib([^/.]*)\\.[^/]*$" "-L\\1 -l\\2")
list(TRANSFORM layers PREPEND -l OUTPUT_VARIABLE pc_libraries)
list(APPEND pc_libraries ${libraries})
list(JOIN pc_libraries " " pc_libraries)
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/pisigma.pc.in pisigma.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pisigma.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} FILES_MATCHING PATTERN *.md)
if(TARGET pisigma-tool)
  install(TARGETS pisigma-tool)
  install(FILES docs/pisigma.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/pisigma)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The pisigma project" CACHE STRING "The maintainer of the package")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # What the tool needs is found from the binary. Only a program that links needs the rest.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libflint-dev, libgmp-dev, libmpfr-dev, libisl-dev, libfmt-dev")
  if(FLINT_VERSION VERSION_LESS 3)
    string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libflint-arb-dev")
  endif()
  include(CPack)
endif()
