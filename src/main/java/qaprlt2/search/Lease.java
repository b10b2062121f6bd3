package qaprlt2.search;

import java.io.Serializable;
import java.util.List;

/**
 * Paths that a {@link Ledger} has lent to a worker elsewhere.
 *
 * @param lane leases of one lane continue each other, so they should go to the same worker
 * @param seconds after which the worker should begin no further node
 * @param understudy whether another worker has the same path, and this one only gets warm by it
 */
public record Lease(
    int lane, List<OpenPath> paths, double seconds, long nodeLimit, boolean understudy)
    implements Serializable {
  public Lease {
    paths = List.copyOf(paths);
  }
}
