package qaprlt2.bound;

import java.util.Locale;

/**
 * How the CPU spends its memory, decided before anything large is allocated.
 *
 * <p>When memory is short it keeps fewer warm starts, then bounds fewer nodes at once, and last
 * leaves the largest nodes to level 1 or to the Gilmore–Lawler bound.
 *
 * @param workers the nodes bounded at once; further threads share those nodes' work
 * @param levelTwoSize the most free facilities that level 2 takes; 0 if it is not used
 * @param levelOneSize the same for level 1, which takes what level 2 cannot
 * @param workspaceBytes for all workers together
 * @param warmStartBytes the most that warm starts may take
 */
public record MemoryPlan(
    BoundMethod levelTwo,
    BoundMethod levelOne,
    int size,
    int workers,
    int levelTwoSize,
    int levelOneSize,
    long workspaceBytes,
    long warmStartBytes) {

  /** Plans for a problem of this size, within so many bytes of heap. */
  public static MemoryPlan of(
      BoundMethod levelTwo, BoundMethod levelOne, int size, int threads, long bytes) {
    long free = Math.max(0, bytes - searchBytes(size));
    int two = largest(levelTwo, size, free);
    int one = 0;
    if (two < size) {
      one = largest(levelOne, size, free / 2);
      two = largest(levelTwo, size, free - workspace(levelOne, one));
      one = one > two ? one : 0;
    }
    long perWorker = workspace(levelTwo, two) + workspace(levelOne, one);
    long perPath = 0;
    for (int m = two; m >= Bounder.MIN_SIZE; m--) {
      perPath += levelTwo.warmStartBytes(m);
    }
    // A further worker is worth less than the warm starts along half of a path.
    long each = perWorker + perPath / 2 + nodeBytes(size);
    int workers = (int) Math.max(1, Math.min(threads, free / Math.max(1, each)));
    long left = free - workers * perWorker - (workers - 1) * nodeBytes(size);
    long warm = Math.max(0, Math.min(left, workers * perPath));
    return new MemoryPlan(levelTwo, levelOne, size, workers, two, one, workers * perWorker, warm);
  }

  /** The CPU's engine. Nothing is allocated until a node needs it. */
  public Engine engine() {
    MemoryBudget budget = new MemoryBudget(warmStartBytes);
    return new Engine("cpu", workers, () -> newBounder(budget));
  }

  /** The most heap that the search will use. */
  public long totalBytes() {
    return searchBytes(size) + (workers - 1) * nodeBytes(size) + workspaceBytes + warmStartBytes;
  }

  /** Whether the root gets a weaker bound than level 2 for want of memory. */
  public boolean isReduced() {
    return levelTwoSize < size && size >= Bounder.MIN_SIZE;
  }

  /** One line for the user. */
  public String describe() {
    StringBuilder text = new StringBuilder("up to ").append(megabytes(totalBytes()));
    text.append(": ").append(workers).append(workers == 1 ? " node" : " nodes");
    text.append(" at once in ").append(megabytes(workspaceBytes));
    text.append(", warm starts in ").append(megabytes(warmStartBytes));
    if (isReduced()) {
      text.append("; level 2 fits only nodes of up to ").append(levelTwoSize);
      text.append(" free facilities, so larger ones get ");
      if (levelOneSize > 0) {
        text.append(levelOneSize == size ? "level 1" : "level 1 (up to " + levelOneSize + ") or ");
      }
      text.append(levelOneSize == size ? "" : "the Gilmore-Lawler bound");
    }
    return text.toString();
  }

  private Bounder newBounder(MemoryBudget budget) {
    Bounder bounder = new GilmoreLawler();
    if (levelOneSize > 0) {
      bounder = new BySize(levelOneSize, levelOne.newBounder(levelOneSize, budget), bounder);
    }
    if (levelTwoSize > 0) {
      bounder = new BySize(levelTwoSize, levelTwo.newBounder(levelTwoSize, budget), bounder);
    }
    return bounder;
  }

  private static int largest(BoundMethod method, int size, long bytes) {
    int fits = size;
    while (fits >= Bounder.MIN_SIZE && method.workspaceBytes(fits) > bytes) {
      fits--;
    }
    return fits >= Bounder.MIN_SIZE ? fits : 0;
  }

  private static long workspace(BoundMethod method, int size) {
    return size == 0 ? 0 : method.workspaceBytes(size);
  }

  /** The problem, the open paths and one node in progress. */
  private static long searchBytes(int size) {
    long cells = (long) size * size;
    return (4L << 20)
        + 80 * cells
        + Math.min(2 * cells * size + 500 * cells, 256L << 20)
        + nodeBytes(size);
  }

  /** A node's subproblem, its cheap bound and the tabu search beside it. */
  private static long nodeBytes(int size) {
    return 160L * size * size;
  }

  private static String megabytes(long bytes) {
    return String.format(Locale.ROOT, "%d MB", (bytes + (1 << 20) - 1) >> 20);
  }
}
