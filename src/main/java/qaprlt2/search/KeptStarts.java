package qaprlt2.search;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qaprlt2.model.Step;

/**
 * Warm starts that outlive a run of the search, by the steps that their paths begin with.
 *
 * <p>They have eliminated what the incumbent of their time ruled out, so a run that uses them must
 * know that incumbent or a better one. {@link Session} sees to that.
 */
final class KeptStarts {
  /** It keeps nothing, so any number of runs may share it. */
  static final KeptStarts NONE = new KeptStarts(false);

  private final Map<List<Step>, Family> families = new HashMap<>();
  private final boolean keeping;

  KeptStarts(boolean keeping) {
    this.keeping = keeping;
  }

  /** The family for so many siblings. */
  Family family(List<Step> parentSteps, int users) {
    Family family = families.get(parentSteps);
    if (family == null) {
      return new Family(parentSteps, users, null);
    }
    for (int user = 0; user < users; user++) {
      family.join();
    }
    return family;
  }

  /** Holds on to what a path that is left open would have started from. */
  void keep(Task task) {
    OpenPath path = task.path();
    if (keeping
        && !path.steps().isEmpty()
        && families.putIfAbsent(path.parentSteps(), task.family()) == null) {
      task.family().join();
    }
  }

  /**
   * Frees all but the parents of these paths and the highest of their ancestors, which costs the
   * most to rebuild and is the most likely to have more children coming.
   */
  void retainFor(List<OpenPath> paths) {
    if (families.isEmpty()) {
      return;
    }
    Set<List<Step>> wanted = new HashSet<>();
    paths.forEach(path -> wanted.add(path.parentSteps()));
    families.keySet().stream()
        .filter(steps -> paths.stream().anyMatch(path -> startsWith(path.parentSteps(), steps)))
        .min(Comparator.comparingInt(List::size))
        .ifPresent(wanted::add);
    families.forEach(
        (steps, family) -> {
          if (!wanted.contains(steps)) {
            family.leave();
          }
        });
    families.keySet().retainAll(wanted);
  }

  private static boolean startsWith(List<Step> steps, List<Step> prefix) {
    return steps.size() >= prefix.size() && steps.subList(0, prefix.size()).equals(prefix);
  }
}
