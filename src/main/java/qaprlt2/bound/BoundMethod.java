package qaprlt2.bound;

/** A bound that runs on the heap, and the memory that it needs there. */
public interface BoundMethod {
  /**
   * The bytes that one bounder needs for nodes of up to this size; {@code Long.MAX_VALUE} if none
   * do.
   */
  long workspaceBytes(int size);

  /** The bytes of one warm start. */
  long warmStartBytes(int size);

  /**
   * A bounder that allocates on first use, and keeps only the warm starts that the budget allows.
   */
  Bounder newBounder(int maxSize, MemoryBudget warmStarts);
}
