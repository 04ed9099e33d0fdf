# One doctest program for each folder here, as build/tests/test-FOLDER. The sources in support/ go
# into all of them.

find_package(doctest REQUIRED)
find_package(Threads REQUIRED)

# Tests are compiled with little optimisation: their time is spent in the library. The oracle and
# the hunt do arithmetic of their own, on FLINT.
function(pisigma_test_settings target)
  pisigma_own_target(${target})
  if(target MATCHES "^test-(support|hunt)$")
    target_compile_options(${target} PRIVATE -O2)
    target_link_libraries(${target} PRIVATE FLINT::FLINT)
  else()
    target_compile_options(${target} PRIVATE -O0)
  endif()
  target_compile_definitions(${target} PRIVATE PISIGMA_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  target_link_libraries(${target} PRIVATE pisigma::pisigma doctest::doctest
                                          nlohmann_json::nlohmann_json Threads::Threads)
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^(heavy|fuzz)/")
set(folders ${sources})
list(TRANSFORM folders REPLACE "[/.].*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "^${folder}[/.]")
  if(folder STREQUAL "support")
    add_library(test-support OBJECT ${own})
  else()
    add_executable(test-${folder} ${own} $<TARGET_OBJECTS:test-support>)
    add_test(NAME ${folder} COMMAND test-${folder})
  endif()
  pisigma_test_settings(test-${folder})
endforeach()

add_executable(convert heavy/convert.cpp)
pisigma_test_settings(convert)

# These need clang's libFuzzer to link, so only scripts/sanitize asks for them.
add_custom_target(fuzzers)
foreach(name expression request)
  add_executable(fuzz-${name} EXCLUDE_FROM_ALL fuzz/${name}.cpp)
  pisigma_own_target(fuzz-${name})
  target_link_libraries(fuzz-${name} PRIVATE pisigma::pisigma -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz-${name})
endforeach()

# Each examples/NAME.cpp is build/example-NAME and a test; each bench/NAME.cpp is build/bench-NAME.
file(GLOB programs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp
     ${PROJECT_SOURCE_DIR}/bench/*.cpp)
foreach(source IN LISTS programs)
  string(REGEX REPLACE ".*/(example|bench)s?/([^/]*)\\.cpp$" "\\1-\\2" name ${source})
  add_executable(${name} ${source})
  pisigma_own_target(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE pisigma::pisigma Threads::Threads)
  if(name MATCHES "^example-")
    add_test(NAME ${name} COMMAND ${name})
  else()
    target_compile_definitions(${name} PRIVATE PISIGMA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${name} PRIVATE nlohmann_json::nlohmann_json)
  endif()
endforeach()

# Each tool/test_NAME.py and heavy/test_NAME.py drives the built tool. The system's own Python comes
# first, as that is where its package manager puts jsonschema and SymPy.
find_program(PISIGMA_PYTHON python3 HINTS /usr/bin)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "/test_(.*)\\.py" "-\\1" name ${script})
  string(REGEX REPLACE "/.*" "" label ${script})
  add_test(NAME ${name} COMMAND ${PISIGMA_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(
    ${name} PROPERTIES LABELS ${label} ENVIRONMENT
    "PISIGMA_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support")
endforeach()
