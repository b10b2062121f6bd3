package qaprlt2.bound.smooth;

import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Subproblem;

/** RLT1 alone, from cold at every node, for nodes too large for level 2. */
final class LevelOneBounder implements Bounder {
  private static final int SWEEPS = 60;

  /** The first and last temperature, as parts of the node's scale per facility pair. */
  private static final double HOT = Tuning.p("H1", 0.3);

  private static final double COLD = Tuning.p("C1", 0.003);

  private final int maxSize;
  private @Nullable LevelOne state;

  LevelOneBounder(int maxSize) {
    this.maxSize = maxSize;
  }

  static long bytes(int size) {
    long length = LevelOne.length(size);
    return length > Integer.MAX_VALUE - 64 ? Long.MAX_VALUE : 4 * length + 200L * size * size;
  }

  @Override
  public NodeBound bound(Subproblem node, @Nullable WarmStart start, Monitor monitor) {
    Certificate certificate = ascend(node, SWEEPS, monitor);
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

  private Certificate ascend(Subproblem node, int sweeps, Monitor monitor) {
    if (state == null) {
      state = new LevelOne(maxSize, Kernels.vectorised());
    }
    LevelOne one = state;
    Grid grid = Grid.of(node, monitor.limit());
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
    boolean loaded = !monitor.stopped();
    double temperature = HOT * Scale.of(node, monitor) * grid.scale() / one.layout.pairs;
    Heat heat = new Heat(0, temperature, Tuning.LEVEL_ZERO_HEAT * (m - 1) * temperature);
    int[] previous = new int[2 * m * one.layout.wideSheet];
    for (int sweep = 0; sweep < sweeps && !monitor.stopped(); sweep++) {
      one.extrapolate(previous, sweep == 0 ? 0 : Tuning.p("M1", 0.6));
      one.soften(heat);
      monitor.swept();
      heat = heat.times(Math.pow(COLD / HOT, 1.0 / sweeps));
    }
    return one.certificate(loaded && !monitor.stopped() ? one.harden() : NodeBound.NONE, grid);
  }
}
