package qaprlt2.cluster;

import java.io.Serializable;
import java.util.List;
import qaprlt2.Backend;
import qaprlt2.Method;
import qaprlt2.SolveOptions;
import qaprlt2.model.Problem;

/**
 * What all tasks of one run have in common. Each executor gets it once.
 *
 * @param memory the most that the searches of one executor may plan for
 * @param ownGpus whether the executors run on the driver's machine, and may take its GPUs unasked
 */
record Briefing(
    String runId,
    Problem problem,
    long cutoff,
    Method method,
    double minProgress,
    Backend backend,
    List<Integer> devices,
    long memory,
    long seed,
    boolean heuristic,
    boolean quickSearch,
    double gap,
    boolean ownGpus)
    implements Serializable {

  static Briefing of(
      String runId, Problem problem, long cutoff, SolveOptions options, boolean ownGpus) {
    return new Briefing(
        runId,
        problem,
        cutoff,
        options.method(),
        options.minProgress(),
        options.backend(),
        options.devices(),
        options.memory(),
        options.seed(),
        options.heuristic(),
        options.quickSearch(),
        options.gap(),
        ownGpus);
  }
}
