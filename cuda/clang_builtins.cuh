// The few CUDA names that the kernels use, for a clang that has no toolkit headers.
#pragma once

#define __global__ __attribute__((global))
#define __device__ __attribute__((device))
#define __shared__ __attribute__((shared))
#define __forceinline__ inline __attribute__((always_inline))

#include <__clang_cuda_builtin_vars.h>

#define BUILTIN static __device__ __forceinline__

BUILTIN void __syncwarp() { __nvvm_bar_warp_sync(0xffffffffu); }

BUILTIN unsigned __ballot_sync(unsigned lanes, int vote) {
  return __nvvm_vote_ballot_sync(lanes, vote);
}

BUILTIN int __shfl_xor_sync(unsigned lanes, int value, int laneMask) {
  return __nvvm_shfl_sync_bfly_i32(lanes, value, laneMask, 31);
}

BUILTIN int __ffsll(long long bits) { return __builtin_ffsll(bits); }
BUILTIN float __int_as_float(int bits) { return __builtin_bit_cast(float, bits); }
BUILTIN int __float_as_int(float value) { return __builtin_bit_cast(int, value); }
BUILTIN double __longlong_as_double(long long bits) { return __builtin_bit_cast(double, bits); }
BUILTIN long long __double_as_longlong(double x) { return __builtin_bit_cast(long long, x); }

#undef BUILTIN
