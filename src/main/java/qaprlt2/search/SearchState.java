package qaprlt2.search;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.NodeBound;
import qaprlt2.model.Problem;

/**
 * All that a search needs to go on. If a solution within the cutoff beats the incumbent, then one
 * of the best such solutions lies on an open path.
 *
 * @param cutoff only solutions that cost this or less are wanted
 * @param open every path still to search, those in progress included
 * @param incumbent the best solution known, which may cost more than the cutoff
 * @param rootBound the bound at the root; {@link NodeBound#NONE} until there is one
 */
public record SearchState(
    long cutoff,
    List<OpenPath> open,
    @Nullable Solution incumbent,
    long rootBound,
    Counters counters)
    implements Serializable {
  public static final long NO_CUTOFF = Problem.COST_LIMIT;

  public SearchState {
    cutoff = Math.max(-NO_CUTOFF, Math.min(NO_CUTOFF, cutoff));
    open = List.copyOf(open);
  }

  /** A search that has not begun. */
  public static SearchState fresh(long cutoff, @Nullable Solution incumbent) {
    return new SearchState(
        cutoff, List.of(OpenPath.ROOT), incumbent, NodeBound.NONE, Counters.ZERO);
  }

  public boolean finished() {
    return open.isEmpty();
  }

  /**
   * No solution costs less than this. It is {@link NodeBound#NONE} before the root has a bound, and
   * above {@link #NO_CUTOFF} once the problem is proved infeasible.
   */
  public long lowerBound() {
    long bound = incumbent == null ? cutoff + 1 : Math.min(cutoff + 1, incumbent.cost());
    for (OpenPath path : open) {
      bound = Math.min(bound, path.bound());
    }
    return bound;
  }

  /** The estimated part of the search that is done, from 0 to 1. */
  public double shareDone() {
    double left = 0;
    for (OpenPath path : open) {
      left += path.share();
    }
    return Math.max(0, 1 - left);
  }
}
