package qaprlt2.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Engine;
import qaprlt2.bound.NodeBound;
import qaprlt2.model.Step;

/**
 * Every open path: waiting, in progress, or set aside as good enough. A path leaves only in the
 * same step in which its children arrive, so any snapshot covers the whole search. Lists grow
 * before others shrink, which keeps that true if the heap runs out in between. Thread-safe.
 */
final class Frontier {
  private final Run run;
  private final SearchState from;
  private final KeptStarts kept;

  /** A stack: the last one is next. */
  private final List<Task> waiting = new ArrayList<>();

  private final List<Task> inProgress = new ArrayList<>();
  private final List<OpenPath> setAside = new ArrayList<>();
  private long nodes;
  private long rootBound;
  private volatile long changes;

  Frontier(Run run, SearchState from, KeptStarts kept) {
    this.run = run;
    this.from = from;
    this.kept = kept;
    rootBound = from.rootBound();
    List<OpenPath> open = from.open();
    kept.retainFor(open);
    for (int end = open.size(), start; end > 0; end = start) {
      List<Step> parent = open.get(end - 1).parentSteps();
      start = end - 1;
      while (start > 0 && isChild(open.get(start - 1), parent)) {
        start--;
      }
      Family family = kept.family(parent, end - start);
      for (int t = end - 1; t >= start; t--) {
        waiting.add(new Task(open.get(t), family));
      }
    }
  }

  /**
   * The deepest path that starts warm on the engine. Failing that, another engine's shallowest,
   * whose large subtree repays a cold start. Null if there is none to take now.
   */
  synchronized @Nullable Task take(Engine engine, boolean onlyEngine) {
    while (!waiting.isEmpty()) {
      int index = waiting.size() - 1;
      while (!onlyEngine && index > 0 && !waiting.get(index).family().knows(engine)) {
        index--;
      }
      Task task = waiting.get(index);
      boolean pruned = task.bound() > run.incumbent().limit();
      if (!pruned && !run.leaves(task.path())) {
        if (nodes + inProgress.size() >= run.nodeLimit()) {
          return null;
        }
        inProgress.add(task);
        waiting.remove(index);
        return task;
      }
      if (!pruned) {
        setAside.add(task.path());
      }
      waiting.remove(index).family().leave();
      if (task.path().steps().isEmpty()) {
        rootBound = Math.max(rootBound, task.bound());
      }
    }
    return null;
  }

  /** Replaces a path in progress by its children; with null, puts it back. */
  synchronized void finish(Task task, @Nullable List<Task> children) {
    if (task.path().steps().isEmpty()) {
      boolean closed = children != null && children.isEmpty();
      rootBound = Math.max(rootBound, closed ? NodeBound.EMPTY : task.bound());
    }
    if (children == null) {
      waiting.add(task);
    } else {
      nodes++;
      for (int t = children.size() - 1; t >= 0; t--) {
        waiting.add(children.get(t));
      }
      task.family().leave();
    }
    inProgress.remove(task);
    changes++;
  }

  /** Changes whenever an idle worker should look again. */
  long changes() {
    return changes;
  }

  /** Whether no path is in progress and none can be taken. */
  synchronized boolean isExhausted() {
    return inProgress.isEmpty() && (waiting.isEmpty() || nodes >= run.nodeLimit());
  }

  synchronized boolean hasWaitingPaths() {
    long limit = run.incumbent().limit();
    return waiting.stream().anyMatch(task -> task.bound() <= limit);
  }

  /** Lets go of the warm starts that are not to be kept, once the workers have ended. */
  synchronized void release() {
    for (Task task : waiting) {
      kept.keep(task);
      task.family().leave();
    }
  }

  synchronized SearchState snapshot() {
    // The limit is read first: the incumbent that is read after it justifies all that it prunes.
    long limit = run.incumbent().limit();
    List<OpenPath> open = new ArrayList<>();
    for (Task task : inProgress) {
      open.add(task.path());
    }
    for (int t = waiting.size() - 1; t >= 0; t--) {
      open.add(waiting.get(t).path());
    }
    open.addAll(setAside);
    open.removeIf(path -> path.bound() > limit);
    Solution best = run.incumbent().best();
    long ceiling = best == null ? from.cutoff() + 1 : Math.min(from.cutoff() + 1, best.cost());
    Counters counters = from.counters().plus(run.counters(nodes));
    return new SearchState(from.cutoff(), open, best, Math.min(rootBound, ceiling), counters);
  }

  private static boolean isChild(OpenPath path, List<Step> parent) {
    return path.steps().size() == parent.size() + 1 && path.parentSteps().equals(parent);
  }
}
