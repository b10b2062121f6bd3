#include "scheduler.h"

#include <cstring>
#include <memory>

namespace emulator {

thread_local Launch* launch __attribute__((tls_model("initial-exec")));

namespace {

constexpr size_t STACK_BYTES = (16 << 10) + 64;  // The odd line spreads stacks over the cache.
constexpr int END_OF_KERNEL = -1;

// A place to go on from. swapcontext would make a system call at each switch.
struct Fiber {
  void *stack, *frame, *code;
};

__attribute__((always_inline)) inline void switchTo(Fiber* from, Fiber* to) {
  asm volatile(
      "lea 1f(%%rip), %%rax\n"
      "mov %%rsp, (%0)\n mov %%rbp, 8(%0)\n mov %%rax, 16(%0)\n"
      "mov (%1), %%rsp\n mov 8(%1), %%rbp\n jmp *16(%1)\n"
      "1:"
      : "+D"(from), "+S"(to)
      :
      : "rax", "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "xmm0",
        "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11",
        "xmm12", "xmm13", "xmm14", "xmm15", "memory", "cc");
}

struct Scheduler : Launch {
  const std::function<void()>* kernel;
  const char* failure;
  unsigned turn;  // The running thread's place in the order of the block.
  unsigned blocksDone;
  int warpLine, blockLine;

  // A lane reads one meeting's values while earlier lanes already bring the next one's.
  uint32_t values[2][LANES];
  unsigned meetings;

  Fiber host, fibers[MAX_THREADS];
  alignas(16) unsigned char sharedMemory[MAX_SHARED_BYTES];
  alignas(16) unsigned char stacks[MAX_THREADS][STACK_BYTES];

  void setTurn(unsigned next) {
    turn = next;
    thread.x = reversed ? blockSize.x - 1 - next : next;
  }

  void pass(unsigned next) {
    Fiber* from = &fibers[turn];
    setTurn(next);
    switchTo(from, &fibers[next]);
  }

  void startBlock() {
    block.x = reversed ? gridSize.x - 1 - blocksDone : blocksDone;
    memset(sharedMemory, POISON, sharedBytes);
  }

  void checkWarp(int line) {
    if (turn % LANES == 0) warpLine = line;
    if (line != warpLine) fault("the lanes of a warp reached different barriers");
  }
};

Scheduler& current() { return *static_cast<Scheduler*>(launch); }

// Each fiber is the same thread of one block after another.
[[noreturn]] void runFiber() {
  for (;;) {
    (*current().kernel)();
    meetBlock(END_OF_KERNEL);
  }
}

}  // namespace

const char* run(unsigned blocks, unsigned threads, size_t sharedBytes, bool reversed,
                const std::function<void()>& kernel) {
  thread_local std::unique_ptr<Scheduler> owned(new Scheduler);
  Scheduler& s = *owned;
  launch = &s;
  *launch = {{blocks}, {threads}, {}, {}, sharedBytes, s.sharedMemory, reversed};
  s.kernel = &kernel;
  s.failure = nullptr;
  s.blocksDone = s.meetings = 0;
  for (unsigned t = 0; t < threads; t++) {
    // A function expects the stack to be aligned but for its return address.
    s.fibers[t] = {s.stacks[t] + STACK_BYTES - sizeof(void*), nullptr, (void*)runFiber};
  }
  s.startBlock();
  s.setTurn(0);
  switchTo(&s.host, &s.fibers[0]);
  return s.failure;
}

void fault(const char* what) {
  Scheduler& s = current();
  s.failure = what;
  switchTo(&s.fibers[s.turn], &s.host);
  __builtin_unreachable();
}

void meetBlock(int line) {
  Scheduler& s = current();
  s.checkWarp(line);
  if (s.turn == 0) s.blockLine = line;
  if (line != s.blockLine) fault("the warps of a block reached different barriers");
  if (s.turn + 1 < s.blockSize.x) return s.pass(s.turn + 1);
  if (line == END_OF_KERNEL) {
    if (++s.blocksDone == s.gridSize.x) fault(nullptr);
    s.startBlock();
  }
  s.pass(0);
}

const uint32_t* meetWarp(int line, uint32_t value) {
  Scheduler& s = current();
  s.checkWarp(line);
  uint32_t* values = s.values[s.meetings % 2];
  values[s.thread.x % LANES] = value;
  bool last = s.turn % LANES == LANES - 1;
  s.meetings += last;
  s.pass(last ? s.turn + 1 - LANES : s.turn + 1);
  return values;
}

}  // namespace emulator
