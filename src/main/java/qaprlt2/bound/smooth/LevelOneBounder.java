package qaprlt2.bound.smooth;

import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Subproblem;

/** RLT1 alone, from cold at every node, for nodes too large for level 2. */
final class LevelOneBounder implements Bounder {
  /** Above this, the offsets in a {@link Strip#column} would pass their 16 bits. */
  private static final int MAX_SIZE = 178;

  private final int maxSize;
  private @Nullable LevelOne state;

  LevelOneBounder(int maxSize) {
    this.maxSize = maxSize;
  }

  static long bytes(int size) {
    long length = LevelOne.length(size);
    return size > MAX_SIZE || length > BlockKernel.MAX_LENGTH
        ? Long.MAX_VALUE
        : 4 * length + 200L * size * size;
  }

  @Override
  public NodeBound bound(Subproblem node, @Nullable WarmStart start, Monitor monitor) {
    Certificate certificate = ascend(node, Tuning.LEVEL_ONE_SWEEPS, monitor);
    int[] assignment = certificate.assignment();
    if (assignment != null) {
      monitor.offer(assignment);
    }
    return new NodeBound(certificate.bound(), certificate.children(), null);
  }

  @Override
  public NodeBound warmUp(Subproblem node, Monitor monitor) {
    return NodeBound.of(NodeBound.NONE);
  }

  @Override
  public long plainBound(Subproblem node, int sweeps, Monitor monitor) {
    return ascend(node, sweeps, monitor).bound();
  }

  static void load(LevelOne one, Subproblem node, Grid grid, Monitor monitor) {
    one.reset(node, grid);
    int m = node.size();
    monitor
        .team()
        .forEach(
            m,
            i -> {
              for (int k = i + 1; k < m && !monitor.stopped(); k++) {
                for (int j = 0; j < m; j++) {
                  for (int n = 0; n < m; n++) {
                    one.setPairCost(i, j, k, n, grid.floor(node.pairCost(i, j, k, n)));
                  }
                }
              }
            });
  }

  private Certificate ascend(Subproblem node, int sweeps, Monitor monitor) {
    if (state == null) {
      state = new LevelOne(maxSize, Kernels.vectorised());
    }
    LevelOne one = state;
    Grid grid = Grid.of(node, monitor.limit());
    load(one, node, grid, monitor);
    int m = node.size();
    boolean loaded = !monitor.stopped();
    double temperature =
        Tuning.LEVEL_ONE_WARMTH * Scale.of(node, monitor) * grid.scale() / one.layout.pairs;
    Heat heat = new Heat(0, temperature, Tuning.LEVEL_ZERO_HEAT * (m - 1) * temperature);
    for (int sweep = 0; sweep < sweeps && !monitor.stopped(); sweep++) {
      one.extrapolate(sweep == 0 ? 0 : Tuning.COLD_MOMENTUM);
      one.soften(heat);
      monitor.swept();
      heat =
          heat.times(
              Math.pow(Tuning.LEVEL_ONE_LAST_WARMTH / Tuning.LEVEL_ONE_WARMTH, 1.0 / sweeps));
    }
    return one.certificate(loaded && !monitor.stopped() ? one.harden() : NodeBound.NONE, grid);
  }
}
