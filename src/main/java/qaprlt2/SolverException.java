package qaprlt2;

import org.jspecify.annotations.Nullable;

/** The machine failed a run: its disk, memory or devices. The message is fit to show. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure with its cause, if there is one. */
  public SolverException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
