// The CUDA names that the kernels use, for g++, and the pointer that checks every access.
#pragma once
#include "scheduler.h"

#define EMULATOR
#define KERNEL void
#define DEVICE inline
#define threadIdx (emulator::launch->thread)
#define blockIdx (emulator::launch->block)
#define blockDim (emulator::launch->blockSize)

template <class T>
struct Ptr {
  T* first;
  size_t length;

  T& operator[](long long index) const {
    if (size_t(index) >= length) emulator::fault("an access was out of bounds");
    return first[index];
  }

  operator Ptr<const T>() const { return {first, length}; }
};

template <class T>
Ptr<T> slice(Ptr<T> array, long long start, long long length) {
  if (start < 0 || size_t(start + length) > array.length) {
    emulator::fault("a slice was out of bounds");
  }
  return {array.first + start, size_t(length)};
}

template <class T>
Ptr<T> shared(int start, int length) {
  static_assert(sizeof(T) == 4, "shared memory is counted in 32-bit words");
  Ptr<T> all{reinterpret_cast<T*>(emulator::launch->shared), emulator::launch->sharedBytes / 4};
  return slice(all, start, length);
}

inline void __syncthreads(int line = __builtin_LINE()) { emulator::meetBlock(line); }

inline void __syncwarp(int line = __builtin_LINE()) { emulator::meetWarp(line, 0); }

inline const uint32_t* exchange(unsigned lanes, uint32_t value, int line) {
  if (lanes != 0xffffffffu) emulator::fault("only full warp masks are emulated");
  return emulator::meetWarp(line, value);
}

inline unsigned __ballot_sync(unsigned lanes, int vote, int line = __builtin_LINE()) {
  unsigned bit = 1u << threadIdx.x % emulator::LANES;
  const uint32_t* votes = exchange(lanes, vote ? bit : 0, line);
  unsigned ballot = 0;
  for (unsigned lane = 0; lane < emulator::LANES; lane++) ballot |= votes[lane];
  return ballot;
}

inline int __shfl_xor_sync(unsigned lanes, int value, int laneMask, int line = __builtin_LINE()) {
  const uint32_t* values = exchange(lanes, value, line);
  return values[(threadIdx.x ^ laneMask) % emulator::LANES];
}

inline int __ffsll(long long bits) { return __builtin_ffsll(bits); }

template <class To, class From>
To sameBits(From from) {
  To to;
  __builtin_memcpy(&to, &from, sizeof to);
  return to;
}

inline float __int_as_float(int bits) { return sameBits<float>(bits); }
inline int __float_as_int(float value) { return sameBits<int>(value); }
inline double __longlong_as_double(long long bits) { return sameBits<double>(bits); }
inline long long __double_as_longlong(double value) { return sameBits<long long>(value); }
