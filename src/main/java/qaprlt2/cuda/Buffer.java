package qaprlt2.cuda;

import jcuda.driver.CUdeviceptr;

/** An allocation in device memory, or its start. */
record Buffer(CUdeviceptr address, long bytes) {
  /** Its first so many 32-bit words. */
  Buffer ints(long count) {
    if (Integer.BYTES * count > bytes) {
      throw new IndexOutOfBoundsException(count + " words in " + bytes + " bytes");
    }
    return new Buffer(address, Integer.BYTES * count);
  }

  /** Its first so many 64-bit words. */
  Buffer longs(long count) {
    return ints(2 * count);
  }
}
