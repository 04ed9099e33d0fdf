# Defines ISL::ISL, the integer set library.

find_path(ISL_INCLUDE_DIR isl/set.h)
find_library(ISL_LIBRARY isl)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(ISL REQUIRED_VARS ISL_LIBRARY ISL_INCLUDE_DIR)

if(ISL_FOUND AND NOT TARGET ISL::ISL)
  add_library(ISL::ISL INTERFACE IMPORTED)
  target_link_libraries(ISL::ISL INTERFACE ${ISL_LIBRARY})
  target_include_directories(ISL::ISL INTERFACE ${ISL_INCLUDE_DIR})
endif()
