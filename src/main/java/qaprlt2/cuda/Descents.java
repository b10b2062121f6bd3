package qaprlt2.cuda;

import java.util.List;
import qaprlt2.bound.Descent;

/** Puts a batch of descents from one ancestor where {@code Descent} in device.cuh reads them. */
final class Descents {
  private final Memory memory;
  private final Buffer tables;

  Descents(Workspace workspace, int maxSize, int maxCount) {
    memory = workspace.device().memory();
    tables = workspace.ints(bytes(maxSize, maxCount) / Integer.BYTES);
  }

  static long bytes(int size, int count) {
    return 2L * Integer.BYTES * size * count;
  }

  /** The tables, which last until the next call. */
  Buffer of(List<Descent> descents) {
    int size = descents.get(0).ancestorSize();
    int[] words = new int[2 * size * descents.size()];
    for (int node = 0; node < descents.size(); node++) {
      for (int t = 0; t < size; t++) {
        words[2 * size * node + t] = descents.get(node).facility(t);
        words[2 * size * node + size + t] = descents.get(node).location(t);
      }
    }
    memory.write(tables, words);
    return tables;
  }
}
