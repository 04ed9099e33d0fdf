cmake_minimum_required(VERSION 3.22)
project(
  pisigma
  VERSION 0.1.0
  DESCRIPTION "Symbolic summation in difference rings"
  LANGUAGES CXX)

option(PISIGMA_BUILD_TOOL "Build the pisigma command" ${PROJECT_IS_TOP_LEVEL})
option(PISIGMA_BUILD_TESTS "Build the tests, examples and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(PISIGMA_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(PISIGMA_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
option(PISIGMA_STATIC_ISL "Link isl into the command, if it has a static library" ON)
option(PISIGMA_UNITY "Compile each folder as one unit, which is quicker from scratch" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
find_package(FLINT 2.9 REQUIRED)
find_package(ISL REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(nlohmann_json 3.10 REQUIRED)

# Each layer links only the one below it, so the linker keeps the arrows pointing one way.
pisigma_layer(ringcore USES FLINT::FLINT Threads::Threads)
pisigma_layer(telescoping ABOVE ringcore)
pisigma_layer(extensions ABOVE telescoping HEADERS Boost::headers)
pisigma_layer(reduce ABOVE extensions USES ISL::ISL)
pisigma_layer(io ABOVE reduce HEADERS nlohmann_json::nlohmann_json)
foreach(layer extensions reduce io)
  pisigma_optimise_lightly(pisigma_${layer})
endforeach()

# Boost 1.74 does not notice that libc++ has dropped std::unary_function.
if(Boost_VERSION VERSION_LESS 1.80)
  target_compile_definitions(pisigma_extensions PRIVATE BOOST_NO_CXX98_FUNCTION_BASE=)
endif()

add_library(pisigma INTERFACE)
add_library(pisigma::pisigma ALIAS pisigma)
target_link_libraries(pisigma INTERFACE pisigma_io)

if(PISIGMA_BUILD_TOOL OR PISIGMA_BUILD_TESTS)
  find_package(CLI11 2.1 REQUIRED)
  file(GLOB tool_sources CONFIGURE_DEPENDS io/tool/*.cpp)
  if(CMAKE_CXX_FLAGS MATCHES "sanitize") # Those bring an allocator of their own.
    list(FILTER tool_sources EXCLUDE REGEX "allocation")
  endif()
  add_executable(pisigma-tool ${tool_sources})
  pisigma_own_target(pisigma-tool)
  pisigma_unite_folders(pisigma-tool)
  pisigma_optimise_lightly(pisigma-tool)
  # A compiler that sees inside `new` and `delete` takes their use of `free` for a mismatch.
  set_source_files_properties(io/tool/allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set_target_properties(pisigma-tool PROPERTIES OUTPUT_NAME pisigma)
  target_compile_definitions(pisigma-tool PRIVATE PISIGMA_VERSION="${PROJECT_VERSION}")
  target_link_libraries(pisigma-tool PRIVATE pisigma::pisigma CLI11::CLI11)
  # Loading a shared isl and binding its functions takes a twentieth of a small request.
  string(REGEX REPLACE "\\.so$" ".a" static_isl "${ISL_LIBRARY}")
  if(PISIGMA_STATIC_ISL AND EXISTS "${static_isl}")
    target_link_libraries(pisigma-tool PRIVATE pisigma_reduce ${static_isl})
  endif()
  # macOS fixes the stack when a program starts. The limit on nesting needs 120 MB.
  target_link_options(pisigma-tool PRIVATE $<$<PLATFORM_ID:Darwin>:LINKER:-stack_size,0x7800000>)
endif()

if(PISIGMA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PISIGMA_INSTALL)
  include(cmake/Install.cmake)
endif()
