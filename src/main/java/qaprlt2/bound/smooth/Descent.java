package qaprlt2.bound.smooth;

import java.util.ArrayList;
import java.util.List;
import qaprlt2.model.Assignment;
import qaprlt2.model.Subproblem;

/** How a node lies within one of its ancestors, in the ancestor's local numbers. */
public final class Descent {
  private final int[] facilities;
  private final int[] locations;
  private final List<Assignment> fixed = new ArrayList<>();

  public Descent(Subproblem ancestor, Subproblem node) {
    facilities = new int[node.size()];
    locations = new int[node.size()];
    for (int t = 0; t < node.size(); t++) {
      facilities[t] = ancestor.localFacility(node.facility(t));
      locations[t] = ancestor.localLocation(node.location(t));
    }
    for (int i = 0; i < ancestor.size(); i++) {
      int location = node.fixedLocation(ancestor.facility(i));
      if (location >= 0) {
        fixed.add(new Assignment(i, ancestor.localLocation(location)));
      }
    }
  }

  public int facility(int i) {
    return facilities[i];
  }

  public int location(int j) {
    return locations[j];
  }

  /** The assignments fixed on the way down. */
  public List<Assignment> fixed() {
    return fixed;
  }
}
