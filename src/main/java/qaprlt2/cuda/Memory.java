package qaprlt2.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** One device's memory. Copies take their turn among the launches, on the default stream. */
final class Memory implements AutoCloseable {
  private final Context context;
  private final Set<Buffer> allocated = Collections.newSetFromMap(new IdentityHashMap<>());

  /** JCuda would pin a Java array, and so hold up the garbage collector, while a copy waits. */
  private ByteBuffer staging = ByteBuffer.allocateDirect(0);

  Memory(Context context) {
    this.context = context;
  }

  long freeBytes() {
    long[] free = {0};
    context.call("cuMemGetInfo", () -> JCudaDriver.cuMemGetInfo(free, new long[1]));
    return free[0];
  }

  long allocatedBytes() {
    return allocated.stream().mapToLong(Buffer::bytes).sum();
  }

  /** Null if the device is out of memory. */
  @Nullable Buffer tryAllocate(long bytes) {
    Buffer buffer = new Buffer(new CUdeviceptr(), bytes);
    context.enter();
    int result = JCudaDriver.cuMemAlloc(buffer.address(), bytes);
    if (result == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      return null;
    }
    context.check("cuMemAlloc", result);
    allocated.add(buffer);
    return buffer;
  }

  /** Frees whole allocations, once no launch can be using them. */
  void free(List<Buffer> buffers) {
    context.cleanUp("cuCtxSynchronize", JCudaDriver::cuCtxSynchronize);
    for (Buffer buffer : buffers) {
      if (allocated.remove(buffer)) {
        context.cleanUp("cuMemFree", () -> JCudaDriver.cuMemFree(buffer.address()));
      }
    }
  }

  void clear(Buffer buffer) {
    context.call(
        "cuMemsetD8", () -> JCudaDriver.cuMemsetD8(buffer.address(), (byte) 0, buffer.bytes()));
  }

  void copy(Buffer from, Buffer to) {
    context.call(
        "cuMemcpyDtoD", () -> JCudaDriver.cuMemcpyDtoD(to.address(), from.address(), from.bytes()));
  }

  void write(Buffer to, int[] values) {
    Buffer part = to.ints(values.length);
    stage(part).asIntBuffer().put(values);
    upload(part);
  }

  void write(Buffer to, long[] values) {
    Buffer part = to.longs(values.length);
    stage(part).asLongBuffer().put(values);
    upload(part);
  }

  int[] readInts(Buffer from) {
    int[] values = new int[Math.toIntExact(from.bytes() / Integer.BYTES)];
    download(from).asIntBuffer().get(values);
    return values;
  }

  long[] readLongs(Buffer from) {
    long[] values = new long[Math.toIntExact(from.bytes() / Long.BYTES)];
    download(from).asLongBuffer().get(values);
    return values;
  }

  @Override
  public void close() {
    free(List.copyOf(allocated));
  }

  private ByteBuffer stage(Buffer buffer) {
    if (staging.capacity() < buffer.bytes()) {
      staging = ByteBuffer.allocateDirect(Math.toIntExact(2 * buffer.bytes()));
      staging.order(ByteOrder.nativeOrder());
    }
    return staging;
  }

  private void upload(Buffer to) {
    context.call(
        "cuMemcpyHtoD",
        () -> JCudaDriver.cuMemcpyHtoD(to.address(), Pointer.to(staging), to.bytes()));
  }

  private ByteBuffer download(Buffer from) {
    ByteBuffer host = stage(from);
    context.call(
        "cuMemcpyDtoH",
        () -> JCudaDriver.cuMemcpyDtoH(Pointer.to(host), from.address(), from.bytes()));
    return host;
  }
}
