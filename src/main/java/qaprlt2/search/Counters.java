package qaprlt2.search;

import java.io.Serializable;

/**
 * Work done.
 *
 * @param nodes the nodes bounded to the end
 * @param sweeps all sweeps, those in {@code rebuildSweeps} included
 * @param rebuildSweeps the sweeps spent to get back warm starts for paths that came without one
 */
public record Counters(long nodes, long sweeps, long rebuildSweeps) implements Serializable {
  public static final Counters ZERO = new Counters(0, 0, 0);

  public Counters plus(Counters other) {
    return new Counters(
        nodes + other.nodes, sweeps + other.sweeps, rebuildSweeps + other.rebuildSweeps);
  }
}
