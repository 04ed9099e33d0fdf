# Defines FLINT::FLINT: FLINT with GMP and MPFR, and with Arb where that is a library of its own
# (before FLINT 3). FLINT 2.9 ships neither a CMake package nor a pkg-config file.

find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_path(FLINT_GMP_INCLUDE_DIR gmp.h)
find_library(FLINT_LIBRARY flint)
find_library(FLINT_GMP_LIBRARY gmp)
find_library(FLINT_MPFR_LIBRARY mpfr)
set(FLINT_PARTS FLINT_LIBRARY FLINT_MPFR_LIBRARY FLINT_GMP_LIBRARY)
set(FLINT_HEADERS FLINT_INCLUDE_DIR FLINT_GMP_INCLUDE_DIR)

if(FLINT_INCLUDE_DIR)
  file(STRINGS ${FLINT_INCLUDE_DIR}/flint/flint.h FLINT_VERSION REGEX "define +FLINT_VERSION +\"")
  string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" FLINT_VERSION "${FLINT_VERSION}")
  if(FLINT_VERSION AND FLINT_VERSION VERSION_LESS 3)
    find_path(FLINT_ARB_INCLUDE_DIR acb.h PATH_SUFFIXES arb)
    find_library(FLINT_ARB_LIBRARY NAMES flint-arb arb)
    list(PREPEND FLINT_PARTS FLINT_ARB_LIBRARY)
    list(APPEND FLINT_HEADERS FLINT_ARB_INCLUDE_DIR)
  endif()
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(
  FLINT
  REQUIRED_VARS ${FLINT_PARTS} ${FLINT_HEADERS}
  VERSION_VAR FLINT_VERSION)

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  foreach(part IN LISTS FLINT_PARTS)
    target_link_libraries(FLINT::FLINT INTERFACE ${${part}})
  endforeach()
  foreach(part IN LISTS FLINT_HEADERS)
    target_include_directories(FLINT::FLINT INTERFACE ${${part}})
  endforeach()
endif()
