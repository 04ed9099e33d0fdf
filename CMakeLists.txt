cmake_minimum_required(VERSION 3.22)
project(pisigma VERSION 0.1.0 LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(ARB_LIBRARY NAMES flint-arb arb)

# One library for each folder. It sees only the layer below, so the linker keeps the arrows.
function(pisigma_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  add_library(pisigma_${name} STATIC ${sources})
  target_compile_features(pisigma_${name} PUBLIC cxx_std_20)
  target_compile_options(pisigma_${name} PRIVATE -Wall -Wextra $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  target_include_directories(pisigma_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(pisigma_${name} PUBLIC ${ARGN})
endfunction()

pisigma_layer(ringcore ${ARB_LIBRARY} ${FLINT_LIBRARY} ${GMP_LIBRARY})
pisigma_layer(telescoping pisigma_ringcore)
pisigma_layer(reduce pisigma_telescoping)
