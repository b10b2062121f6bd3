package qaprlt2.cuda;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.MemoryBudget;

/** Keeps the copies that warm starts are made of, in a device's memory and within a budget. */
final class Shelf {
  private final Memory memory;
  private final MemoryBudget budget;
  private final Queue<List<Buffer>> released = new ConcurrentLinkedQueue<>();

  Shelf(Memory memory, long bytes) {
    this.memory = memory;
    budget = new MemoryBudget(bytes);
  }

  /** A copy of each buffer; null if memory is short. */
  @Nullable List<Buffer> keep(List<Buffer> originals) {
    tidy();
    List<Buffer> copies = new ArrayList<>();
    for (Buffer original : originals) {
      Buffer copy = allocate(original.bytes());
      if (copy == null) {
        release(copies);
        return null;
      }
      copies.add(copy);
    }
    for (int t = 0; t < copies.size(); t++) {
      memory.copy(originals.get(t), copies.get(t));
    }
    return copies;
  }

  /** Any thread may call this, and it never waits for the device: {@link #tidy} does the work. */
  void release(List<Buffer> copies) {
    released.add(copies);
  }

  /** Frees what has been released. */
  void tidy() {
    for (List<Buffer> copies; (copies = released.poll()) != null; ) {
      memory.free(copies);
      copies.forEach(copy -> budget.release(copy.bytes()));
    }
  }

  private @Nullable Buffer allocate(long bytes) {
    if (!budget.reserve(bytes)) {
      return null;
    }
    Buffer buffer = memory.tryAllocate(bytes);
    if (buffer == null) {
      budget.release(bytes);
    }
    return buffer;
  }
}
