package qaprlt2.run;

import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import qaprlt2.SolveOptions;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.Engine;
import qaprlt2.bound.FixedLimit;
import qaprlt2.bound.GilmoreLawler;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.Team;
import qaprlt2.model.Instance;
import qaprlt2.model.Problem;
import qaprlt2.model.Subproblem;

/**
 * The bound on a whole problem, with no search and no elimination.
 *
 * @param value in the user's units; null if the problem is infeasible
 * @param sweeps those really done
 */
public record RootBound(@Nullable BigDecimal value, int sweeps, String backend) {
  /** Computes it, telling the listener the number of each sweep that ends. */
  public static RootBound of(
      Instance instance, int sweeps, SolveOptions options, Notices notices, IntConsumer listener) {
    Problem problem = instance.toProblem();
    if (!Outcome.isFeasible(problem)) {
      return new RootBound(null, 0, "cpu");
    }
    if (problem.size() < Bounder.MIN_SIZE) {
      // RLT2 is exact here, and the kernels do not take so small a problem.
      Outcome solved = Job.of(instance, options).tellingTo(notices).solve();
      return new RootBound(solved.bound().orElseThrow(), 0, "cpu");
    }
    Subproblem root = Subproblem.of(problem);
    AtomicInteger swept = new AtomicInteger();
    Monitor monitor =
        new FixedLimit(
            Problem.COST_LIMIT, new Team(), () -> listener.accept(swept.incrementAndGet()));
    try (Machine machine = Machine.open(problem.size(), options, notices)) {
      long bound = onTeam(machine.engines().get(0), root, sweeps, monitor, options.threads());
      bound = Math.max(bound, GilmoreLawler.trivialBound(root));
      return new RootBound(instance.toUserCost(bound), swept.get(), machine.backend());
    }
  }

  private static long onTeam(
      Engine engine, Subproblem root, int sweeps, Monitor monitor, int threads) {
    AtomicBoolean done = new AtomicBoolean();
    for (int helper = 1; helper < threads; helper++) {
      new Thread(() -> monitor.team().help(done::get), "bound-help").start();
    }
    try (Bounder bounder = engine.bounders().get()) {
      return bounder.plainBound(root, sweeps, monitor);
    } finally {
      done.set(true);
    }
  }
}
