package qaprlt2.bound;

/** A node's dual state, kept for its descendants. Several threads may read it at once. */
public interface WarmStart {
  /** Gives its memory back. Called once, from any thread, when nothing reads it any more. */
  void release();
}
