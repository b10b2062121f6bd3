package qaprlt2.bound.smooth;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.MemoryBudget;
import qaprlt2.model.Subproblem;

/** Reuses released snapshots, so that a long search makes no garbage of them. Thread-safe. */
final class Snapshots {
  private final MemoryBudget budget;
  private final List<Snapshot> spare = new ArrayList<>();

  Snapshots(MemoryBudget budget) {
    this.budget = budget;
  }

  /** One of the node's size, or null if the budget has no room even without the spare ones. */
  synchronized @Nullable Snapshot obtain(Subproblem node, Grid grid) {
    for (int t = 0; t < spare.size(); t++) {
      if (spare.get(t).node().size() == node.size()) {
        return spare.remove(t);
      }
    }
    while (!budget.reserve(Snapshot.bytes(node.size()))) {
      if (spare.isEmpty()) {
        return null;
      }
      budget.release(Snapshot.bytes(spare.remove(0).node().size()));
    }
    return new Snapshot(node, grid, this::recycle);
  }

  private synchronized void recycle(Snapshot snapshot) {
    spare.add(snapshot);
  }
}
