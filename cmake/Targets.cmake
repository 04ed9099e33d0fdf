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

# Most of a small file's time goes into the templates that it shares with its neighbours. So names
# that are local to a file must differ within its folder.
function(pisigma_unite_folders target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PISIGMA_UNITY} UNITY_BUILD_MODE GROUP)
  if(PISIGMA_UNITY)
    # GCC would collect its garbage many times in so large a unit. The size is in kB.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
  endif()
endfunction()

# The lowest layer compiles the headers that nearly every file includes, and the others reuse them.
# Without unity there are none, so that the linter finds a missing #include.
function(pisigma_precompile target)
  if(NOT PISIGMA_UNITY)
    return()
  elseif(target STREQUAL pisigma_ringcore)
    set(headers algorithm array chrono cmath deque functional map memory numeric optional random set
                span string variant vector fmt/format.h fmt/ranges.h)
    list(TRANSFORM headers REPLACE ".+" "<\\0>")
    target_precompile_headers(${target} PRIVATE ${headers})
  else()
    target_precompile_headers(${target} REUSE_FROM pisigma_ringcore)
  endif()
endfunction()

# Above the arithmetic, the time of a request goes into calls that no optimiser can shorten. So a
# release build optimises that code lightly, and compiles it in two thirds of the time.
function(pisigma_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# pisigma_layer(FOLDER [ABOVE layer] [USES libraries] [HEADERS header-only libraries])
function(pisigma_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" ABOVE "USES;HEADERS")
  set(target pisigma_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/io/tool/[^/]*$")
  add_library(${target} STATIC ${sources})
  pisigma_own_target(${target})
  pisigma_unite_folders(${target})
  pisigma_precompile(${target})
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
