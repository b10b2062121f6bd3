package qaprlt2.search;

/** An open path in memory. Its bound rises while a worker is on it, and others may read it. */
final class Task {
  private final Family family;
  private volatile OpenPath path;
  private volatile boolean rebuilding;

  Task(OpenPath path, Family family) {
    this.path = path;
    this.family = family;
  }

  OpenPath path() {
    return path;
  }

  Family family() {
    return family;
  }

  long bound() {
    return path.bound();
  }

  synchronized void raise(long bound) {
    path = path.raisedTo(bound);
  }

  /** Whether the work under way only gets back the parent's warm start. */
  boolean rebuilding() {
    return rebuilding;
  }

  void setRebuilding(boolean rebuilding) {
    this.rebuilding = rebuilding;
  }
}
