package qaprlt2;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a search knows at one moment, with exact costs in the problem's units. Immutable. Only this
 * library implements it, and later releases may add methods.
 */
public interface Progress {
  /** The cost of {@link #permutation}. */
  Optional<BigDecimal> objective();

  /**
   * The best solution known: entry i is the location of facility i, both counted from 0. Empty
   * while none is known that is as good as the cutoff.
   */
  Optional<int[]> permutation();

  /**
   * No solution is better than this: a lower bound, or an upper one when maximising. Empty if the
   * problem is infeasible.
   */
  Optional<BigDecimal> bound();

  /** |objective - bound| / |objective|; empty if either is unknown or the quotient is infinite. */
  OptionalDouble gap();

  /** The nodes bounded, over all resumed runs. */
  long nodes();

  /** The paths still to search. */
  int openPaths();

  /** The wall time, over all resumed runs. */
  Duration elapsed();

  /** The estimated share of the search that is done, from 0 to 1. */
  double shareDone();

  /** A rough estimate from {@link #shareDone}; empty until enough is done to tell. */
  Optional<Duration> timeLeft();
}
