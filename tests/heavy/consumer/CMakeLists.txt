# A project outside pisigma. It fetches PISIGMA_URL if that is set, and else finds the package.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)
enable_testing()

if(PISIGMA_URL)
  include(FetchContent)
  FetchContent_Declare(pisigma GIT_REPOSITORY ${PISIGMA_URL} GIT_TAG main)
  FetchContent_MakeAvailable(pisigma)
else()
  find_package(pisigma REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE pisigma::pisigma)
