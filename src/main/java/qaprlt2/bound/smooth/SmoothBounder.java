package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.Tuning.p;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.bound.smooth.SmoothKernels.Ascent;
import qaprlt2.model.Subproblem;

/** The smoothed bound's schedule: temperatures, when to take a bound, and when to branch. */
public final class SmoothBounder implements Bounder {
  private final Supplier<SmoothKernels> factory;
  private @Nullable SmoothKernels kernels;

  /** A saved state, with the bound that it gave. */
  private record Start(WarmStart state, double bound) implements WarmStart {
    @Override
    public void release() {
      state.release();
    }
  }

  /** The kernels are made when the first node needs them. */
  public SmoothBounder(Supplier<SmoothKernels> factory) {
    this.factory = factory;
  }

  @Override
  public NodeBound bound(Subproblem node, @Nullable WarmStart start, Monitor monitor) {
    if (start instanceof Start parent) {
      Ascent ascent = kernels().startWarm(node, parent.state(), monitor);
      if (ascent != null) {
        double spread = Scale.of(node, monitor);
        double gap = Math.min(spread, Math.max(0, (double) monitor.limit() - parent.bound()));
        return climb(
            node, ascent, monitor, p("TG", 0.8) * (gap + p("TE", 0.008) * spread), false, true);
      }
    }
    return cold(node, monitor, true);
  }

  @Override
  public NodeBound warmUp(Subproblem node, Monitor monitor) {
    return cold(node, monitor, false);
  }

  @Override
  public long plainBound(Subproblem node, int sweeps, Monitor monitor) {
    Ascent ascent = kernels().startCold(node, Grid.of(node, monitor.limit()), monitor);
    Heat heat = heat(node, ascent, p("P0", 0.2) * Scale.of(node, monitor));
    double cooling = Math.pow(p("P1", 0.004), 1.0 / Math.max(sweeps - 1, 12));
    for (int pass = 0; pass < 30 && !monitor.stopped(); pass++) {
      ascent.sweepLevelOne(heat);
    }
    for (int sweep = 0; sweep < sweeps && !monitor.stopped(); sweep++) {
      heat = sweep == 0 ? heat : heat.times(cooling);
      ascent.sweep(heat, p("PM", 0.75));
      monitor.swept();
    }
    return ascent.certify(heat).bound();
  }

  @Override
  public void close() {
    if (kernels != null) {
      kernels.close();
    }
  }

  private NodeBound cold(Subproblem node, Monitor monitor, boolean probe) {
    Ascent ascent = kernels().startCold(node, Grid.of(node, monitor.limit()), monitor);
    return climb(node, ascent, monitor, p("T0", 0.28) * Scale.of(node, monitor), true, probe);
  }

  private NodeBound climb(
      Subproblem node, Ascent ascent, Monitor monitor, double warmth, boolean cold, boolean probe) {
    Heat heat = heat(node, ascent, warmth);
    for (int pass = 0; pass < (cold ? 30 : 6) && !monitor.stopped(); pass++) {
      ascent.sweepLevelOne(heat);
    }
    long best = NodeBound.NONE;
    double last = Double.NEGATIVE_INFINITY;
    Certificate certificate;
    for (int stage = 0; ; stage++) {
      for (int sweep = 0; sweep < (stage > 0 ? 3 : cold ? 25 : 8) && !monitor.stopped(); sweep++) {
        ascent.sweep(heat, p("MO", 0.68));
        monitor.swept();
        heat = heat.times(cold ? 0.85 : 0.75);
      }
      certificate = ascent.certify(heat);
      best = Math.max(best, certificate.bound());
      monitor.proved(best);
      int[] assignment = certificate.assignment();
      if (assignment != null && best <= monitor.limit()) {
        monitor.offer(assignment);
      }
      if (best > monitor.limit() || monitor.stopped() || assignment == null) {
        return NodeBound.of(best);
      }
      ascent.eliminate();
      double gap = (double) monitor.limit() - certificate.unrounded();
      if (gap > (cold ? 16 : 2) * (certificate.unrounded() - last) || stage >= (cold ? 18 : 6)) {
        break;
      }
      last = certificate.unrounded();
    }
    long[] children = certificate.children();
    if (probe && children != null) {
      ascent.probe(IntStream.range(0, children.length).toArray(), children, heat.times(3));
    }
    WarmStart state = monitor.stopped() ? null : ascent.save();
    return new NodeBound(
        best, children, state == null ? null : new Start(state, certificate.unrounded()));
  }

  /** Spreads an amount of cost over the node's triples of facilities. */
  private static Heat heat(Subproblem node, Ascent ascent, double cost) {
    double m = node.size();
    return Heat.of(cost * ascent.grid().scale() / (m * (m - 1) * (m - 2) / 6), node.size());
  }

  private SmoothKernels kernels() {
    if (kernels == null) {
      kernels = factory.get();
    }
    return kernels;
  }
}
