package qaprlt2.cli;

/** What the process returns. Scripts rely on these. */
final class ExitCode {
  static final int ANSWERED = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED = 3;
  static final int MISMATCH = 4;

  /** What shells report for a process that Ctrl-C has killed. */
  static final int ABORTED = 130;

  private ExitCode() {}
}
