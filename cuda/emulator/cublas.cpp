// Stands in for libcublas.so.12. Matrices are column-major.
#include "device.h"

namespace {

enum Status { SUCCESS = 0, NOT_INITIALIZED = 1, INVALID_VALUE = 7, EXECUTION_FAILED = 13 };

bool holds(const double* address, size_t count) {
  return emulator::bytesFrom(address) >= count * sizeof(double);
}

}  // namespace

#define API extern "C" EXPORT int

API cublasCreate_v2(int** handle) {
  *handle = new int;
  return SUCCESS;
}

API cublasDestroy_v2(int* handle) {
  delete handle;
  return SUCCESS;
}

// A += alpha·x·yᵀ, with alpha on the host.
API cublasDger_v2(int* handle, int rows, int columns, const double* alpha, const double* x,
                  int xStep, const double* y, int yStep, double* a, int columnStep) {
  if (!handle) return NOT_INITIALIZED;
  if (rows < 1 || columns < 1 || xStep != 1 || yStep != 1 || columnStep < rows) {
    return INVALID_VALUE;
  }
  if (!holds(x, rows) || !holds(y, columns) || !holds(a, size_t(columns - 1) * columnStep + rows)) {
    return EXECUTION_FAILED;
  }
  emulator::counters[emulator::BLAS_CALLS]++;
  for (size_t column = 0; column < size_t(columns); column++) {
    for (int row = 0; row < rows; row++) {
      a[column * columnStep + row] += *alpha * x[row] * y[column];
    }
  }
  return SUCCESS;
}
