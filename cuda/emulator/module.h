// The kernels of ../kernels.cu, compiled for the host.
#pragma once
#include <functional>

namespace emulator {

// Reads a launch's arguments, and returns what each of its threads then runs.
using Kernel = std::function<void()> (*)(void** arguments);

// Null if there is no such kernel.
Kernel findKernel(const char* name);

}  // namespace emulator
