package qaprlt2.search;

import java.util.List;
import qaprlt2.bound.NodeBound;
import qaprlt2.model.Assignment;

/**
 * A part of the search that is still to do: all solutions with the fixed assignments and none of
 * the excluded ones. It depends on no method, device or thread count.
 *
 * @param fixed in the order of branching, so that siblings differ in the last one
 * @param excluded left out because other paths cover their mirror images
 * @param bound holds for every wanted solution on the path
 * @param share the estimated part of the whole search, from 0 to 1
 */
public record OpenPath(
    List<Assignment> fixed, List<Assignment> excluded, long bound, double share) {
  /** The whole problem. */
  public static final OpenPath ROOT = new OpenPath(List.of(), List.of(), NodeBound.NONE, 1);

  public OpenPath {
    fixed = List.copyOf(fixed);
    excluded = List.copyOf(excluded);
  }
}
