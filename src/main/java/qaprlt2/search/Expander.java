package qaprlt2.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.Engine;
import qaprlt2.bound.GilmoreLawler;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Step;
import qaprlt2.model.Subproblem;
import qaprlt2.model.Symmetry;
import qaprlt2.search.Branching.Child;

/** Turns one open path into its children, trying the cheap ways to close it first. */
final class Expander implements AutoCloseable {
  /**
   * Processor cycles that a cold start costs besides its sweeps: loading and compiling the strong
   * bound. A quick search may take as long.
   */
  private static final double COLD_START_CYCLES = 1e9;

  private static final double MAX_QUICK_CYCLES = 5e9;

  private final Run run;
  private final Engine engine;
  private final Heuristics heuristics;
  private final GilmoreLawler gilmoreLawler = new GilmoreLawler();
  private @Nullable Bounder bounder;

  Expander(Run run, Engine engine) {
    this.run = run;
    this.engine = engine;
    heuristics = new Heuristics(run);
  }

  /**
   * The children, the most promising first, or null if the work was stopped. Either way the task's
   * bound has risen as far as it is proved. The caller must leave each child's family in the end.
   */
  @Nullable List<Task> expand(Task task) {
    Subproblem node = run.root().after(task.path().steps());
    // Forced steps may lead to the first node that is worth a strong bound.
    boolean isRoot = task.path().share() == 1 && task.family().start(engine) == null;
    QuickSearch quick = new QuickSearch(run, task, gilmoreLawler);
    if (node.size() < Bounder.MIN_SIZE) {
      return quick.close(node, Double.POSITIVE_INFINITY) ? List.of() : null;
    }
    NodeMonitor monitor = monitor(node, task, found -> heuristics.polish(found, node.size()));
    NodeBound cheap =
        gilmoreLawler.bound(
            node, null, monitor(node, task, isRoot ? heuristics::start : run.incumbent()::offer));
    monitor.proved(cheap.value());
    if (task.bound() > monitor.limit()) {
      return List.of();
    }
    if (monitor.stopped()) {
      return null;
    }
    Symmetry symmetry = Symmetry.of(node);
    List<Child> thin = Branching.children(node, cheap, symmetry, monitor.limit());
    if (thin.isEmpty() || thin.get(0).forced()) {
      return adopt(task, thin, null);
    }
    if (run.options().quickSearch() && quick.tryToClose(node, quickBudget(node, isRoot))) {
      return List.of();
    }
    if (isRoot) {
      heuristics.beforeRootBound();
    }
    WarmStart start = warmStart(task);
    if (task.bound() > monitor.limit()) {
      return List.of();
    }
    if (monitor.stopped()) {
      return null;
    }
    NodeBound strong = bounder().bound(node, start, monitor);
    monitor.proved(strong.value());
    WarmStart kept = strong.warmStart();
    if (task.bound() > monitor.limit() || monitor.stopped()) {
      adopt(task, List.of(), kept);
      return task.bound() > monitor.limit() ? List.of() : null;
    }
    NodeBound best = strong.max(cheap, node.size());
    List<Child> children = Branching.children(node, best, symmetry, monitor.limit());
    heuristics.afterBranching(node.size(), children.size(), task.path().share());
    return adopt(task, children, kept);
  }

  @Override
  public void close() {
    if (bounder != null) {
      bounder.close();
    }
  }

  private static double quickBudget(Subproblem node, boolean isRoot) {
    double strongBound = Math.pow(node.size(), 6);
    return Math.min(MAX_QUICK_CYCLES, isRoot ? COLD_START_CYCLES + 2 * strongBound : strongBound);
  }

  /** The parent's warm start, made anew if the path came from a file or another engine. */
  @Nullable WarmStart warmStart(Task task) {
    Family family = task.family();
    if (family.claimRebuild(engine)) {
      WarmStart rebuilt = null;
      task.setRebuilding(true);
      try {
        Subproblem parent = run.root().after(family.parentSteps());
        // The parent holds this path, so its bound is one for the path too.
        NodeMonitor monitor = monitor(parent, task, run.incumbent()::offer);
        NodeBound bound = bounder().warmUp(parent, monitor);
        rebuilt = bound.warmStart();
        monitor.proved(bound.value());
      } finally {
        task.setRebuilding(false);
        family.keep(engine, rebuilt);
      }
    }
    run.team().help(() -> !family.isRebuilding(engine));
    return family.start(engine);
  }

  /** Makes tasks of the children, and hands them the warm start. */
  private List<Task> adopt(Task task, List<Child> children, @Nullable WarmStart kept) {
    OpenPath parent = task.path();
    Family ancestor = kept == null ? task.family() : null;
    Family family = new Family(parent.steps(), children.size() + 1, ancestor);
    family.keep(engine, kept);
    double total = 0;
    for (Child child : children) {
      total += child.weight();
    }
    List<Task> tasks = new ArrayList<>();
    for (Child child : children) {
      List<Step> steps = new ArrayList<>(parent.steps());
      steps.addAll(child.steps());
      long bound = Math.max(parent.bound(), run.incumbent().roundUp(child.bound()));
      tasks.add(
          new Task(new OpenPath(steps, bound, parent.share() * (child.weight() / total)), family));
    }
    family.leave();
    return tasks;
  }

  private NodeMonitor monitor(Subproblem node, Task task, Consumer<int[]> solutions) {
    return new NodeMonitor(node, task, run, solutions);
  }

  /** Made on first use, so that easy problems never load the strong bound. */
  private Bounder bounder() {
    if (bounder == null) {
      bounder = engine.bounders().get();
    }
    return bounder;
  }
}
