# Defines pisigma::pisigma. Its libraries are static, so what they link must be found too.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(FLINT 2.9 QUIET MODULE)
find_package(ISL QUIET MODULE)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT FLINT_FOUND OR NOT ISL_FOUND)
  set(pisigma_FOUND FALSE)
  set(pisigma_NOT_FOUND_MESSAGE "pisigma needs isl, and FLINT 3 or FLINT 2.9 with Arb")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/pisigma-targets.cmake)
