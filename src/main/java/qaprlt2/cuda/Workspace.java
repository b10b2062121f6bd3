package qaprlt2.cuda;

import java.util.ArrayList;
import java.util.List;

/** The buffers that one set of kernels works in, which are freed together. */
final class Workspace implements AutoCloseable {
  private final Device device;
  private final List<Buffer> buffers = new ArrayList<>();

  Workspace(Device device) {
    this.device = device;
  }

  Device device() {
    return device;
  }

  Buffer ints(long count) {
    Buffer buffer = device.memory().tryAllocate(Integer.BYTES * count);
    if (buffer == null) {
      close();
      throw device.context().failure("is out of memory: another process may have taken some");
    }
    buffers.add(buffer);
    return buffer;
  }

  Buffer longs(long count) {
    return ints(2 * count);
  }

  @Override
  public void close() {
    device.memory().free(buffers);
    buffers.clear();
  }
}
