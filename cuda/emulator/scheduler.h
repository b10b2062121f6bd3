// Runs one kernel launch on the calling thread, with a fiber for each CUDA thread of a block.
//
// The schedule is the least forgiving that CUDA allows. Each lane runs alone up to its next
// barrier, each warp runs alone up to the block's next barrier, and all of it can run backwards.
#pragma once
#include <cstddef>
#include <cstdint>
#include <functional>

namespace emulator {

constexpr unsigned LANES = 32;
constexpr unsigned MAX_THREADS = 1024;
constexpr unsigned MAX_SHARED_BYTES = 48 << 10;
constexpr unsigned char POISON = 0xA5;

struct Index {
  unsigned x;
};

// What a kernel can see of its launch.
struct Launch {
  Index gridSize, blockSize, block, thread;
  size_t sharedBytes;
  unsigned char* shared;
  bool reversed;
};

extern thread_local Launch* launch __attribute__((tls_model("initial-exec")));

// Returns null, or what the kernel did wrong.
const char* run(unsigned blocks, unsigned threads, size_t sharedBytes, bool reversed,
                const std::function<void()>& kernel);

// Ends the launch at once.
[[noreturn]] void fault(const char* what);

// Waits until the whole block has come to this line of the source.
void meetBlock(int line);

// Waits until the whole warp has come to this line, and returns the value that each lane brought.
const uint32_t* meetWarp(int line, uint32_t value);

}  // namespace emulator
