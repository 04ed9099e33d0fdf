# The settings of this project's own targets. None of them reaches a program that links pisigma.

function(pisigma_own_target target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE fmt::fmt)
  # GCC 12 warns falsely about `restrict` inside std::string.
  target_compile_options(
    ${target} PRIVATE -Wall -Wextra "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>"
                      $<$<BOOL:${PISIGMA_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# pisigma_layer(FOLDER [ABOVE layer] [USES libraries] [HEADERS header-only libraries])
function(pisigma_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" ABOVE "USES;HEADERS")
  set(target pisigma_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/io/tool/[^/]*$")
  if(NOT sources)
    set(sources ${PROJECT_BINARY_DIR}/empty.cpp)
    file(CONFIGURE OUTPUT ${sources} CONTENT "")
  endif()
  add_library(${target} STATIC ${sources})
  pisigma_own_target(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME ${folder})
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE ${layer_USES})
  if(layer_ABOVE)
    target_link_libraries(${target} PUBLIC pisigma_${layer_ABOVE})
  endif()
  foreach(library IN LISTS layer_HEADERS)
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${library}>)
  endforeach()
endfunction()
