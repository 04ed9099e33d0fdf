// A quarter of a small request went into malloc and free, for short-lived nodes and vectors. So the
// tool keeps some freed blocks, in one list for each size. All blocks come from malloc, and so one
// whose size is not told can go straight back. Programs that link the library keep their own `new`.

#include <array>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t size_step = 16;
constexpr std::size_t size_classes = 24;
/// Of each size. All lists together then hold 5 MB at most.
constexpr std::size_t most_kept = 1024;

struct FreeList {
  void* first;
  std::size_t length;
};
thread_local std::array<FreeList, size_classes> free_lists{};

/// Empties the lists when their thread ends, and leaves them looking full so that they stay empty.
struct Sweeper {
  ~Sweeper() {
    for (FreeList& list : free_lists) {
      while (void* block = list.first) {
        list.first = *static_cast<void**>(block);
        std::free(block);
      }
      list.length = most_kept;
    }
  }
};

/// With its own header of 8 bytes, malloc hands out 24, 40, 56, ... anyway.
std::size_t class_of(std::size_t size) { return size / size_step + (size % size_step > 8 ? 1 : 0); }

}  // namespace

void* operator new(std::size_t size) {
  if (const std::size_t own = class_of(size); own < size_classes) {
    FreeList& list = free_lists[own];
    if (void* block = list.first) {
      list = {*static_cast<void**>(block), list.length - 1};
      return block;
    }
    size = own * size_step + 8;
  }
  void* block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  const std::size_t own = class_of(size);
  if (block == nullptr || own >= size_classes || free_lists[own].length == most_kept)
    return std::free(block);
  FreeList& list = free_lists[own];
  thread_local const Sweeper sweeper;
  *static_cast<void**>(block) = list.first;
  list = {block, list.length + 1};
}
